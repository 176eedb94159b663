import { key } from "../../tree/expressions/syntax.ts";
import type { Expression } from "../../tree/expressions/syntax.ts";
import { readPose, readPoses } from "./poses.ts";

/** Gives the value of one of a leaf's ports, and notes that it was used. */
export type Take = (port: string) => Expression | undefined;

/** The MDSL that does a leaf's job; undefined if none does with these ports. */
type Counterpart = (take: Take) => string | undefined;

export const SUCCEEDS = "action [AlwaysSuccess]";
export const FAILS = "action [AlwaysFailure]";

/** Nav2's own `goal_reached_tol`, in metres. */
const REACHED = 0.25;

/** The defaults are those of Nav2's node model. */
export const COUNTERPARTS: ReadonlyMap<string, Counterpart> = new Map<string, Counterpart>([
  ["NavigateToPose", (take) => navigateTo(take("goal"))],
  ["NavigateThroughPoses", (take) => navigateThrough(take("goals"))],
  ["Wait", (take) => `wait [${seconds(take("wait_duration")) ?? "1s"}]`],
  ["Spin", (take) => allowed(take("time_allowance"), `action [Spin, ${spell(take("spin_dist")) ?? 1.57}]`)],
  [
    "BackUp",
    (take) =>
      allowed(
        take("time_allowance"),
        `action [BackUp, distance=${size(take("backup_dist")) ?? 0.15}, speed=${size(take("backup_speed")) ?? 0.025}]`,
      ),
  ],
  ["ClearEntireCostmap", () => "action [ClearCostmap]"],
  // Nav2's distance is the side of a square.
  [
    "ClearCostmapAroundRobot",
    (take) => `action [ClearCostmap, radius=${spell(take("reset_distance")) ?? 1} / 2]`,
  ],
  [
    "IsBatteryLow",
    (take) => {
      const level = spell(take("min_battery"));
      take("battery_topic");
      const isShare = /^(false|0)$/i.test(spell(take("is_voltage")) ?? "false");
      return level !== undefined && isShare ? `flip { condition [BatteryAbove, ${level}] }` : undefined;
    },
  ],
  [
    "IsBatteryCharging",
    (take) =>
      `condition [TopicIs, ${spell(take("battery_topic")) ?? '"/battery_status"'}, "sensor_msgs/BatteryState", "power_supply_status", equals=1]`,
  ],
  [
    "GoalReached",
    (take) => {
      const place = portsOf(take("goal"), ["x", "y"]);
      return place && `condition [IsNear, ${place}, radius=${REACHED}]`;
    },
  ],
  [
    "DockRobot",
    (take) =>
      runAction("dock_robot", "DockRobot", ["dock_id", "max_staging_time", "navigate_to_staging_pose"], take),
  ],
  [
    "UndockRobot",
    (take) => runAction("undock_robot", "UndockRobot", ["dock_type", "max_undocking_time"], take),
  ],
]);

/** Leaves with nothing to do in a mission: how each is taken to end, and why. */
export const IDLE_LEAVES: readonly (readonly [RegExp, string, string])[] = [
  [/^(GoalUpdated|GlobalUpdatedGoal)$/, FAILS, "no client sends a mission a new goal"],
  [
    /^WouldA(Planner|Controller|Smoother|Route)RecoveryHelp$/,
    SUCCEEDS,
    "every failure is given its recovery",
  ],
  [/^Cancel(Control|Spin|BackUp|Wait)$/, SUCCEEDS, "an action that is halted stops"],
];

/** The leaves with which bt_navigator plans and follows, all of which one NavigateTo does. */
export const STEERING =
  /^(ComputePath(ToPose|ThroughPoses)|FollowPath|SmoothPath|TruncatePath(Local)?|(Planner|Controller|Smoother|GoalChecker|ProgressChecker|PathHandler)Selector|ValidatePath|IsPathValid|IsGoalNearby|PathExpiringTimer|RemovePassedGoals|ClearEntireCostmap)$/;

function navigateTo(goal: Expression | undefined): string | undefined {
  const pose = portsOf(goal, ["x", "y", "yaw"]);
  return pose && `action [NavigateTo, ${pose}]`;
}

function navigateThrough(goals: Expression | undefined): string | undefined {
  if (!goals) return undefined;
  const poses = goals.kind === "literal" ? readPoses(String(goals.value), goals.place) : spell(goals);
  return `foreach [${poses}, $eachPose] { ${navigateTo(key("eachPose", goals.place))} }`;
}

/** A pose, as the arguments of a leaf. */
function portsOf(pose: Expression | undefined, fields: readonly ("x" | "y" | "yaw")[]): string | undefined {
  if (!pose) return undefined;
  const written = pose.kind === "literal" ? readPose(String(pose.value), pose.place) : undefined;
  return fields
    .map((field): string => `${field}=${written?.[field] ?? `${spell(pose)}.${field}`}`)
    .join(", ");
}

function runAction(name: string, type: string, fields: readonly string[], take: Take): string | undefined {
  // A dock that is given by its pose needs a whole PoseStamped.
  if (take("dock_pose")) return undefined;
  const goal = fields.flatMap((field): string[] => {
    const value = spell(take(field));
    return value === undefined ? [] : [`${field}: ${value}`];
  });
  return `action [RunAction, "${name}", "nav2_msgs/${type}", {${goal.join(", ")}}, moves=true]`;
}

function allowed(time: Expression | undefined, leaf: string): string {
  return time ? `timeout [${seconds(time)}] { ${leaf} }` : leaf;
}

function spell(value: Expression | undefined): string | undefined {
  if (value?.kind === "key") return key(value.name, value.place).text;
  return value && (value.kind === "literal" ? value.text : `(${value.text})`);
}

function numberIn(value: Expression | undefined): number | undefined {
  return value?.kind === "literal" && typeof value.value === "number" ? value.value : undefined;
}

function seconds(value: Expression | undefined): string | undefined {
  const amount = numberIn(value);
  return amount === undefined ? value && `${spell(value)} * 1s` : `${amount}s`;
}

/** Nav2 reverses whatever the sign. */
function size(value: Expression | undefined): number | string | undefined {
  const amount = numberIn(value);
  return amount === undefined ? value && `abs(${spell(value)})` : Math.abs(amount);
}
