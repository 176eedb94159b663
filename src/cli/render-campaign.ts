import { round } from "../basics/units.ts";
import { clip, count, listOf } from "../basics/words.ts";
import type { CampaignReport, Finding, Spread } from "../campaign/campaign-report.ts";
import { describeDrawn } from "../dry-run/vary.ts";
import { notationOf } from "./render-report.ts";
import { clock, table } from "./render-text.ts";

const WIDTH = 160;
/** The JSON has them all. */
const MOST = { findings: 10, unavoidable: 3, nodes: 8, causes: 6 };

const VERDICTS: Record<keyof CampaignReport["verdicts"], string> = {
  asExpected: "as expected",
  saved: "ended safely by a failsafe or a pilot",
  failedSafely: "failed or timed out under faults, with the vehicle safe",
  unavoidable: "went wrong beyond the reach of any response",
  found: "with a finding",
};

/** What was found comes first, and then how far that can be trusted. */
export function renderCampaign(report: CampaignReport): string {
  const isFleet = report.vehicles.length > 1;
  const { findings, unavoidable } = report;
  return [
    [
      headline(report),
      ...(report.gaveUp === undefined ? [] : [`It gave up: ${report.gaveUp}.`]),
      ...report.assumptions.map((text): string => clip(text, WIDTH)),
    ],
    ...firstOf(findings, MOST.findings, (each) => renderFinding("FINDING", each, isFleet)),
    renderChecks(report),
    renderOutcomes(report),
    ...firstOf(unavoidable, MOST.unavoidable, (each) => renderFinding("Unavoidable:", each, isFleet)),
    renderSpreads(report),
    renderCoverage(report, isFleet),
  ]
    .filter((part): boolean => part.length > 0)
    .map((part): string => part.join("\n"))
    .join("\n\n");
}

function firstOf<Item>(items: readonly Item[], most: number, render: (item: Item) => string[]): string[][] {
  const rest = items.length - most;
  return [...items.slice(0, most).map(render), ...(rest > 0 ? [[`  … and ${rest} more; see --json`]] : [])];
}

function headline({ mission, runs, interruptedOf, seed, findings, checks }: CampaignReport): string {
  const missed = checks.filter(({ ok }): boolean => !ok).length;
  const verdict = [
    findings.length > 0 ? count(findings.length, "finding").toUpperCase() : "NO FINDING",
    ...(missed > 0 ? [`${count(missed, "expectation").toUpperCase()} MISSED`] : []),
  ].join(" and ");
  const stopped = interruptedOf === undefined ? "" : `; STOPPED EARLY, of ${count(interruptedOf, "run")}`;
  return `${clip(mission, 40)}: ${verdict} in ${count(runs, "run")} from seed ${seed}${stopped}`;
}

function renderFinding(label: string, finding: Finding, isFleet: boolean): string[] {
  const { code, count: runs, faults, message, vehicle, time, preventedBy, command } = finding;
  const story = faults.length > 0 ? `With ${listOf(faults, "and")}` : "With no fault";
  const who = isFleet && vehicle !== undefined && !message.startsWith(vehicle) ? `${vehicle}: ` : "";
  return [
    `${label} ${code}, in ${count(runs, "run")}`,
    `  ${story}${time === undefined ? "" : `, at ${clock(time)}`}: ${who}${clip(message, WIDTH)}`,
    ...(finding.drawn ? [`  Its seed drew ${describeDrawn(finding.drawn)}.`] : []),
    ...(preventedBy === undefined ? [] : [`  It is prevented by ${preventedBy}.`]),
    `  $ ${command}`,
  ];
}

function renderChecks({ checks }: CampaignReport): string[] {
  const missed = checks.filter(({ ok }): boolean => !ok);
  const met = (["bound", "scenario"] as const).flatMap((kind): string[] => {
    const amount = checks.filter((check): boolean => check.ok && check.kind === kind).length;
    return amount > 0 ? [count(amount, kind)] : [];
  });
  return [
    ...missed.flatMap(({ kind, name, message, command }) => [
      `MISSED ${kind} ${clip(name, 60)}: ${clip(message, WIDTH)}`,
      ...(command === undefined ? [] : [`  $ ${command}`]),
    ]),
    ...(met.length > 0 ? [`Met: ${listOf(met, "and")}.`] : []),
  ];
}

function renderOutcomes({ runs, outcomes, intervals, verdicts, causes }: CampaignReport): string[] {
  if (runs === 0) return [];
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const rows = (Object.keys(outcomes) as (keyof typeof outcomes)[]).map((outcome): string[] => [
    outcome,
    `${outcomes[outcome]}`,
    percent(outcomes[outcome] / runs),
    intervals[outcome].map(percent).join(" to "),
  ]);
  const causesOf = (verdict: string): string => {
    const own = causes.filter(
      ({ outcome }) => (outcome === "aborted" ? "saved" : "failedSafely") === verdict,
    );
    const named = own.slice(0, MOST.causes).map(({ code, count: amount }): string => `${code} ${amount}`);
    return own.length === 0 ? "" : `: ${named.join(", ")}${own.length > MOST.causes ? ", …" : ""}`;
  };
  return [
    ...table([["Outcome", "runs", "share", "95% interval"], ...rows]),
    "",
    ...(Object.keys(VERDICTS) as (keyof typeof VERDICTS)[])
      .filter((verdict): boolean => verdicts[verdict] > 0)
      .map(
        (verdict): string => `${`${verdicts[verdict]}`.padStart(7)} ${VERDICTS[verdict]}${causesOf(verdict)}`,
      ),
  ];
}

function renderSpreads({ seconds, vehicles }: CampaignReport): string[] {
  if (!seconds) return [];
  const row = (
    name: string,
    { min, p5, median, p95, max }: Spread,
    show: (value: number) => string,
    bound?: number,
  ): string[] => [name, ...[min, p5, median, p95, max].map(show), bound === undefined ? "" : show(bound)];
  return table([
    ["Spread", "least", "5%", "median", "95%", "most", "limit"],
    row("time", seconds, clock),
    ...vehicles.flatMap(({ name, energyWh, margins }): string[][] => {
      const own = (what: string): string => (vehicles.length > 1 ? `${clip(name, 20)} ${what}` : what);
      return [
        ...(energyWh ? [row(own("energy"), energyWh, (energy) => `${round(energy, 1)} Wh`)] : []),
        ...margins.map(({ limit, bound, closest }) => row(own(limit), closest, notationOf(limit), bound)),
      ];
    }),
  ]);
}

function renderCoverage({ seconds, coverage }: CampaignReport, isFleet: boolean): string[] {
  if (!seconds) return [];
  const { nodes, reached, unreachedNodes, unreachedFailsafes } = coverage;
  const untripped = [...new Set(unreachedFailsafes.map(({ vehicle }): string => vehicle))].map(
    (vehicle): string => {
      const names = unreachedFailsafes
        .filter((each): boolean => each.vehicle === vehicle)
        .map(({ name }) => name);
      return `No run tripped ${listOf(names, "or")}${isFleet ? ` on ${vehicle}` : ""}.`;
    },
  );
  return [
    `The runs reached ${reached} of ${count(nodes, "node")}${reached < nodes ? ", and none reached:" : "."}`,
    ...firstOf(unreachedNodes, MOST.nodes, ({ vehicle, node, file, line, nodes: size }) => [
      `  ${file}:${line} ${clip(node, 60)}${size > 1 ? `, with the ${size - 1} under it` : ""}${isFleet ? ` (${vehicle})` : ""}`,
    ]).flat(),
    ...untripped,
  ];
}
