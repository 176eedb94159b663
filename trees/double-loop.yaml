# yaml-language-server: $schema=../schemas/mission.schema.json
# Two laps of Orca4's route; on a real vehicle, SLAM closes the loop on the second.
name: double-loop
vehicle: bluerov2
tree: double-loop.mdsl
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
# Blind for longer, it could be carried over the fence by a current that it cannot sense.
localization: { lostPolicy: newMap, maxBlindTime: 35s }
expect: { outcome: success }
