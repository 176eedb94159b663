# yaml-language-server: $schema=../schemas/mission.schema.json
# A mixed fleet: a submarine looks along the foot of a quay while two rovers patrol its top.
name: harbour
fleet:
  - name: diver
    vehicle: bluerov2
    tree: loop.mdsl
    start: [0, 0, -0.2]
    parameters: { depth: 7m }
  - { name: west, vehicle: rover, tree: beat.mdsl, start: [-2, 12, 0, 180deg], parameters: { end: -20 } }
  - { name: east, vehicle: rover, tree: beat.mdsl, start: [2, 12, 0], parameters: { end: 30 } }
# Each of these applies to the members that it suits.
limits: { maxDepth: 9m, maxDuration: 10min }
world:
  seafloorDepth: 10m
  obstacles: [{ at: [15, 12], size: [2, 2] }]
