// The double's installed types, as in Humble. Add what a test needs; `npm run test:ros2` compares them with the real ones.
// Fields are "type name name, type name"; `=1` is a default, and `|` parts a service or an action.
// A type without a package is looked for in its own, and then in COMMON.

const HEADER = "Header header";
const PRIMITIVES = ["Bool", "String", "Float32", "Float64", "Int8", "Int16", "Int32", "Int64"]
  .concat(["UInt8", "UInt16", "UInt32", "UInt64"])
  .map((name) => [name, `${name.toLowerCase()} data`]);
const MULTI_ARRAYS = ["Float32", "Float64", "Int32", "Int64", "UInt8"].map((name) => [
  `${name}MultiArray`,
  `MultiArrayLayout layout, ${name.toLowerCase()}[] data`,
]);

export const COMMON = ["std_msgs", "builtin_interfaces", "geometry_msgs"];

export const SHAPES: Record<string, Record<string, string>> = {
  "builtin_interfaces/msg": { Time: "int32 sec, uint32 nanosec", Duration: "int32 sec, uint32 nanosec" },
  "std_msgs/msg": {
    ...Object.fromEntries([...PRIMITIVES, ...MULTI_ARRAYS]),
    Empty: "",
    Header: "Time stamp, string frame_id",
    ColorRGBA: "float32 r g b a",
    MultiArrayDimension: "string label, uint32 size stride",
    MultiArrayLayout: "MultiArrayDimension[] dim, uint32 data_offset",
  },
  "std_srvs/srv": {
    Empty: "|",
    Trigger: "| bool success, string message",
    SetBool: "bool data | bool success, string message",
  },
  "geometry_msgs/msg": {
    Vector3: "float64 x y z",
    Vector3Stamped: `${HEADER}, Vector3 vector`,
    Point: "float64 x y z",
    Point32: "float32 x y z",
    PointStamped: `${HEADER}, Point point`,
    Quaternion: "float64 x y z w=1",
    Pose: "Point position, Quaternion orientation",
    PoseStamped: `${HEADER}, Pose pose`,
    PoseArray: `${HEADER}, Pose[] poses`,
    PoseWithCovariance: "Pose pose, float64[36] covariance",
    PoseWithCovarianceStamped: `${HEADER}, PoseWithCovariance pose`,
    Twist: "Vector3 linear angular",
    TwistStamped: `${HEADER}, Twist twist`,
    TwistWithCovariance: "Twist twist, float64[36] covariance",
    Transform: "Vector3 translation, Quaternion rotation",
    TransformStamped: `${HEADER}, string child_frame_id, Transform transform`,
  },
  "nav_msgs/msg": {
    Odometry: `${HEADER}, string child_frame_id, PoseWithCovariance pose, TwistWithCovariance twist`,
    MapMetaData: "Time map_load_time, float32 resolution, uint32 width height, Pose origin",
    OccupancyGrid: `${HEADER}, MapMetaData info, int8[] data`,
    Path: `${HEADER}, PoseStamped[] poses`,
  },
  "sensor_msgs/msg": {
    BatteryState: `${HEADER}, float32 voltage temperature current charge capacity design_capacity percentage,
      uint8 power_supply_status power_supply_health power_supply_technology, bool present,
      float32[] cell_voltage cell_temperature, string location serial_number`,
    ChannelFloat32: "string name, float32[] values",
    FluidPressure: `${HEADER}, float64 fluid_pressure variance`,
    Imu: `${HEADER}, Quaternion orientation, float64[9] orientation_covariance, Vector3 angular_velocity,
      float64[9] angular_velocity_covariance, Vector3 linear_acceleration, float64[9] linear_acceleration_covariance`,
    LaserScan: `${HEADER}, float32 angle_min angle_max angle_increment time_increment scan_time range_min range_max,
      float32[] ranges intensities`,
    MagneticField: `${HEADER}, Vector3 magnetic_field, float64[9] magnetic_field_covariance`,
    NavSatStatus: "int8 status, uint16 service",
    NavSatFix: `${HEADER}, NavSatStatus status, float64 latitude longitude altitude, float64[9] position_covariance,
      uint8 position_covariance_type`,
    PointCloud: `${HEADER}, Point32[] points, ChannelFloat32[] channels`,
    PointCloud2: `${HEADER}, uint32 height width, PointField[] fields, bool is_bigendian, uint32 point_step row_step,
      uint8[] data, bool is_dense`,
    PointField: "string name, uint32 offset, uint8 datatype, uint32 count",
    Range: `${HEADER}, uint8 radiation_type, float32 field_of_view min_range max_range range`,
    Temperature: `${HEADER}, float64 temperature variance`,
  },
  "tf2_msgs/msg": { TFMessage: "TransformStamped[] transforms" },
  "rosgraph_msgs/msg": { Clock: "Time clock" },
  "trajectory_msgs/msg": {
    MultiDOFJointTrajectory: `${HEADER}, string[] joint_names, MultiDOFJointTrajectoryPoint[] points`,
    MultiDOFJointTrajectoryPoint:
      "Transform[] transforms, Twist[] velocities accelerations, Duration time_from_start",
  },
  "geographic_msgs/msg": {
    GeoPoint: "float64 latitude longitude altitude",
    GeoPose: "GeoPoint position, Quaternion orientation",
  },
  "unique_identifier_msgs/msg": { UUID: "uint8[16] uuid" },
  "action_msgs/msg": { GoalInfo: "unique_identifier_msgs/UUID goal_id, Time stamp" },
  "action_msgs/srv": { CancelGoal: "GoalInfo goal_info | int8 return_code, GoalInfo[] goals_canceling" },
  "example_interfaces/srv": { AddTwoInts: "int64 a b | int64 sum" },
  "example_interfaces/action": { Fibonacci: "int32 order | int32[] sequence | int32[] sequence" },
  "nav2_msgs/action": {
    NavigateToPose: `PoseStamped pose, string behavior_tree | Empty result | PoseStamped current_pose,
      Duration navigation_time estimated_time_remaining, int16 number_of_recoveries, float32 distance_remaining`,
    Spin: "float32 target_yaw, Duration time_allowance | Duration total_elapsed_time | float32 angular_distance_traveled",
    Wait: "Duration time | Duration total_elapsed_time | Duration time_left",
  },
  "mavros_msgs/msg": {
    State: `${HEADER}, bool connected armed guided manual_input, string mode, uint8 system_status`,
    StatusText: `${HEADER}, uint8 severity, string text`,
  },
  "mavros_msgs/srv": {
    CommandBool: "bool value | bool success, uint8 result",
    MessageInterval: "uint32 message_id, float32 message_rate | bool success",
    SetMode: "uint8 base_mode, string custom_mode | bool mode_sent",
  },
  "orca_msgs/action": { TargetMode: "uint8 target_mode | |" },
  "sam_msgs/msg": { PercentStamped: `float32 value, ${HEADER}` },
  "smarc_msgs/msg": {
    ControllerStatus: "uint8 control_status, string service_name diagnostics_message",
    CTD: `${HEADER}, float64 conductivity temperature depth`,
    DVL: `${HEADER}, Vector3 velocity, float64[9] velocity_covariance, float64 altitude, DVLBeam[] beams`,
    DVLBeam: "float64 range range_covariance velocity velocity_covariance, PoseStamped pose",
    DualThrusterFeedback: "ThrusterFeedback thruster_front thruster_back",
    DualThrusterRPM: "ThrusterRPM thruster_front thruster_back",
    FloatStamped: `${HEADER}, float32 data`,
    Leak: "bool value, int32 leak_counter",
    PercentStamped: `float32 value, ${HEADER}`,
    SensorStatus: "uint8 sensor_status, string service_name diagnostics_message",
    Sidescan: `${HEADER}, uint8 type, uint32 time, uint8 frequency_id, int16 gain, uint16 decimation, float32 max_duration,
      uint8[] port_channel starboard_channel port_channel_angle_high port_channel_angle_low
      starboard_channel_angle_high starboard_channel_angle_low extra_channel`,
    ThrusterDC: "float32 dc",
    ThrusterFeedback: `${HEADER}, ThrusterRPM rpm, ThrusterDC dc, float32 current torque`,
    ThrusterRPM: "int32 rpm",
  },
  "smarc_mission_msgs/msg": {
    GotoWaypoint: `PoseStamped pose, float64 goal_tolerance, uint8 z_control_mode, float64 travel_altitude travel_depth,
      uint8 speed_control_mode, float64 travel_rpm travel_speed lat lon arrival_heading, bool use_heading, string name`,
  },
  "smarc_mission_msgs/action": {
    GotoWaypoint: `GotoWaypoint waypoint | bool reached_waypoint |
      Time time_remaining, string feedback_message, float32 distance_remaining`,
  },
};
