// A small, sound file of each format. Each has decimals, negative numbers and quotes, where the format allows them.

export const MISSION = `# Le récif
name: "récif nord"
vehicle:
  extends: "bluerov2"
  battery: { charge: 90.5% }
tree: "dive.mdsl"
origin: { lat: 47.5, lon: -122.25 }
start: [1.5, -2, -0.25]
parameters:
  depth: 2.5m
  offset: -1.5
  mode: "AUV"
  sites: [[1.5, -2], [3, 4.5]]
limits:
  maxDepth: &deep 9.5
  maxDuration: 10.5 min
  fence:
    - [-9.5, -9]
    - [9, -9]
    - [0, *deep]
failsafes: { leak: "abort" }
world: { seafloorDepth: 12.5 }
campaign: { faults: ["leak"] }
expect:
  scenarios:
    wet: { faults: ["leak@1.5min"], outcome: aborted }
`;

export const JSON_MISSION = `// Le récif
{
  "name": "récif",
  "vehicle": { "extends": "quadrotor" },
  "start": [1.5, -2, 0.25],
  "tree": { "type": "root", "child": { "type": "action", "call": "SetMode", "args": ["AUV"] } },
  "limits": { "maxDuration": "10.5min", "fence": [[-9.5, -9], [9, -9], [0, 9]] },
  "parameters": { "height": "2.5m", "east": -1.5 }
}
`;

export const FLEET = `fleet:
  - { name: west, vehicle: "rover", tree: "idle.mdsl", start: [-2.5, 12, 0, 180deg] }
  - name: east
    vehicle: rover
    tree: idle.mdsl
    start: [2, 12, 0]
groundStation: [0, 0.5, 0]
world:
  obstacles: [{ at: [15, -12], size: [2.5, 2], until: 60s }]
  softGround:
    - corners: [[9, -1], [10.5, -3], [13.5, 3.5]]
  radio: { range: 15.5m, delay: 100ms, loss: 10% }
`;

export const VEHICLE = `version: 1
extends: "bluerov2"
name: "plongée"
battery:
  capacityWh: 500.5
  charge: 80%
limits: { maxDepth: 20.5m }
`;

export const INTERFACE = `version: 1
description: "Un véhicule"
extends: "base"
frames: { map: "map", body: base_link }
inputs:
  pose: { name: "odom", type: nav_msgs/Odometry }
outputs:
  velocity: false
  goal: { name: navigate_to_pose, type: nav2_msgs/NavigateToPose, tolerance: 0.25 }
`;

export const MDSL = `// Größe
import "rise.mdsl"

root [depth: length = 2.5m, sites: list = [[1.5, -2], [3, 4]]] {
  sequence name("plongée") {
    action [SetMode, "AUV"]
    foreach [$sites, $site] {
      timeout [1.5min] { action [GotoWaypoint, x=$site[0], y=-4.5, depth=$depth] }
    }
    /* Then up. */
    retry [2] while(BatteryAbove, 0.25) { action [GotoWaypoint, 1.5, -2, 3] }
    action [$slack := max(-0.5, 2) * 2]
    condition [$slack > 1.5 && "a" != "b"]
    wait [2.5s]
    branch [Rise]
  }
}
`;

export const JSON_TREE = `// Größe
{
  "type": "root",
  "child": {
    "type": "sequence",
    "children": [
      { "type": "action", "call": "SetMode", "args": ["AUV"] },
      { "type": "action", "call": "GotoWaypoint", "args": { "x": 1.5, "y": -2, "depth": "2.5m" } },
      { "type": "retry", "attempts": 2, "child": { "type": "action", "call": "GotoWaypoint", "args": [1.5, -2, 3] } },
      { "type": "wait", "duration": 500, "while": { "call": "BatteryAbove", "args": [0.25] } }
    ]
  }
}
`;

export const XML_TREE = `<?xml version="1.0"?>
<!-- Größe -->
<root BTCPP_format="4" main_tree_to_execute="Main">
  <include path="rise.mdsl"/>
  <BehaviorTree ID="Main">
    <Sequence name="plongée">
      <SetMode mode="AUV"/>
      <Script code="east := -1.5; word := 'a'"/>
      <RetryUntilSuccessful num_attempts="2">
        <GotoWaypoint x="{east}" y="-4.5" depth="2.5 m" _skipIf="east &gt; 0.5"/>
      </RetryUntilSuccessful>
      <SubTree ID="Rise"/>
    </Sequence>
  </BehaviorTree>
  <TreeNodesModel>
    <Action ID="Grip"><input_port name="force" type="double" default="1.5"/></Action>
  </TreeNodesModel>
</root>
`;

