version: 1
description: A wheeled robot that runs Nav2. Sortie sends it goals, and watches the limits.
extends: base
outputs:
  velocity: false
  goal: { name: navigate_to_pose, type: nav2_msgs/NavigateToPose, tolerance: 0.25 }
