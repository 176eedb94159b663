# yaml-language-server: $schema=../schemas/mission.schema.json
# An explorer and two photographers inspect a parked jet, finely enough that they must come within 3.7 m of it.
name: inspect-aircraft
fleet:
  - name: scout
    vehicle: { extends: quadrotor-explorer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-explorer.mdsl"
    start: [19, 0, 0.1]
  - name: port
    vehicle: { extends: quadrotor-photographer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-photographer.mdsl"
    start: [19, 4, 0.1]
  - name: starboard
    vehicle: { extends: quadrotor-photographer, autopilot: { linkFailsafe: hold } }
    tree: "sortie:inspect-photographer.mdsl"
    start: [19, -4, 0.1]
groundStation: [22, 0, 0.1]
# To land where it is, as is usual without a position or a link, could bring a drone down on the structure.
failsafes: { poseLost: hold }
inspection:
  boxes:
    - { centre: [0, 0, 2.8], size: [26, 4, 5] } # the fuselage
    - { centre: [0.5, 0, 2.2], size: [9, 25, 4] } # the wings and the engines
    - { centre: [-10, 0, 6], size: [7, 10, 7] } # the tail
  resolution: 1mm
  duration: 6min
world:
  structures: ["sortie:structures/aircraft.ply"]
  interestPoints: { count: 600 }
