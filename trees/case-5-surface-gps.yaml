# yaml-language-server: $schema=../schemas/mission.schema.json
# The floor is out of sight, and a current that the vehicle cannot sense carries it off its
# route. GPS puts it right at each corner. Compare: --set fixes=false --fault gps@0
name: case-5-surface-gps
vehicle: bluerov2
tree: case-5-surface-gps.mdsl
origin: { lat: 47.6062, lon: -122.3421 }
parameters: { depth: 3m, fixes: true }
world: { seafloorDepth: 30m, current: [0.02, 0.01] }
# The current is 6% of the vehicle's speed.
localization: { driftRate: 6% }
