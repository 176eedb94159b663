import { MARGIN_ORDER } from "../dry-run/judge.ts";
import { parseFault } from "../mission/parse-fault.ts";
import type { Margin } from "../dry-run/report.ts";
import { drawValues } from "../dry-run/vary.ts";
import type { Mission } from "../mission/mission.ts";
import type { CampaignReport, Finding, VehicleSpread } from "./campaign-report.ts";
import { ratesOf } from "./draw.ts";
import { Groups, type Reproducer } from "./groups.ts";
import { intervalOf, spreadOf } from "./statistics.ts";
import { coverageOf, type Reach } from "./tree-coverage.ts";
import type { Track } from "./track.ts";
import type { TrialResult } from "./trial.ts";

export type Summary = Omit<
  CampaignReport,
  "mission" | "ok" | "seed" | "checks" | "assumptions" | "diagnostics"
>;

export interface TrackedRun {
  readonly seed: number;
  readonly member: number;
  readonly verdict: keyof CampaignReport["verdicts"];
  readonly path: Track;
}

interface MemberTally extends Reach {
  readonly energy: number[];
  readonly margins: Map<Margin["limit"], { readonly bound: number; readonly closest: number[] }>;
}

/** Adds up a campaign's runs, in whatever order they end. Of each it keeps only the few figures whose spread is wanted. */
export class Tally {
  runs = 0;
  readonly members: readonly MemberTally[];
  readonly tracks: TrackedRun[] = [];
  readonly #outcomes = { success: 0, failure: 0, aborted: 0, timeout: 0 };
  readonly #verdicts = { asExpected: 0, saved: 0, failedSafely: 0, unavoidable: 0, found: 0 };
  readonly #findings = new Groups();
  readonly #unavoidable = new Groups();
  readonly #causes = new Map<string, CampaignReport["causes"][number]>();
  readonly #faults: Map<string, number>;
  readonly #seconds: number[] = [];

  constructor(private readonly mission: Mission) {
    this.#faults = new Map([...ratesOf(mission)].flatMap(([kind, rate]) => (rate > 0 ? [[kind, 0]] : [])));
    this.members = mission.members.map((member) => ({
      member,
      starts: new Uint32Array(member.orders.program.nodes.length),
      failsafes: new Set(),
      energy: [],
      margins: new Map(),
    }));
  }

  /** How many runs have a finding. */
  get found(): number {
    return this.#verdicts.found;
  }

  add(result: TrialResult): void {
    const { seed, outcome, cause, mishaps, faults, members } = result;
    const verdict = this.#verdictOn(result);
    this.runs += 1;
    this.#outcomes[outcome] += 1;
    this.#verdicts[verdict] += 1;
    this.#findings.add(
      seed,
      mishaps.filter(({ preventedBy }): boolean => preventedBy !== null),
    );
    this.#unavoidable.add(
      seed,
      mishaps.filter(({ preventedBy }): boolean => preventedBy === null),
    );
    for (const { kind } of faults.map(parseFault)) this.#faults.set(kind, (this.#faults.get(kind) ?? 0) + 1);
    if (cause && (verdict === "saved" || verdict === "failedSafely")) {
      const key = `${outcome} ${cause.code}`;
      this.#causes.set(key, { outcome, code: cause.code, count: (this.#causes.get(key)?.count ?? 0) + 1 });
    }
    if (members.length > 0) this.#seconds.push(result.seconds);
    members.forEach(({ energyWh, margins, nodes, failsafes, track }, index): void => {
      const own = this.members[index];
      if (!own) return;
      if (track) this.tracks.push({ seed, member: index, verdict, path: track });
      own.energy.push(energyWh);
      for (const id of nodes) own.starts[id] = (own.starts[id] ?? 0) + 1;
      for (const name of failsafes) own.failsafes.add(name);
      for (const { limit, bound, closest } of margins) {
        if (!own.margins.has(limit)) own.margins.set(limit, { bound, closest: [] });
        own.margins.get(limit)?.closest.push(closest);
      }
    });
  }

  summarise(commandFor: Reproducer): Summary {
    const { runs } = this;
    const { success, failure, aborted, timeout } = this.#outcomes;
    const withDrawn = (finding: Finding): Finding => {
      const drawn = drawValues(this.mission, finding.seed);
      return drawn ? { ...finding, drawn } : finding;
    };
    const interval = (count: number): [number, number] => intervalOf(count, runs);
    return {
      runs,
      outcomes: { ...this.#outcomes },
      intervals: {
        success: interval(success),
        failure: interval(failure),
        aborted: interval(aborted),
        timeout: interval(timeout),
      },
      verdicts: { ...this.#verdicts },
      findings: this.#findings.list(commandFor).map(withDrawn),
      unavoidable: this.#unavoidable.list(commandFor).map(withDrawn),
      causes: [...this.#causes]
        .sort(([keyA, a], [keyB, b]) => b.count - a.count || (keyA < keyB ? -1 : 1))
        .map(([, each]) => each),
      faults: Object.fromEntries(this.#faults),
      seconds: spreadOf(this.#seconds),
      vehicles: this.members.map(spreadsOf),
      coverage: coverageOf(this.members),
    };
  }

  #verdictOn({ mishaps, outcome, cause }: TrialResult): keyof CampaignReport["verdicts"] {
    if (mishaps.length > 0)
      return mishaps.some(({ preventedBy }) => preventedBy !== null) ? "found" : "unavoidable";
    const { outcome: wanted = "success", cause: code = cause?.code } = this.mission.expect;
    if (outcome === "success" || (outcome === wanted && code === cause?.code)) return "asExpected";
    return outcome === "aborted" ? "saved" : "failedSafely";
  }
}

function spreadsOf({ member, energy, margins }: MemberTally): VehicleSpread {
  return {
    name: member.name,
    energyWh: spreadOf(energy),
    margins: [...margins]
      .sort(([a], [b]): number => MARGIN_ORDER.indexOf(a) - MARGIN_ORDER.indexOf(b))
      .flatMap(([limit, { bound, closest: values }]) => {
        const closest = spreadOf(values);
        return closest ? { limit, bound, closest } : [];
      }),
  };
}
