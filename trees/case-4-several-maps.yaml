# yaml-language-server: $schema=../schemas/mission.schema.json
# The first side crosses bare sand. Beyond it the camera starts a second map, which is
# merged with the first when the last side comes back to the start.
name: case-4-several-maps
vehicle: bluerov2
tree: square.mdsl
parameters: { depth: 7m }
world:
  seafloorDepth: 10m
  blind: [[[6, -4], [14, -4], [14, 4], [6, 4]]]
localization: { lostPolicy: newMap }
