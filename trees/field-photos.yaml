# yaml-language-server: $schema=../schemas/mission.schema.json
# A drone photographs a field in a gusty west wind, on a battery that is not full.
name: field-photos
vehicle: { extends: quadrotor, battery: { charge: 60% } }
tree: field-photos.mdsl
parameters: { height: 25 }
world:
  wind: { velocity: [5, 0], gusts: 1.5 }
limits:
  maxAltitude: 40
  fence: [[-20, -20], [140, -20], [140, 70], [-20, 70]]
# Without GPS it drifts at the wind's speed, and would break if it landed so. Waiting gives the fix time to come back.
failsafes: { poseLost: hold }
expect: { outcome: success }
