# yaml-language-server: $schema=../schemas/mission.schema.json
# A patrol of a mapped yard, past a crate and a trolley that are not on the map.
name: patrol
vehicle: rover
tree: patrol.mdsl
map: maps/yard.yaml
parameters: { rounds: 1 }
world:
  obstacles:
    - { at: [9, 0], size: [1, 2] }
    # The trolley stands on the second corner, and is taken away after a minute.
    - { at: [18, 10], size: [1, 0.5], until: 60s }
expect: { outcome: success }
