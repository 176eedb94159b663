version: 1
description: A drone of the CARIC benchmark, as a ROS 1 bridge would carry it. It has a position controller and no autopilot.
medium: air
frames: { map: world, body: base_link }
inputs:
  pose: { name: ground_truth/odometry, type: nav_msgs/Odometry }
  gimbal: { name: gimbal, type: geometry_msgs/TwistStamped }
  lidar: { name: cloud_inW, type: sensor_msgs/PointCloud2 }
  detections: { name: detected_interest_points, type: sensor_msgs/PointCloud2, optional: true }
  neighbours: { name: nbr_odom_cloud, type: sensor_msgs/PointCloud2, optional: true }
  # The benchmark's std_msgs/Duration is not in ROS 2.
  timeLeft: { name: mission_duration_remained, type: builtin_interfaces/Duration, optional: true }
  # The benchmark has no battery.
  battery: { name: battery_state, type: sensor_msgs/BatteryState, optional: true }
outputs:
  trajectory: { name: command/trajectory, type: trajectory_msgs/MultiDOFJointTrajectory }
  gimbal: { name: command/gimbal, type: geometry_msgs/Twist }
  # Nor is its rotors_comm/BoolStamped. If you have built that, give it as the type.
  trigger: { name: command/trigger, type: std_msgs/Bool, optional: true }
