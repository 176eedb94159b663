# yaml-language-server: $schema=../schemas/mission.schema.json
# One camera drone photographs a tower whose mesh it is given, in a breeze, and lands again.
name: inspect-known
vehicle: quadrotor
tree: "sortie:inspect-photographer.mdsl"
start: [-12, 0, 0.1]
inspection:
  mesh: "sortie:structures/tower.stl"
  resolution: 3mm
world:
  wind: { velocity: [3, 0], gusts: 0.5 }
  interestPoints: { count: 300 }
