# yaml-language-server: $schema=../schemas/mission.schema.json
# An explorer and a photographer inspect a tower of 26 m, of which they know only the box that it stands in.
name: inspect-tower
fleet:
  - name: scout
    vehicle: { extends: quadrotor-explorer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-explorer.mdsl"
    start: [-12, 2, 0.1]
  - name: lens
    vehicle: { extends: quadrotor-photographer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-photographer.mdsl"
    start: [-12, -2, 0.1]
groundStation: [-15, 0, 0.1]
# To land where it is, as is usual without a position or a link, could bring a drone down on the structure.
failsafes: { poseLost: hold }
inspection:
  boxes: [{ centre: [0, 0, 13.5], size: [9, 9, 26] }]
  resolution: 2mm
  duration: 3min
world:
  structures: ["sortie:structures/tower.stl"]
  interestPoints: { count: 300 }
