import { TICK_SECONDS } from "../basics/time.ts";
import { formatQuantity, round } from "../basics/units.ts";
import { spellEnding } from "../dry-run/endings.ts";
import { parseFault } from "../mission/parse-fault.ts";
import type { Member, Mission } from "../mission/mission.ts";
import type { Orders } from "../mission/orders.ts";
import { byMedium } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import { Attempt, type Pulse } from "./attempt.ts";
import type { Mishap } from "./trial.ts";

/** A fault that trips no failsafe is taken to be noticed this long after it strikes. */
const REACTION_SECONDS = 1;

interface Case {
  readonly mission: Mission;
  /** The mission, for one more attempt. */
  readonly load: () => Mission;
  readonly seed: number;
  readonly pulse: Pulse;
}

type Symptom = Omit<Mishap, "faults" | "preventedBy">;

/** Two symptoms with the same key are the same thing, whatever their figures. */
export function keyOf({ code, vehicle = "", message }: Symptom): string {
  return `${code} ${vehicle} ${message.replaceAll(/-?\d[\d.,:]*/g, "#")}`;
}

/** What went wrong in a run: each thing with the fewest faults that show it, and with what would have prevented it. */
export function investigate(about: Case, faults: readonly string[], whole: Attempt): Mishap[] {
  const attempts = new Map([[faults.join(" "), whole]]);
  const attemptWith = (some: readonly string[]): Attempt => {
    const attempt = attempts.get(some.join(" ")) ?? new Attempt(about.load(), about.seed, some, about.pulse);
    attempts.set(some.join(" "), attempt);
    return attempt;
  };
  const mishaps = new Map<string, Mishap>();
  for (const symptom of symptomsOf(whole, faults)) {
    for (const fewest of subsetsOf(faults)) {
      const attempt = attemptWith(fewest);
      const shown = symptomsOf(attempt, fewest).find((each): boolean => keyOf(each) === keyOf(symptom));
      if (!shown) continue;
      // What follows from the same faults is one story, told by its gravest symptom that could have been prevented.
      const told = mishaps.get(fewest.join(" "));
      if (!told || told.preventedBy === null) {
        const canRespond = fewest.length > 0 && shown.code !== "threw";
        const preventedBy = canRespond ? preventionOf(about, fewest, attempt, shown) : undefined;
        if (!told) mishaps.set(fewest.join(" "), { ...shown, faults: fewest, preventedBy });
        else if (preventedBy !== null && !attempt.isLoss(told))
          mishaps.set(fewest.join(" "), { ...shown, faults: fewest, preventedBy });
      }
      break;
    }
  }
  return [...mishaps.values()];
}

/** The gravest first. Under faults, a mission is not held to the outcome that it expects. */
function symptomsOf(attempt: Attempt, faults: readonly string[]): Symptom[] {
  const { violations, outcome, cause, expected, ok, seconds } = attempt.report;
  const symptoms: Symptom[] = violations.toSorted(
    (a, b): number => Number(attempt.isLoss(b)) - Number(attempt.isLoss(a)),
  );
  if (cause?.code === "threw") symptoms.push({ code: "threw", message: cause.message, time: seconds });
  if (ok || faults.length > 0 || symptoms.length > 0) return symptoms;
  const [came, wanted] = [
    spellEnding(outcome, cause?.code),
    spellEnding(expected?.outcome ?? "success", expected?.cause),
  ];
  return [{ code: "missed-expect", message: `It ended as ${came}, not ${wanted}.`, time: seconds }];
}

/** The smallest first, each in the order of the whole. */
function subsetsOf(items: readonly string[]): string[][] {
  return items
    .reduce<string[][]>((subsets, item) => [...subsets, ...subsets.map((some) => [...some, item])], [[]])
    .sort((a, b): number => a.length - b.length);
}

/**
 * Tries each standard response at the first moment at which all the faults could have been known. A response counts only
 * if it loses no vehicle in some other way.
 */
function preventionOf(
  { mission, load, seed, pulse }: Case,
  faults: readonly string[],
  attempt: Attempt,
  symptom: Symptom,
): string | null {
  const parsed = faults.map(parseFault);
  const struck = Math.max(...parsed.map(({ time }): number => time));
  const alarm = attempt.alarms.find((time): boolean => time >= struck && time < (symptom.time ?? Infinity));
  const time = alarm === undefined ? struck + REACTION_SECONDS : alarm + TICK_SECONDS;
  const isPrevented = (other: Attempt): boolean =>
    !other.report.violations.some(
      (each) => other.isLoss(each) || (each.code === symptom.code && each.vehicle === symptom.vehicle),
    );
  const victim = mission.members.find(({ name }): boolean => name === symptom.vehicle) ?? mission.members[0];
  for (const response of ["abort", "return", "surface"]) {
    if (!isPrevented(new Attempt(load(), seed, faults, pulse, { rescue: { response, time } }))) continue;

    return `the response ${response === "surface" && victim.orders.profile.air ? "land" : response} at ${formatQuantity(round(time, 1), "duration")}`;
  }

  // It may be the landing itself that does the harm.
  const { failsafes } = victim.orders;
  if (failsafes.poseLost === "land" && attempt.failsafes[mission.members.indexOf(victim)]?.has("poseLost")) {
    const held = withOrders(load(), victim.name, (orders) => ({
      ...orders,
      failsafes: { ...failsafes, poseLost: "hold" },
    }));
    if (isPrevented(new Attempt(held, seed, faults, pulse))) return "failsafes.poseLost: hold";
  }
  // While the link is cut, only the autopilot can respond.
  if (!parsed.some(({ kind }): boolean => kind === "link")) return null;
  const chosen = otherLinkFailsafes(victim.orders.profile).find((linkFailsafe): boolean =>
    isPrevented(new Attempt(withLinkFailsafe(load(), victim.name, linkFailsafe), seed, faults, pulse)),
  );
  return chosen === undefined ? null : `the vehicle's autopilot.linkFailsafe: ${chosen}`;
}

type LinkFailsafe = Profile["autopilot"]["linkFailsafe"];

function otherLinkFailsafes(profile: Profile): LinkFailsafe[] {
  return byMedium<LinkFailsafe[]>(profile, {
    water: () => ["surface", "hold"],
    ground: () => ["hold"],
    air: () => ["land", "hold"],
  }).filter((each): boolean => each !== profile.autopilot.linkFailsafe);
}

function withLinkFailsafe(mission: Mission, name: string, linkFailsafe: LinkFailsafe): Mission {
  return withOrders(mission, name, ({ profile, ...rest }) => ({
    ...rest,
    profile: { ...profile, autopilot: { ...profile.autopilot, linkFailsafe } },
  }));
}

function withOrders(mission: Mission, name: string, amend: (orders: Orders) => Orders): Mission {
  const [first, ...others] = mission.members;
  const change = (member: Member): Member =>
    member.name === name ? { ...member, orders: amend(member.orders) } : member;
  return { ...mission, members: [change(first), ...others.map(change)] };
}
