version: 1
description: A BlueROV2 under Orca4. Sortie takes the place of its manager and of Nav2, and drives through its base controller.
medium: water
frames: { map: map, body: base_link }
inputs:
  autopilot: { name: /mavros/state, type: mavros_msgs/State }
  pose: { name: /mavros/local_position/pose, type: geometry_msgs/PoseStamped }
  model: { name: /odom, type: nav_msgs/Odometry }
  slam: { name: /orb_slam2_stereo_node/pose, type: geometry_msgs/PoseStamped, optional: true }
  battery: { name: /mavros/battery, type: sensor_msgs/BatteryState, optional: true }
  leak: { name: /mavros/statustext/recv, type: mavros_msgs/StatusText, optional: true }
outputs:
  arm: { name: /mavros/cmd/arming, type: mavros_msgs/CommandBool }
  mode: { name: /mavros/set_mode, type: mavros_msgs/SetMode }
  rates: { name: /mavros/set_message_interval, type: mavros_msgs/MessageInterval, optional: true }
  twist: { name: /cmd_vel, type: geometry_msgs/Twist, toggle: /conn }
