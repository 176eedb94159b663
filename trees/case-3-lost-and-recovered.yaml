# yaml-language-server: $schema=../schemas/mission.schema.json
# Silt hides the floor for a while, and the vehicle searches for its map before it goes on.
# The silt is a fault, so ask for it:
#
#   sortie dry-run case-3-lost-and-recovered.yaml --fault visibility@50+40
name: case-3-lost-and-recovered
vehicle: bluerov2
tree: square.mdsl
parameters: { depth: 7m }
world: { seafloorDepth: 10m }
localization: { lostPolicy: recover }
