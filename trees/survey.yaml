# yaml-language-server: $schema=../schemas/mission.schema.json
# Runs as it is on bluerov2 too: add --vehicle bluerov2.
name: survey
vehicle: torpedo
tree: survey.mdsl
origin: { lat: 58.25, lon: 11.45 }
parameters:
  polygon: [[30, 0], [150, 0], [170, 60], [110, 110], [30, 110]]
  swath: 40m
  altitude: 3m
world: { seafloorDepth: 12m }
limits:
  maxDepth: 18m
  minAltitude: 1m
  maxDiveTime: 30min
  maxDuration: 2h
  batteryReserve: 20%
expect: { outcome: success }
