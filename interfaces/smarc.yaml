version: 1
description: An AUV with SMaRC's interface, driven by its waypoint action or by its controllers' setpoints.
medium: water
frames: { map: map, body: ~/base_link, north: grid }
inputs:
  pose: { name: dr/odom, type: nav_msgs/Odometry }
  place: { name: dr/lat_lon, type: geographic_msgs/GeoPoint }
  tf: { name: /tf, type: tf2_msgs/TFMessage, optional: true }
  tfStatic: { name: /tf_static, type: tf2_msgs/TFMessage, optional: true }
  depth: { name: dr/depth, type: std_msgs/Float64, optional: true }
  pressure: { name: core/pressure, type: sensor_msgs/FluidPressure, optional: true }
  imu: { name: core/imu, type: sensor_msgs/Imu, optional: true }
  gps: { name: core/gps, type: sensor_msgs/NavSatFix, optional: true }
  compass: { name: core/compass, type: sensor_msgs/MagneticField, optional: true }
  dvl: { name: core/dvl, type: smarc_msgs/DVL, optional: true }
  dvlStatus: { name: core/dvl_status, type: smarc_msgs/SensorStatus, toggle: core/toggle_dvl, optional: true }
  leak: { name: core/leak, type: smarc_msgs/Leak, optional: true }
  battery: { name: core/battery, type: sensor_msgs/BatteryState, optional: true }
  heartbeat: { name: core/heartbeat, type: std_msgs/Empty, optional: true }
  ready: { name: core/vehicle_ready, type: std_msgs/Bool, optional: true }
  thrusters:
    { name: [core/thruster1_fb, core/thruster2_fb], type: smarc_msgs/ThrusterFeedback, optional: true }
  # SAM counts its actuators from 0 to 100, with the weights centred at 50.
  vbs: { name: core/vbs_fb, type: sam_msgs/PercentStamped, field: value, scale: 0.01, optional: true }
  lcg:
    {
      name: core/lcg_fb,
      type: sam_msgs/PercentStamped,
      field: value,
      scale: 0.02,
      offset: -1,
      optional: true,
    }
  tcg:
    {
      name: core/tcg_fb,
      type: sam_msgs/PercentStamped,
      field: value,
      scale: 0.02,
      offset: -1,
      optional: true,
    }
  sidescan: { name: payload/sidescan, type: smarc_msgs/Sidescan, optional: true }
  sidescanStatus:
    {
      name: payload/sidescan_status,
      type: smarc_msgs/SensorStatus,
      toggle: payload/toggle_sidescan,
      optional: true,
    }
  ctd: { name: payload/ctd, type: smarc_msgs/CTD, optional: true }
outputs:
  abort: { name: core/abort, type: std_msgs/Empty }
  goal:
    {
      name: [ctrl/goto_waypoint, mission/goto_wp_action],
      type: smarc_mission_msgs/GotoWaypoint,
      optional: true,
    }
  # SMaRC documents these controllers, but its ROS 2 code does not have them.
  heading:
    { name: ctrl/yaw_setpoint, type: std_msgs/Float64, toggle: ctrl/toggle_heading_ctrl, optional: true }
  depth: { name: ctrl/depth_setpoint, type: std_msgs/Float64, toggle: ctrl/toggle_depth_ctrl, optional: true }
  speed: { name: ctrl/speed_setpoint, type: std_msgs/Float64, toggle: ctrl/toggle_speed_ctrl, optional: true }
  pitch: { name: ctrl/pitch_setpoint, type: std_msgs/Float64, toggle: ctrl/toggle_pitch_ctrl, optional: true }
  roll: { name: ctrl/roll_setpoint, type: std_msgs/Float64, toggle: ctrl/toggle_roll_ctrl, optional: true }
  vbs: { name: core/vbs_cmd, type: sam_msgs/PercentStamped, field: value, scale: 0.01, optional: true }
  lcg:
    {
      name: core/lcg_cmd,
      type: sam_msgs/PercentStamped,
      field: value,
      scale: 0.02,
      offset: -1,
      optional: true,
    }
  tcg:
    {
      name: core/tcg_cmd,
      type: sam_msgs/PercentStamped,
      field: value,
      scale: 0.02,
      offset: -1,
      optional: true,
    }