export const PLUGIN = `// Größe
import { defineCondition, input } from "sortie";

export const isDeep = defineCondition({
  name: "IsDeep",
  description: "Plongée.",
  ports: { depth: input.length({ default: 2 }) },
  test: () => true,
});
`;

export const TRACE = `{
  "ticks": 200,
  "parameters": { "gap": -1.5 },
  "actions": { "Grip": [{ "ticks": 2, "result": "failure", "code": "slip" }, { "ticks": 3 }] },
  "conditions": { "IsNear": [{ "from": 0, "value": true }] },
  "expect": { "outcome": "success", "starts": ["Grip", "Grip"] }
}
`;

export const WAYPOINTS = `QGC WPL 110
0 1 0 16 0 0 0 0 47 -122 400.5 1
# Décollage
1 0 3 22 0 0 0 0 0 0 5.5 1
2 0 3 178 1 2.5 -1 0 0 0 0 1
3 0 3 16 2 0 0 nan 47.0001 -122.0001 6 1
4 0 3 177 3 2 0 0 0 0 0 1
5 0 3 20 0 0 0 0 0 0 0 1
`;

export const PLAN = `{
  "fileType": "Plan", "version": 1, "groundStation": "QGroundControl",
  "mission": {
    "version": 2, "firmwareType": 3, "vehicleType": 2, "hoverSpeed": 2.5,
    "plannedHomePosition": [47, -122, 400.5],
    "items": [
      { "type": "SimpleItem", "command": 22, "frame": 3, "params": [0, 0, 0, null, 0, 0, 5.5], "doJumpId": 1 },
      { "type": "ComplexItem", "complexItemType": "survey", "TransectStyleComplexItem": { "Items": [
        { "type": "SimpleItem", "command": 16, "frame": 3, "params": [0, 0, 0, null, 47.0001, -122, 6], "doJumpId": 2 }
      ] } },
      { "type": "SimpleItem", "command": 177, "frame": 2, "params": [2, 1, 0, 0, 0, 0, 0], "doJumpId": 3 },
      { "type": "SimpleItem", "command": 20, "frame": 2, "params": [0, 0, 0, 0, 0, 0, 0], "doJumpId": 4 }
    ]
  },
  "geoFence": {
    "version": 2,
    "polygons": [{ "version": 1, "inclusion": true, "polygon": [[46.999, -122.001], [46.999, -121.999], [47.002, -122]] }],
    "circles": [{ "version": 1, "inclusion": false, "circle": { "center": [47.0005, -122], "radius": 2.5 } }]
  },
  "rallyPoints": { "version": 2, "points": [[47.0002, -122, 5]] }
}
`;

const ROLE = `"massKg": 1.5, "bodyBoxM": [0.1, 0.1, 0.1], "collisionRadiusM": 0.4, "antennaOffsetM": 0.1,
      "omegaXY": 3, "omegaZ": 4, "maxTiltDeg": 30, "maxYawRateDegS": 45`;

export const SCENARIO = `{
  "name": "façade", "missionDurationS": 4,
  "meshes": [{ "file": "wall.obj", "position": [10, 0, 0], "rollPitchYawDeg": [0, 0, 90], "scale": 2 }],
  "interestPoints": { "file": "points.csv" },
  "boundingBoxes": [{ "center": [10, 0, 3], "size": [4, 6, 6], "rotation": [1,0,0, 0,1,0, 0,0,1] }],
  "gcs": { "position": [-3, 0, 0.08] },
  "drones": [{ "id": "eyes", "role": "mapper", "spawn": [0, -2, 0.1], "yawDeg": 90 }],
  "roles": {
    "mapper": {
      ${ROLE},
      "lidar": {
        "mountM": [0, 0, 0.1], "rings": 8, "verticalFovDeg": [-10, 10], "samplesPerRing": 200, "rateHz": 5,
        "minRangeM": 1, "maxRangeM": 30, "rollSweepDeg": [-45, 45], "rollPeriodS": 4
      }
    }
  },
  "camera": {
    "horizontalFovDeg": 90, "verticalFovDeg": 45, "positionInBodyM": [0.1, 0, -0.1], "exposureS": 0.002,
    "triggerIntervalS": 0.2, "manualTrigger": false, "focalLengthM": 0.02, "pixelSizeM": 4e-6, "desiredMmPerPixel": 3
  },
  "gimbal": { "pitchMaxDeg": 60, "yawMaxDeg": 45, "rateMaxDegS": 30 },
  "control": { "maxHorizontalAccelPerAxis": 8, "gravity": 10, "verticalThrustG": [0.4, 1.5] }
}
`;

