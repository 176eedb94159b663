/** Sortie's types of layer, by the class of a ROS plugin without its namespace. */
export const LAYER_TYPES: ReadonlyMap<string, string> = new Map([
  ["StaticLayer", "static"],
  ["ObstacleLayer", "obstacle"],
  ["VoxelLayer", "obstacle"],
  ["InflationLayer", "inflation"],
  ["GILayer", "groundIntegrity"],
]);

/** Parameters whose name in Sortie is not just their camelCase. A topic is only compared with its other spelling. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ["enable", "enabled"],
  ["observation_footprint", "detectionFootprint"],
  ["observation_radius", "detectionRadius"],
  ["obstacle_max_range", "obstacleRange"],
  ["raytrace_max_range", "raytraceRange"],
  ["observation_topic", "topic"],
  ["amplitude_topic", "topic"],
]);

/** These only connect ROS nodes, and change no cost. */
export const WIRING: ReadonlySet<string> = new Set([
  "always_send_full_costmap",
  "data_type",
  "first_map_only",
  "global_frame",
  "initial_transform_timeout",
  "introspection_mode",
  "map_subscribe_transient_local",
  "map_topic",
  "observation_sources",
  "plugin",
  "publish_frequency",
  "publish_voxel_map",
  "robot_base_frame",
  "sensor_frame",
  "service_introspection_mode",
  "subscribe_to_updates",
  "topic",
  "transform_tolerance",
  "use_sim_time",
]);

/** These would change costs or behaviour, unless they are 0 or false. */
export const NOT_KEPT: ReadonlySet<string> = new Set([
  "expected_update_rate",
  "filters",
  "map_type",
  "mark_threshold",
  "obstacle_min_range",
  "origin_z",
  "raytrace_min_range",
  "static_map",
  "unknown_threshold",
  "z_resolution",
  "z_voxels",
]);
