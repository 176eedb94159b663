# yaml-language-server: $schema=../schemas/mission.schema.json
# Across a field with no map, where only the radar can find the wet patch.
# With --set avoidWetGround=false the rover drives into it, and bogs down.
name: wet-field
vehicle: rover
tree: wet-field.mdsl
parameters: { avoidWetGround: true }
limits:
  fence: [[-3, -8], [27, -8], [27, 8], [-3, 8]]
world:
  softGround:
    - corners: [[9, -1], [10.5, -3], [13.5, -3.5], [15.5, -1], [15, 2], [12.5, 3], [10, 2]]
expect: { outcome: success }
