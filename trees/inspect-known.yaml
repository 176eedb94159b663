# yaml-language-server: $schema=../schemas/mission.schema.json
# One camera drone photographs a tower whose mesh it is given, in a breeze, and lands again.
name: inspect-known
vehicle: { extends: quadrotor, autopilot: { linkFailsafe: hold } }
tree: "sortie:inspect-photographer.mdsl"
start: [-12, 0, 0.1]
# To land where it is, as is usual without a position or a link, could bring a drone down on the structure.
failsafes: { poseLost: hold }
inspection:
  mesh: "sortie:structures/tower.stl"
  resolution: 3mm
world:
  wind: { velocity: [3, 0], gusts: 0.5 }
  interestPoints: { count: 300 }
