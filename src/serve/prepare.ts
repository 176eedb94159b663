import { SortieError } from "../basics/diagnostics.ts";
import { parseQuantity, Quantity, type QuantityKind } from "../basics/units.ts";
import { quote } from "../basics/words.ts";
import { assignFaults, parseFault } from "../mission/parse-fault.ts";
import { ANY_PLACE, surroundingsOf } from "../dry-run/plain-world.ts";
import { chooseMember, seedOf, type Mission } from "../mission/mission.ts";
import type { CraftOptions } from "./craft.ts";

/** As they were typed. */
export interface SimFlags {
  readonly as?: string;
  readonly seed?: string;
  readonly speed?: string;
  readonly loss?: string;
  readonly delay?: string;
  readonly fault?: readonly string[];
  readonly param?: readonly string[];
  readonly signingKeyFile?: string;
}

export interface Prepared {
  readonly craft: CraftOptions;
  readonly name: string;
  readonly speed: number;
  readonly assumptions: readonly string[];
}

/** Throws SortieError if a flag is wrong. */
export function prepareCraft(mission: Mission, flags: SimFlags): Prepared {
  const member = chooseMember(mission, flags.as);
  const seed = readAmount(
    "--seed",
    flags.seed ?? "1",
    undefined,
    "a whole number, 0 or more",
    (value) => Number.isSafeInteger(value) && value >= 0,
  );
  const { profile, world, ros, origin, assumptions } = surroundingsOf(member, mission, seed);
  const speed = readAmount(
    "--speed",
    flags.speed ?? "1",
    undefined,
    "a number from 0.01 to 1000",
    (value) => value >= 0.01 && value <= 1000,
  );
  const faults = (flags.fault ?? []).map(parseFault);
  if (faults.some(({ kind }): boolean => kind === "pause"))
    throw new SortieError(
      "bad-option",
      "A pause is the operator's doing, not the vehicle's.",
      "Pause the run instead.",
    );
  const craft = {
    orders: { ...member.orders, profile },
    world,
    ros,
    origin: origin ?? ANY_PLACE,
    seed: seedOf(member, mission, seed),
    faults: assignFaults(faults, mission.members)[mission.members.indexOf(member)] ?? [],
  };
  if (!origin)
    assumptions.push(`The file has no origin: assumed that (0, 0) is at ${ANY_PLACE.lat}, ${ANY_PLACE.lon}.`);
  return { craft, name: member.name, speed, assumptions };
}

export function readAmount(
  flag: string,
  text: string,
  kind: QuantityKind | undefined,
  wanted: string,
  fits: (value: number) => boolean,
): number {
  const amount = parseQuantity(text);
  const value = kind && amount instanceof Quantity && amount.is(kind) ? amount.si : amount;
  if (typeof value === "number" && fits(value)) return value;
  throw new SortieError("bad-option", `${flag} cannot be ${quote(text)}.`, `Give ${wanted}.`);
}
