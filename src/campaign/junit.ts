import { count, listOf } from "../basics/words.ts";
import { writeXml, type XmlAttribute, type XmlElement } from "../basics/xml.ts";
import type { Report } from "../dry-run/report.ts";
import { describeDrawn } from "../dry-run/vary.ts";
import type { CampaignReport, Check, Finding } from "./campaign-report.ts";

/** Every file starts so, which tells Sortie's own from any other. */
export const JUNIT_START = '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="sortie campaign" ';

interface Case {
  readonly group: string;
  readonly name: string;
  /** An error is a test that could not be done. */
  readonly problem?:
    { readonly tag: "failure" | "error"; readonly type: string; readonly message: string } | undefined;
  readonly lines: readonly (string | undefined)[];
}

/** It holds no time of day and no duration, so the same campaign gives the same bytes. */
export function junitOf(report: CampaignReport | Report): string {
  if ("runs" in report)
    return suiteOf(report.mission, [
      wholeCase(report),
      ...report.findings.map(findingCase),
      ...report.checks.map(checkCase),
    ]);
  const lines = report.diagnostics.map(
    ({ file, line, column, severity, code, message, remedy = "" }): string =>
      `${file}:${line}:${column} ${severity} ${code}: ${message} ${remedy}`.trimEnd(),
  );
  const { code = "rejected", message = "The mission was rejected." } = report.cause ?? {};
  return suiteOf(report.mission, [
    { group: "campaign", name: "check", problem: { tag: "failure", type: code, message }, lines },
  ]);
}

/** For a campaign that could not be run. */
export function junitOfInability(mission: string, type: string, message: string): string {
  return suiteOf(mission, [
    { group: "campaign", name: "runs", problem: { tag: "error", type, message }, lines: [message] },
  ]);
}

/** With it, a clean campaign is not an empty suite, which some CI servers refuse. */
function wholeCase({ runs, interruptedOf, gaveUp, seed, verdicts, assumptions }: CampaignReport): Case {
  const tally = Object.entries(verdicts).map(([verdict, amount]): string => `${verdict} ${amount}`);
  const message = `It was stopped after ${runs} of ${count(interruptedOf ?? runs, "run")}.`;
  return {
    group: "campaign",
    name: "runs",
    problem: interruptedOf === undefined ? undefined : { tag: "error", type: "interrupted", message },
    lines: [`${count(runs, "run")} from seed ${seed}: ${tally.join(", ")}.`, gaveUp, ...assumptions],
  };
}

function findingCase({
  code,
  count: runs,
  seed,
  faults,
  drawn,
  message,
  vehicle,
  preventedBy,
  command,
}: Finding): Case {
  const story = faults.length > 0 ? listOf(faults, "and") : "no fault";
  return {
    group: "findings",
    name: `${code}${vehicle === undefined ? "" : ` of ${vehicle}`} with ${story}, seed ${seed}`,
    problem: { tag: "failure", type: code, message },
    lines: [
      `In ${count(runs, "run")}: ${message}`,
      drawn && `Its seed drew ${describeDrawn(drawn)}.`,
      preventedBy && `It is prevented by ${preventedBy}.`,
      command,
    ],
  };
}

function checkCase({ kind, name, ok, message, command }: Check): Case {
  return {
    group: `${kind}s`,
    name,
    problem: ok ? undefined : { tag: "failure", type: kind, message },
    lines: [message, command],
  };
}

function suiteOf(mission: string, cases: readonly Case[]): string {
  const having = (tag: string): number => cases.filter(({ problem }): boolean => problem?.tag === tag).length;
  const totals = { tests: cases.length, failures: having("failure"), errors: having("error") };
  const children = cases.map(({ group, name, problem, lines }): XmlElement => {
    const { tag = "system-out", ...attributes } = problem ?? {};
    const body = { ...element(tag, attributes), text: lines.filter(Boolean).join("\n") };
    return element("testcase", { classname: `${mission}.${group}`, name }, [body]);
  });
  const suite = element("testsuite", { name: mission, ...totals }, children);
  return writeXml({
    root: element("testsuites", { name: "sortie campaign", ...totals }, [suite]),
    closingComments: [],
  });
}

function element(
  tag: string,
  values: Readonly<Record<string, string | number>>,
  children: readonly XmlElement[] = [],
): XmlElement {
  const attributes = Object.entries(values).map(([name, value]): XmlAttribute => ({
    name,
    value: `${value}`,
  }));
  return { tag, attributes, children };
}
