# yaml-language-server: $schema=../schemas/mission.schema.json
# The vehicle dives by dead reckoning, and anchors its map where it first sees the floor.
name: case-2-found-after-dive
vehicle: bluerov2
tree: square.mdsl
parameters: { depth: 7m }
world: { seafloorDepth: 10m }
