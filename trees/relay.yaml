# yaml-language-server: $schema=../schemas/mission.schema.json
# A scout reports from beyond the radio's range, and a mule carries its word to the ground station.
name: relay
fleet:
  - { name: scout, vehicle: rover, tree: relay-scout.mdsl, start: [3, 2, 0] }
  - { name: mule, vehicle: rover, tree: relay-mule.mdsl, start: [3, -2, 0] }
groundStation: [0, 0, 0]
limits: { maxDuration: 10min }
world:
  radio: { range: 15m, delay: 100ms, loss: 10%, bandwidth: 9600 }
