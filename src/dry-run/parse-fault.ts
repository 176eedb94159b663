import { SortieError } from "../basics/diagnostics.ts";
import { parseQuantity, Quantity, quantityRemedy } from "../basics/units.ts";
import { offerNames, quote } from "../basics/words.ts";
import { FAULT_KINDS } from "../simulator/faults.ts";
import type { Fault } from "../simulator/faults.ts";

/** Reads `KIND@TIME[+DURATION]`, as "leak@80", "leak@1:20" or "link@2min+10s". */
export function parseFault(text: string): Fault {
  const refuse = (remedy: string): SortieError =>
    new SortieError("bad-option", `Cannot read the fault ${quote(text)}.`, remedy);
  const [, name, start, length] = /^([^@]+)@([^+]+)(?:\+(.*))?$/.exec(text) ?? [];
  if (name === undefined || start === undefined)
    throw refuse("Write KIND@TIME or KIND@TIME+DURATION, as leak@80 or link@2min+10s.");
  const kind = FAULT_KINDS.find((each): boolean => each === name.trim().toLowerCase());
  if (!kind) throw refuse(offerNames(name, FAULT_KINDS, "kinds"));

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
  return { kind, time: seconds(start), duration: length === undefined ? undefined : seconds(length) };
}
