# yaml-language-server: $schema=../schemas/mission.schema.json
# The water is so shallow that the camera sees the floor from the surface: localized throughout.
name: case-1-floor-in-sight
vehicle: bluerov2
tree: square.mdsl
parameters: { depth: 1.5m }
world: { seafloorDepth: 3.5m }
