# yaml-language-server: $schema=../schemas/mission.schema.json
# Orca4's survey of the same area, in five lines.
name: lawn-mower
vehicle: bluerov2
tree: lawn-mower.mdsl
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