export const MAP = `image: "yard.pgm"
resolution: 0.5
origin: [-1.5, 2, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
mode: "trinary"
`;

export const PGM = `P2
# a yard
3 2
255
0 128 254
254 205 0
`;

export const COSTMAP = `global_costmap:
  global_costmap:
    ros__parameters:
      resolution: 0.5
      origin_x: -1.5
      footprint: "[[-0.5, -0.5], [0.5, -0.5], [0, 1.5]]"
      plugins: ["seen", "margin"]
      seen:
        plugin: "nav2_costmap_2d::ObstacleLayer"
        observation_sources: front
        front: { topic: /front, clearing: True, obstacle_max_range: 4.5 }
      margin:
        plugin: "nav2_costmap_2d::InflationLayer"
        inflation_radius: 0.75
`;

export const SBPL_MAP = `discretization(cells): 3 2
obsthresh: 254
cost_inscribed_thresh: 253
cost_possibly_circumscribed_thresh: -1
cellsize(meters): 0.5
nominalvel(mpersecs): 1.5
timetoturn45degsinplace(secs): 2
start(meters,rads): 0.25 0.25 0
end(meters,rads): 1.25 0.25 -1.5
environment:
0 0 0
0 254 0
`;

export const SBPL_PRIMITIVES = `resolution_m: 0.5
numberofangles: 4
totalnumberofprimitives: 1
primID: 0
startangle_c: 0
endpose_c: -1 0 0
additionalactioncostmult: 2
intermediateposes: 2
0 0 0
-0.5 0 0
`;

export const PLANNER_CONFIG = `# Pente
maxSlope: 20.5 deg
gridResolution: 0.25
slopeMetric: "AVG_SLOPE"
numAngles: 16
`;

export const ESRI_GRID = `ncols 3
nrows 2
xllcorner -5.5
yllcorner -5
cellsize 10
NODATA_value -9999
12.5 14 20
6 -9999 10.5
`;

export const XYZ_GRID = `# Relevé
"x" "y" "depth"
-10 0 6.5
0 0 8
10 0 10
-10 10 12
0 10 14.5
10 10 20
`;

export const XYZ_CLOUD = `1.5 -2 0.25
4 5.5 -6
-7 8 9
`;

export const CSV_CLOUD = `Relevé
"id","z","x","y"
1,0.25,1.5,-2
2,-6,4,5.5
`;

export const plyHeader = (format: string) => `ply
format ${format} 1.0
comment Relevé
element vertex 3
property float x
property float y
property float z
element face 1
property list uchar int vertex_indices
end_header
`;

export const PLY = `${plyHeader("ascii")}${XYZ_CLOUD}3 0 1 2\n`;

export const pcdHeader = (data: string) => `# Relevé
VERSION 0.7
FIELDS x y z
SIZE 4 4 4
TYPE F F F
COUNT 1 1 1
WIDTH 3
HEIGHT 1
VIEWPOINT 0 0 0 1 0 0 0
POINTS 3
DATA ${data}
`;

export const OBJ = `# Façade
o wall
v -1.5 0 0
v 1 0 0
v 0 0 2.5
vn 0 1 0
f 1//1 2//1 -1//1
`;

export const STL = `solid façade
facet normal 0 1 0
  outer loop
    vertex -1.5 0 0
    vertex 1 0 0
    vertex 0 0 2.5
  endloop
endfacet
endsolid façade
`;

export const POINTS = `"x","y","z","nx","ny","nz"
10,-0.5,2,-1,0,0
10,0.5,1.5,-1,0,0
`;
