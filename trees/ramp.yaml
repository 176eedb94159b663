# yaml-language-server: $schema=../schemas/mission.schema.json
# Two levels of a point cloud, joined by a ramp.
name: ramp
vehicle: rover
tree: ramp.mdsl
map: maps/decks.ply.gz
expect: { outcome: success }
