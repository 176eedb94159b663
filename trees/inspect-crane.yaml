# yaml-language-server: $schema=../schemas/mission.schema.json
# An explorer and two photographers inspect a lattice crane, whose braces are 15 cm thick.
name: inspect-crane
fleet:
  - { name: scout, vehicle: quadrotor-explorer, tree: "sortie:inspect-explorer.mdsl", start: [4, -12, 0.1] }
  - name: west
    vehicle: quadrotor-photographer
    tree: "sortie:inspect-photographer.mdsl"
    start: [0, -12, 0.1]
  - name: east
    vehicle: quadrotor-photographer
    tree: "sortie:inspect-photographer.mdsl"
    start: [8, -12, 0.1]
groundStation: [4, -15, 0.1]
inspection:
  boxes:
    - { centre: [0, 0, 10.2], size: [6, 6, 20] } # the mast
    - { centre: [6, 0, 21], size: [30, 6, 7] } # the jib, the cab and the counterweight
  resolution: 1.5mm
  duration: 5min
world:
  structures: ["sortie:structures/crane.obj"]
  interestPoints: { count: 600 }
