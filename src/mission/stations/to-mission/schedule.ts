import type { TreeNode } from "../../../tree/model.ts";
import { LOWEST_FLIGHT } from "../../../vehicle/air.ts";
import { describeItem, nameOf, navigates } from "../items.ts";
import type { Item } from "../items.ts";
import { errandSteps, holdsBack } from "./errands.ts";
import { isLoop } from "./jumps.ts";
import type { Loop, Step } from "./jumps.ts";
import { navigationSteps, stayingSteps, takeoffTo } from "./navigation.ts";
import { action, argument, control, inTurn, measure, noted, setMode } from "./nodes.ts";
import { heightOf } from "./places.ts";
import { departFrom } from "./reading.ts";
import type { Reading } from "./reading.ts";

/** How the vehicle stands between two items. Only a drone is ever `waiting` to take off, or `landed`. */
type Phase = "waiting" | "under-way" | "landed" | "surfaced" | "endless";

/** Puts items into a tree in an autopilot's order: one leg at a time, with the errands before it running beside it. */
export class Schedule {
  /** The items that the run comes to. */
  readonly reached = new Set<Item>();
  #phase: Phase;
  #isOver = false;

  constructor(private readonly reading: Reading) {
    this.#phase = reading.medium === "air" ? "waiting" : "under-way";
  }

  /** From arming to disarming. */
  whole(steps: readonly Step[]): TreeNode[] {
    const { header } = this.reading.list;
    const route = this.#block(steps);
    const ending = this.#phase === "endless" ? [] : [...this.#ending(), setMode("DISARMED", header)];
    const waitsFirst = route[0]?.name === "SetMode";
    return [...(waitsFirst ? route.slice(1) : [setMode("AUV", header), ...route]), ...ending];
  }

  #ending(): TreeNode[] {
    const { medium, list, assumptions } = this.reading;
    if (this.#phase !== "under-way" || medium === "ground") return [];
    const [name, noun] = medium === "air" ? ["Land", "a landing"] : ["Surface", "an ascent"];
    assumptions.add(`The file does not end with ${noun}: added one where the route ends.`);
    return noted("Not in the file.", [action(name, list.header)]);
  }

