# yaml-language-server: $schema=../schemas/mission.schema.json
# One lap of Orca4's route, 3 m above a sandy floor.
name: loop
vehicle: bluerov2
tree: loop.mdsl
parameters: { depth: 7m }
world: { seafloorDepth: 10m }
limits:
  maxDepth: 9m
  minAltitude: 1m
  maxDiveTime: 30min
  maxDuration: 1h
  batteryReserve: 20%
  fence: [[-30, -40], [40, -40], [40, 20], [-30, 20]]
failsafes:
  leak: abort
  lowBattery: return
  linkLost: hold
expect: { outcome: success }
