# yaml-language-server: $schema=../schemas/mission.schema.json
# Check it with: sortie check mission.yaml
# Rehearse it with: sortie dry-run mission.yaml --fault leak@60
# Run its scenarios, and try it under drawn faults, with: sortie dry-run mission.yaml --runs 200
name: first-mission
vehicle: bluerov2
tree: mission.mdsl
plugins: [./leaves.js]
parameters:
  depth: 7m
world: { seafloorDepth: 10m }
limits:
  maxDepth: 9m
  fence: [[-20, -20], [30, -20], [30, 30], [-20, 30]]
failsafes:
  leak: abort
  lowBattery: return
expect:
  outcome: success
  bounds:
    margins: { maxDepth: { max: 8m, of: median } }
  scenarios:
    a leak brings it up: { faults: [leak@30], outcome: aborted, cause: leak }
    it waits out a cut link: { faults: [link@30+10s], outcome: success }
