import { readFileSync } from "node:fs";
import { check, dryRun } from "../../src/index.ts";
import { convertTo, findingsOf } from "../stations/support.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { scratch } from "../support/scratch.ts";

const xmlFile = (nodes: string, more = "") =>
  scratch({
    "tree.xml": `<root BTCPP_format="4" main_tree_to_execute="Main"><BehaviorTree ID="Main"><Sequence>
${nodes}
</Sequence></BehaviorTree>${more}</root>`,
  });

/** The new tree's nodes after SetMode, on one line. */
function translated(nodes: string, more?: string) {
  const result = convertTo(xmlFile(nodes, more), ".yaml");
  const text = result.tree === undefined ? "" : readFileSync(result.tree, "utf8").replaceAll(/\s+/g, " ");
  return { ...result, nodes: /"AUV"\] (.*) } } $/.exec(text)?.[1] };
}

const pose = (x: number, y: number, qz = 0, qw = 1) => `0;map;${x};${y};0;0;0;${qz};${qw}`;
const EACH = "$eachPose] { action [NavigateTo, x=$eachPose.x, y=$eachPose.y, yaw=$eachPose.yaw] }";
const PLAN = '<ComputePathToPose goal="{g}" path="{path}"/>';
const FOLLOW = '<FollowPath path="{path}" controller_id="FollowPath"/>';

describe("a Nav2 tree, converted to a mission", () => {
  it.each([
    // A yaw is twice the angle whose tangent is qz / qw.
    [`<NavigateToPose goal="${pose(3, -4, 1, 1)}"/>`, "action [NavigateTo, x=3, y=-4, yaw=90deg]"],
    [`<NavigateToPose goal="${pose(3, 4, -0.5, 0.866)}"/>`, "action [NavigateTo, x=3, y=4, yaw=-60deg]"],
    [
      '<NavigateToPose goal="{=}" server_timeout="9"/>',
      "action [NavigateTo, x=$goal.x, y=$goal.y, yaw=$goal.yaw]",
    ],
    ['<GoalReached goal="{g}"/>', "condition [IsNear, x=$g.x, y=$g.y, radius=0.25]"],
    ['<Wait wait_duration="2.5" name="rest" _skipIf="late"/>', 'wait [2.5s] name("rest") skipIf($late)'],
    ['<Wait wait_duration="{t}"/>', "wait [$t * 1s]"],
    ["<Wait/><Spin/><BackUp/>", "wait [1s] action [Spin, 1.57] action [BackUp, distance=0.15, speed=0.025]"],
    ['<Spin spin_dist="-3" time_allowance="20"/>', "timeout [20s] { action [Spin, -3] }"],
    ['<BackUp backup_dist="-0.3" backup_speed="{v}"/>', "action [BackUp, distance=0.3, speed=abs($v)]"],
    ['<IsBatteryLow min_battery="0.2" is_voltage="false"/>', "flip { condition [BatteryAbove, 0.2] }"],
    ['<ClearCostmapAroundRobot reset_distance="3"/>', "action [ClearCostmap, radius=3 / 2]"],
    [`<Script code="g := '${pose(1, 2)}'"/><Wait/>`, "action [$g := {x: 1, y: 2, yaw: 0deg}] wait [1s]"],
  ])("has %s as %s", (xml, mdsl) => {
    expect(translated(xml)).toMatchObject({ nodes: mdsl, diagnostics: [] });
  });

  it.each(["", "0;map;"])("reads a list of poses that starts with the header %j", (header) => {
    const { nodes } = translated(
      `<NavigateThroughPoses goals="${header}${pose(1, 2)};${pose(3, 4, 1, 0)}"/>`,
    );
    expect(nodes).toBe(`foreach [[{x: 1, y: 2, yaw: 0deg}, {x: 3, y: 4, yaw: 180deg}], ${EACH}`);
  });

  it("has one NavigateTo for a planner and its follower", () => {
    const result = translated(
      `<PipelineSequence><RateController>${PLAN}</RateController>${FOLLOW}</PipelineSequence>`,
    );
    expect(result.nodes).toBe("action [NavigateTo, x=$g.x, y=$g.y, yaw=$g.yaw]");
    expect(findingsOf(result)).toEqual(["2: warning not-kept"]);
  });

  it.each([
    ["other work", `${PLAN}<Beep/>${FOLLOW}`],
    ["two trips", `${PLAN}${FOLLOW}${PLAN.replace("{g}", "{h}")}${FOLLOW}`],
  ])("does not swallow %s with them", (_, nodes) => {
    expect(translated(`<Sequence>${nodes}</Sequence>`).nodes).not.toContain("NavigateTo");
  });

  it.each([
    ['<NavigateToPose goal="0;base_link;1;0;0;0;0;0;1"/>', "2: error out-of-range"],
    ['<NavigateToPose goal="1;2;0"/>', "2: error wrong-type"],
    [`<NavigateThroughPoses goals="${pose(1, 2)};0;map;3"/>`, "2: error wrong-type"],
    ['<IsBatteryLow min_battery="11.5" is_voltage="true"/>', "2: warning unknown-leaf"],
    ['<Spin spin_dist="1" disable_collision_checks="true"/>', "2: warning not-kept"],
  ])("does not pass over %s in silence", (xml, finding) => {
    expect(findingsOf(translated(xml))).toEqual([finding]);
  });

  it("drives to a pose that a subtree is given, in spite of Groot2's model of the leaves", () => {
    const { file } = translated(
      `<SubTree ID="Go" target="${pose(2, 0)}"/>`,
      `<BehaviorTree ID="Go"><Fallback><NavigateToPose goal="{target}"/><Spin/></Fallback></BehaviorTree>
      <TreeNodesModel><Action ID="Spin"><input_port name="spin_dist"/></Action></TreeNodesModel>`,
    );
    const { outcome, vehicles } = dryRun(file);
    expect(outcome).toBe("success");
    expect(vehicles[0]?.position[0]).toBeCloseTo(2, 0);
  });

  it("is what checking it, or converting it to a tree, suggests", () => {
    const file = xmlFile('<Wait/><Spin spin_dist="1"/><Beep/>');
    for (const { diagnostics } of [check(file), convertTo(file, ".mdsl")])
      expect(diagnostics.map(({ remedy }) => remedy?.includes("MISSION.yaml"))).toEqual([true, true, false]);
  });
});

describeWithData("Nav2's own trees, converted to missions", () => {
  const goal = { x: 2, y: 0, yaw: 0 };
  it.each([
    ["nav2-navigate-to-pose", { goal }],
    ["nav2-navigate-through-poses", { goals: [goal] }],
    [
      "nav2-docking-example",
      { picking_location: goal, placing_location: goal, dock_type: "a", dock_id: "b" },
    ],
  ])("%s passes the check", (name, set) => {
    const { file } = convertTo(dataFile(`btxml/${name}.xml`), ".yaml");
    expect(findingsOf(check(file, { set }))).toEqual([]);
  });
});
