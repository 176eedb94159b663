# yaml-language-server: $schema=../schemas/mission.schema.json
# Orca4's replan-and-recover tree, around a keep-out area.
name: detour
vehicle: bluerov2
tree: detour.mdsl
parameters: { depth: 7m }
world: { seafloorDepth: 10m }
limits:
  maxDepth: 9m
  fence: [[-10, -20], [40, -20], [40, 20], [-10, 20]]
  keepOut:
    - [[12, -4], [18, -4], [18, 6], [12, 6]]
# Blind for longer, it could be carried over the fence by a current that it cannot sense.
localization: { maxBlindTime: 35s }
expect: { outcome: success }
