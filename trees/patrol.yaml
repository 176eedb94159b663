# yaml-language-server: $schema=../schemas/mission.schema.json
# A patrol of a mapped yard, past a crate and a van that are not on the map.
name: patrol
vehicle: rover
tree: patrol.mdsl
map: maps/yard.yaml
parameters: { rounds: 1 }
world:
  obstacles:
    - { at: [9, 0], size: [1, 2] }
    # The van stands on the second corner, and leaves after 70 s.
    - { at: [18, 10], size: [2, 4], until: 70s }
expect: { outcome: success }