  #block(steps: readonly Step[]): TreeNode[] {
    const nodes: TreeNode[][] = [];
    let errands: Item[] = [];
    for (const step of steps) {
      if (!isLoop(step) && !navigates(step)) {
        errands.push(step);
        continue;
      }
      this.#isOver ||= !this.#canGoOnTo(step);
      if (this.#isOver) break;
      nodes.push(this.#missingTakeoff(step));
      const legs = isLoop(step) ? [] : this.#leg(step);
      // Errands wait for a leg that is really flown.
      if (!isLoop(step) && legs.length === 0) continue;
      if (isLoop(step)) nodes.push(this.#errands(errands, undefined), this.#loop(step));
      else nodes.push(this.#beside(errands, step, legs));
      errands = [];
    }
    if (this.#phase !== "endless") nodes.push(this.#errands(errands, undefined));
    return nodes.flat();
  }

  /** Sortie never takes a drone up again unless the file says so. */
  #canGoOnTo(step: Step): boolean {
    return this.#phase === "landed" ? staysOrTakesOff(step) : this.#phase !== "endless";
  }

  #missingTakeoff(step: Step): TreeNode[] {
    const first = firstMove(step);
    if (this.#phase !== "waiting" || !first || nameOf(first) === "NAV_TAKEOFF") return [];
    const { profile, assumptions } = this.reading;
    const hasHeight = nameOf(first) !== "NAV_LAND" && nameOf(first) !== "NAV_RETURN_TO_LAUNCH";
    const [height = argument("z", profile.air?.returnAltitude ?? LOWEST_FLIGHT, first.index.place)] =
      hasHeight ? heightOf(first, describeItem(first), this.reading) : [];
    assumptions.add(`The file does not start with a take-off: added one to ${height.value.text} m.`);
    this.#phase = "under-way";
    return noted("Not in the file.", [takeoffTo(height, first)]);
  }

  #leg(item: Item): TreeNode[] {
    this.#reach(item);
    const name = nameOf(item);
    const isGrounded =
      name === "NAV_DELAY" && item.p1.value > 0 && (this.#phase === "waiting" || this.#phase === "landed");
    const steps = noted(
      `Item ${item.index.value}`,
      isGrounded ? waitOnGround(item) : navigationSteps(item, this.reading),
    );
    if (steps.length === 0 || name === "NAV_DELAY") return steps;
    const ends = name === "NAV_LAND" || name === "NAV_RETURN_TO_LAUNCH";
    const rest = this.reading.medium === "air" ? "landed" : "surfaced";
    this.#phase = name === "NAV_LOITER_UNLIM" ? "endless" : ends ? rest : "under-way";
    return steps;
  }

  #loop({ jump, laps, body }: Loop): TreeNode[] {
    const { place } = jump.index;
    const steps = this.#block(body);
    this.#isOver ||= !this.#canGoOnTo({ jump, laps, body });
    if (this.#isOver || steps.length === 0) return steps;
    if (laps === Infinity) this.#phase = "endless";
    const times = laps === Infinity ? [] : [argument(undefined, laps, jump.p2.place)];
    return noted(`Item ${jump.index.value}`, [control("Repeat", place, [inTurn(steps, place)], ...times)]);
  }

  /** Errands that nothing holds back are simply done first, which reads better and comes to the same. */
  #beside(errands: readonly Item[], leg: Item, legs: readonly TreeNode[]): TreeNode[] {
    // A leg that goes somewhere steers the heading itself, so no turn can run beside it.
    const staying = errands.some(turns) ? stayingSteps(leg, this.reading) : undefined;
    const firstWait = errands.findIndex(
      (item): boolean => holdsBack(item) || (turns(item) && staying !== undefined),
    );
    const isFirst = (item: Item, at: number): boolean =>
      firstWait < 0 || at < firstWait || (turns(item) && !staying);
    const early = errands.filter(isFirst);
    for (const turn of this.reading.medium === "ground" ? [] : early.filter(turns)) {
      const how = "is finished before the next leg starts, where an autopilot would turn on the way";
      departFrom(
        turn,
        turn.command.place,
        how,
        "For a turn on the spot, put a loiter at 0, 0 after it.",
        this.reading,
      );
    }
    const before = this.#errands(early, leg);
    const during = this.#errands(
      errands.filter((item, at) => !isFirst(item, at)),
      leg,
    );
    if (during.length === 0) return [...before, ...legs];
    const { place } = leg.index;
    const aside = control("Sequence", place, [
      ...during,
      ...noted("Until the leg ends.", [control("Sleep", place, [])]),
    ]);
    const main = inTurn(staying ? noted(`Item ${leg.index.value}`, [staying.hold]) : legs, place);
    return [
      ...before,
      ...(staying?.arrival ?? []),
      control("Parallel", place, [aside, main], argument("successes", 1, place)),
    ];
  }

  #errands(items: readonly Item[], leg: Item | undefined): TreeNode[] {
    return items.flatMap((item): TreeNode[] => {
      this.#reach(item);
      return noted(`Item ${item.index.value}`, errandSteps(item, this.reading, leg));
    });
  }

  #reach(item: Item): void {
    this.reached.add(item);
    if (item.autocontinue.value !== 0) return;
    const how = "asks to wait for the operator afterwards; like ArduPilot, Sortie goes on";
    departFrom(item, item.autocontinue.place, how, "Let it continue by itself.", this.reading);
  }
}

/** A drone that stands armed is soon disarmed by its autopilot, which would end the mission. */
function waitOnGround({ index: { place }, p1 }: Item): TreeNode[] {
  return [
    setMode("DISARMED", place),
    control("Sleep", place, [], measure(undefined, p1, "s")),
    setMode("AUV", place),
  ];
}

/** A delay moves nothing, and may be spent on the ground. */
function firstMove(step: Step): Item | undefined {
  if (!isLoop(step)) return navigates(step) && nameOf(step) !== "NAV_DELAY" ? step : undefined;
  for (const each of step.body) {
    const found = firstMove(each);
    if (found) return found;
  }
  return undefined;
}

function staysOrTakesOff(step: Step): boolean {
  const first = firstMove(step);
  return !first || nameOf(first) === "NAV_TAKEOFF";
}

function turns(item: Item): boolean {
  return nameOf(item) === "CONDITION_YAW";
}
