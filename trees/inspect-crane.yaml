# yaml-language-server: $schema=../schemas/mission.schema.json
# An explorer and two photographers inspect a lattice crane, whose braces are 15 cm thick.
name: inspect-crane
fleet:
  - name: scout
    vehicle: { extends: quadrotor-explorer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-explorer.mdsl"
    start: [4, -12, 0.1]
  - name: west
    vehicle: { extends: quadrotor-photographer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-photographer.mdsl"
    start: [0, -12, 0.1]
  - name: east
    vehicle: { extends: quadrotor-photographer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-photographer.mdsl"
    start: [8, -12, 0.1]
groundStation: [4, -15, 0.1]
# To land where it is, as is usual without a position or a link, could bring a drone down on the structure.
failsafes: { poseLost: hold }
inspection:
  boxes:
    - { centre: [0, 0, 10.2], size: [6, 6, 20] } # the mast
    - { centre: [6, 0, 21], size: [30, 6, 7] } # the jib, the cab and the counterweight
  resolution: 1.5mm
  duration: 5min
world:
  structures: ["sortie:structures/crane.obj"]
  interestPoints: { count: 600 }
