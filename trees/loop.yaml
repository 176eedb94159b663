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
expect:
  outcome: success
  # Of a campaign: sortie dry-run trees/loop.yaml --runs 1000
  bounds:
    margins:
      maxDepth: { max: 8m, of: median }
      fence: { min: 10m, of: median }
    time: { max: 5min, of: median }
    coverage: { min: 100% }
  scenarios:
    a leak brings it up: { faults: [leak@80], outcome: aborted, cause: leak }
    a weak battery sends it home: { faults: [battery@80], outcome: aborted, cause: low-battery }
    it waits out a cut link: { faults: [link@80+10s], outcome: success, failsafes: [linkLost] }
