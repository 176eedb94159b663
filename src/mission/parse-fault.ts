import { SortieError } from "../basics/diagnostics.ts";
import { parseQuantity, Quantity, quantityRemedy } from "../basics/units.ts";
import { listOf, offerNames, quote } from "../basics/words.ts";
import { FAULT_KINDS, faultKindsOf, type Fault, type FaultKind } from "../vehicle/faults/index.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import type { Member } from "./mission.ts";

export interface AimedFault extends Fault {
  /** Without it, every member that the fault can befall. */
  member?: string;
}

function offerKinds(name: string): string {
  return /wind|gust/i.test(name)
    ? "A drone's wind is the fault current."
    : offerNames(name, FAULT_KINDS, "kinds");
}

/** Reads `[NAME:]KIND@TIME[+DURATION]`, as "leak@80", "leak@1:20", "link@2min+10s" or "scout:crash@60". */
export function parseFault(text: string): AimedFault {
  const refuse = (remedy: string): SortieError =>
    new SortieError("bad-option", `Cannot read the fault ${quote(text)}.`, remedy);
  const [, member, name, start, length] = /^(?:([^@:]+):)?([^@]+)@([^+]+)(?:\+(.*))?$/.exec(text) ?? [];
  if (name === undefined || start === undefined)
    throw refuse("Write KIND@TIME or KIND@TIME+DURATION, as leak@80 or link@2min+10s.");
  const kind = FAULT_KINDS.find((each): boolean => each === name.trim().toLowerCase());
  if (!kind) throw refuse(offerKinds(name));

  const seconds = (written: string): number => {
    // As the summary's timeline shows it: 1:20, or 1:02:03.
    if (/^\d+(:[0-5]\d){1,2}$/.test(written))
      return written.split(":").reduce((sum, part): number => 60 * sum + Number(part), 0);
    const amount = parseQuantity(written);
    const value = amount instanceof Quantity && amount.is("duration") ? amount.si : amount;
    if (typeof value !== "number") throw refuse(quantityRemedy(written, "duration"));
    if (value < 0) throw refuse("A time cannot be negative.");
    return value;
  };
  if (kind === "crash" && length !== undefined) throw refuse("A crash is for good: give it no duration.");
  const duration = length === undefined ? undefined : seconds(length);
  return { kind, time: seconds(start), duration, ...(member !== undefined && { member: member.trim() }) };
}

/** As `parseFault` reads it. */
export function spellFault({ member, kind, time, duration }: AimedFault): string {
  return `${member === undefined ? "" : `${member}:`}${kind}@${time}${duration === undefined ? "" : `+${duration}`}`;
}

/** The faults of each member in turn. Throws SortieError if one would befall nobody. */
export function assignFaults(faults: readonly AimedFault[], members: readonly Member[]): Fault[][] {
  const isAimedAt = ({ member }: AimedFault, { name }: Member): boolean =>
    member === undefined || member.toLowerCase() === name.toLowerCase();
  for (const fault of faults) {
    if (befallsGroundStation(fault, members)) continue;
    const targets = members.filter((member): boolean => isAimedAt(fault, member));
    if (targets.length === 0) {
      const wanted = fault.member ?? "";
      const units = fault.kind === "comms" ? members[0]?.orders.fleet?.units : undefined;
      const names = (units ?? members).map(({ name }): string => name);
      const message = `The mission has no member ${quote(wanted)} for the ${fault.kind} fault.`;
      throw new SortieError("bad-option", message, offerNames(wanted, names, "members"));
    }
    const kinds = new Set(targets.flatMap(kindsOf));
    if (kinds.has(fault.kind)) continue;
    throw new SortieError(
      "bad-option",
      `A ${fault.kind} fault cannot befall ${listOf(
        targets.map(({ name }) => name),
        "or",
      )}.`,
      `${targets.length > 1 ? "Their" : "Its"} faults are: ${[...kinds].join(", ")}.`,
    );
  }
  return members.map((member) =>
    faults.filter((fault): boolean => isAimedAt(fault, member) && kindsOf(member).includes(fault.kind)),
  );
}

export function kindsOf({ orders }: Member): FaultKind[] {
  return faultKindsOf(orders.profile, orders.fleet !== undefined);
}

/** Only the radio of the ground station can fail, and only if the fault names it. */
export function befallsGroundStation({ kind, member }: AimedFault, [first]: readonly Member[]): boolean {
  const hasStation = first?.orders.fleet?.units.some(({ name }): boolean => name === GROUND_STATION) ?? false;
  return hasStation && kind === "comms" && member?.toLowerCase() === GROUND_STATION;
}
