import type { Findings } from "../../basics/diagnostics.ts";
import { childOf, textOf } from "../../basics/document.ts";
import type { DocumentEntry, DocumentNode } from "../../basics/document.ts";
import { quote } from "../../basics/words.ts";
import { EVERY_UNIT, GROUND_STATION } from "../../vehicle/radio.ts";
import type { FleetMember } from "../file-formats.ts";

export const MAX_MEMBERS = 32;

/** Fit to stand in a flag, a file's name and a column. */
const NAME = /^\p{L}[\p{L}\p{N}_-]{0,31}$/u;

const RESERVED = new Map([
  [EVERY_UNIT, "every unit"],
  [GROUND_STATION, "the ground station"],
]);

type MemberKey = keyof FleetMember;
const OWN_ALONE: readonly MemberKey[] = ["vehicle", "tree", "start"];
const LAID_OVER: readonly MemberKey[] = ["parameters", "limits", "failsafes", "localization"];
const MEMBER_KEYS: readonly string[] = [...OWN_ALONE, ...LAID_OVER, "plugins" satisfies MemberKey];

export interface WrittenMember {
  readonly name: string;
  /** Its entry in the fleet. */
  readonly entry: DocumentNode;
  /** The mission as it would be written for this member alone. Every value keeps its place. */
  readonly document: DocumentNode;
}

/** The members of a mission's `fleet`. What the schema refuses is passed over, since it has been reported. */
export function splitFleet(mission: DocumentNode, findings: Findings): WrittenMember[] {
  const shared = new Map(entriesOf(mission));
  for (const key of OWN_ALONE) {
    const place = shared.get(key)?.keyPlace;
    if (place)
      findings.error(place, {
        code: "fleet-key",
        message: `A mission with a fleet has no ${key} of its own.`,
        remedy: `Give each member its ${key}, and remove this one.`,
      });
    shared.delete(key);
  }
  shared.delete("fleet");

  const fleet = childOf(mission, "fleet");
  const entries = fleet?.kind === "list" ? fleet.items : [];
  const excess = entries[MAX_MEMBERS];
  if (excess)
    findings.error(excess.place, {
      code: "size-limit",
      message: `The fleet has ${entries.length} members, and the limit is ${MAX_MEMBERS}.`,
      remedy: "Split it into several missions.",
    });
  const taken = new Set<string>();
  return entries.slice(0, MAX_MEMBERS).map((entry, index): WrittenMember => {
    const node = childOf(entry, "name");
    const name = textOf(node);
    if (node && name !== undefined) checkName(name, node, taken, findings);
    const own = entriesOf(entry).filter(([key]): boolean => MEMBER_KEYS.includes(key));
    const merged = own.map(([key, given]) => [key, layOver(key, shared.get(key), given)] as const);
    return {
      name: name ?? `member ${index + 1}`,
      entry,
      document: { kind: "map", place: entry.place, entries: new Map([...shared, ...merged]) },
    };
  });
}

function entriesOf(node: DocumentNode | undefined): [string, DocumentEntry][] {
  return node?.kind === "map" ? [...node.entries] : [];
}

function layOver(key: string, shared: DocumentEntry | undefined, own: DocumentEntry): DocumentEntry {
  if (!LAID_OVER.includes(key as MemberKey)) return own;
  const entries = new Map([...entriesOf(shared?.value), ...entriesOf(own.value)]);
  return { ...own, value: { kind: "map", place: own.value.place, entries } };
}

function checkName(name: string, { place }: DocumentNode, taken: Set<string>, findings: Findings): void {
  const folded = name.toLowerCase();
  const meaning = RESERVED.get(folded);
  if (meaning !== undefined || !NAME.test(name))
    findings.error(place, {
      code: "bad-member-name",
      message: `A member cannot be named ${quote(name)}${meaning === undefined ? "" : `, which stands for ${meaning}`}.`,
      remedy: "Choose a name of up to 32 letters, digits, - and _ that starts with a letter.",
    });
  else if (taken.has(folded))
    findings.error(place, {
      code: "duplicate-member",
      message: `Two members are named ${quote(name)}.`,
      remedy: "Give each a name of its own; letter case does not tell them apart.",
    });
  taken.add(folded);
}
