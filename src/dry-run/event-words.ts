import type { LoggedEvent } from "../log/log.ts";

/** Where rows must go, the lowest go first. */
export const RANK = { aside: 0, step: 1, setback: 2, fault: 3, failsafe: 4 } as const;
export type Rank = (typeof RANK)[keyof typeof RANK];

const PLAN_CAUSES = {
  start: "planned a path of",
  window: "planned on for",
  blocked: "the path is blocked: planned another of",
  costlier: "the path has grown worse: planned another of",
  "off-path": "off the path: planned another of",
} as const;

export interface Words {
  readonly text: string;
  readonly rank: Rank;
  /** Something is amiss. */
  readonly isAlarm: boolean;
}

const remark = (text: string, rank: Rank): Words => ({ text, rank, isAlarm: false });
const alarm = (text: string, rank: Rank): Words => ({ text, rank, isAlarm: true });

/** An event as a line for an operator; undefined for one that is not worth a line. */
export function wordsOf(event: LoggedEvent): Words | undefined {
  switch (event.type) {
    case "fault":
      return alarm(`fault: ${event.kind}`, RANK.fault);
    case "failsafe":
      return event.overruled
        ? alarm(
            `failsafe ${event.name}: ${event.response} (overruled by the response under way)`,
            RANK.setback,
          )
        : alarm(`failsafe ${event.name}: ${event.response}`, RANK.failsafe);
    case "missed":
    case "warning":
      return alarm(`${event.type}: ${event.message}`, RANK.setback);
    case "notice":
      return remark(`notice: ${event.message}`, RANK.step);
    case "paused":
      return alarm(event.by === "pilot" ? "paused: a pilot has taken over" : "paused", RANK.failsafe);
    case "restart":
      return alarm("resumed from the log", RANK.failsafe);
    case "resumed":
      return event.heldBy
        ? alarm(`the pause is over, and failsafe ${event.heldBy} still holds the tree`, RANK.setback)
        : remark("the tree goes on", RANK.setback);
    case "localization":
      return event.to === "RUN_NO_MAP"
        ? undefined
        : remark(event.to === "RUN_LOCALIZED" ? "localized" : "no longer localized", RANK.aside);
    case "recovery":
      return event.stage === "found"
        ? remark("found the map", RANK.setback)
        : alarm("lost: searching for the map", RANK.setback);
    case "newMap":
      return remark(`started map ${event.map}`, RANK.aside);
    case "merge":
      return remark(`merged map ${event.map} into map ${event.into}`, RANK.aside);
    case "plan":
      return remark(
        `${PLAN_CAUSES[event.cause]} ${event.length.toFixed(1)} m`,
        event.cause === "start" || event.cause === "window" ? RANK.aside : RANK.step,
      );
    case "link":
      return remark(`${event.linked ? "back in" : "out of"} touch with ${event.unit}`, RANK.aside);
    case "gripper":
    case "servo": {
      const use =
        event.type === "gripper"
          ? `gripper ${event.gripper}: ${event.action}`
          : `servo ${event.servo}: ${event.pulse} µs`;
      if (event.result === "accepted") return remark(use, RANK.aside);
      return alarm(`${use}: ${event.result === "refused" ? "refused" : "result unknown"}`, RANK.setback);
    }
    case "escape":
      return remark("too tight to plan from: edging out", RANK.step);
    case "mode":
    case "survey":
    case "waypoint":
      return undefined;
  }
}
