version: 1
description: A wheeled robot that takes velocities. Sortie plans the path and follows it.
medium: ground
frames: { map: map, body: base_link }
inputs:
  pose: { name: odom, type: nav_msgs/Odometry }
  tf: { name: /tf, type: tf2_msgs/TFMessage, optional: true }
  tfStatic: { name: /tf_static, type: tf2_msgs/TFMessage, optional: true }
  battery: { name: battery_state, type: sensor_msgs/BatteryState, optional: true }
  map: { name: map, type: nav_msgs/OccupancyGrid, optional: true }
  points: { name: points, type: sensor_msgs/PointCloud2, optional: true }
  radar: { name: fmcw/amplitude, type: geometry_msgs/Vector3Stamped, field: vector.x, optional: true }
outputs:
  velocity: { name: cmd_vel, type: auto }
