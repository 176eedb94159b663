import { SortieError, type Findings } from "../basics/diagnostics.ts";
import { placeAt, type DocumentNode } from "../basics/document.ts";
import { formatQuantity } from "../basics/units.ts";
import { listOf, offerNames } from "../basics/words.ts";
import type { FaultKind } from "../vehicle/faults/index.ts";
import { areaOf, type FailsafeName } from "../vehicle/limits.ts";
import { byMedium, mediumOf } from "../vehicle/media.ts";
import type { Bound, CampaignBounds, CampaignFile, Ranges, Scenario } from "./campaign-formats.ts";
import { reportForeignKey } from "./foreign-keys.ts";
import type { CampaignSettings, Member } from "./mission.ts";
import { assignFaults, kindsOf, parseFault } from "./parse-fault.ts";
import { VARIABLES } from "./variables.ts";

type Written = CampaignFile & Pick<CampaignSettings, "bounds" | "scenarios">;

type Limit = keyof NonNullable<CampaignBounds["margins"]>;

/** Checks what a mission says of its campaign against its members, which the schema cannot. */
export function loadCampaign(
  { faults, ...settings }: Written,
  members: readonly Member[],
  document: DocumentNode,
  findings: Findings,
): CampaignSettings {
  const check = new CampaignCheck(members, document, findings);
  check.kinds(faults ?? {});
  check.ranges(settings.vary ?? {});
  check.bounds(settings.bounds ?? {});
  for (const [name, scenario] of Object.entries(settings.scenarios ?? {})) check.scenario(name, scenario);
  return { ...settings, ...(Array.isArray(faults) ? { only: faults } : { faults }) };
}

/** Those for which a dry-run reports a margin. */
function marginsOf({ orders: { profile, limits } }: Member): Limit[] {
  const own = byMedium<Limit[]>(profile, {
    water: () => ["maxDepth", "minAltitude", "maxDiveTime"],
    ground: () => ["maxPitch", "maxRoll"],
    air: () => ["maxAltitude"],
  });
  return [...own, ...(areaOf(limits) ? (["fence"] as const) : []), "maxDuration", "batteryReserve"];
}

function failsafesOf({ orders: { failsafes, limits } }: Member): string[] {
  return Object.keys(failsafes).filter((name): boolean => name !== "fence" || areaOf(limits) !== undefined);
}

class CampaignCheck {
  constructor(
    private readonly members: readonly Member[],
    private readonly document: DocumentNode,
    private readonly findings: Findings,
  ) {}

  kinds(faults: NonNullable<CampaignFile["faults"]>): void {
    const known = new Set(this.members.flatMap(kindsOf));
    const named = Array.isArray(faults)
      ? Object.entries(faults)
      : Object.entries(faults).flatMap(([kind, rate]) =>
          rate > 0 ? [[kind, kind as FaultKind] as const] : [],
        );
    const who = listOf(
      this.members.map(({ name }): string => name),
      "or",
    );
    for (const [key, kind] of named)
      if (!known.has(kind))
        this.#error(
          ["campaign", "faults", key],
          "bad-fault",
          `A ${kind} fault cannot befall ${who}.`,
          offerNames(kind, known, "kinds"),
        );
  }

  ranges(ranges: Ranges): void {
    const profiles = this.members.map(({ orders }) => orders.profile);
    for (const [key, [least, most]] of Object.entries(ranges) as [keyof Ranges, [number, number]][]) {
      const path = ["campaign", "vary", key];
      const { medium } = VARIABLES[key];
      if (medium && profiles[0] && !profiles.map(mediumOf).includes(medium))
        reportForeignKey(path.join("."), medium, profiles[0], placeAt(this.document, ...path), this.findings);
      else if (least > most)
        this.#error(
          path,
          "out-of-range",
          `${path.join(".")} starts above its end.`,
          "Write it as [least, most].",
        );
      else if (key === "seafloorDepth") this.#floor(least, path);
    }
  }

  bounds({ outcomes, verdicts, margins, failsafes = [], ...single }: CampaignBounds): void {
    const above = ["expect", "bounds"];
    for (const [key, bound] of Object.entries(single)) this.#bound([...above, key], bound);
    for (const [section, bounds = {}] of Object.entries({ outcomes, verdicts, margins }))
      for (const [key, bound] of Object.entries<Bound<number>>(bounds))
        this.#bound([...above, section, key], bound);
    const known = new Set<string>(this.members.flatMap(marginsOf));
    for (const limit of Object.keys(margins ?? {}))
      if (!known.has(limit))
        this.#error(
          [...above, "margins", limit],
          "bad-expectation",
          `The mission has no margin to ${limit}.`,
          offerNames(limit, known, "margins"),
        );
    this.#failsafes(above, failsafes);
  }

  scenario(name: string, { faults = [], failsafes = [], outcome, cause, violations = [] }: Scenario): void {
    const above = ["expect", "scenarios", name];
    faults.forEach((fault, index): void => {
      try {
        assignFaults([parseFault(fault)], this.members);
      } catch (thrown) {
        if (!(thrown instanceof SortieError)) throw thrown;
        this.#error([...above, "faults", `${index}`], "bad-fault", thrown.message, thrown.remedy ?? "");
      }
    });
    this.#failsafes(above, failsafes);
    if (outcome === "success" && (cause !== undefined || violations.length > 0))
      this.#error(
        [...above, "outcome"],
        "bad-expectation",
        "A success has no cause and no violations.",
        "Remove them, or expect another outcome.",
      );
  }

  #floor(least: number, path: string[]): void {
    const swimmers = this.members.filter(({ orders }): boolean => mediumOf(orders.profile) === "water");
    const start = Math.max(...swimmers.map(({ orders }): number => -orders.home.z));
    if (swimmers.some(({ world }): boolean => world?.chart !== undefined))
      this.#error(
        path,
        "out-of-range",
        "The seafloor is that of a grid, so its depth cannot be drawn.",
        "Remove this range.",
      );
    else if (least <= start)
      this.#error(
        path,
        "out-of-range",
        "The seafloor could be drawn above the start.",
        `Begin the range deeper than ${formatQuantity(start, "length")}.`,
      );
  }

  #bound(path: string[], { min, max }: Bound<number>): void {
    // One whose value the schema refused has been reported.
    if (min === undefined && max === undefined && !this.findings.hasErrors)
      this.#error(path, "bad-expectation", `${path.join(".")} bounds nothing.`, "Give min, max or both.");
    if ((min ?? -Infinity) > (max ?? Infinity))
      this.#error(path, "bad-expectation", `${path.join(".")} has its min above its max.`, "Swap them.");
  }

  #failsafes(above: string[], names: readonly FailsafeName[]): void {
    const known = new Set(this.members.flatMap(failsafesOf));
    names.forEach((name, index): void => {
      if (!known.has(name))
        this.#error(
          [...above, "failsafes", `${index}`],
          "bad-expectation",
          `The failsafe ${name} cannot trip in this mission.`,
          offerNames(name, known, "failsafes"),
        );
    });
  }

  #error(path: string[], code: string, message: string, remedy: string): void {
    this.findings.error(placeAt(this.document, ...path), { code, message, remedy });
  }
}
