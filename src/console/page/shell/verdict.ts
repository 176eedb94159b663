import type { CampaignStory, Run, Story } from "../../story/story.ts";
import { button, element } from "../dom.ts";
import { goToEvent } from "../events/cursor.ts";
import type { Stage } from "../stage.ts";
import { baseName, clock, counted, write } from "./words.ts";

export interface Headline {
  readonly tone: "good" | "warning" | "error" | "plain";
  readonly sign: string;
  readonly word: string;
  readonly cause: string;
  readonly detail?: string;
}

const OUTCOMES = {
  success: { tone: "good", sign: "✓", word: "Success" },
  failure: { tone: "error", sign: "✕", word: "Failure" },
  aborted: { tone: "error", sign: "▲", word: "Aborted" },
  timeout: { tone: "error", sign: "✕", word: "Timeout" },
} as const;

/** The first thing on the page. Pressing it goes to the cause's moment, node and line. */
export function verdict(stage: Stage): { root: HTMLElement; show(headline: Headline): void } {
  const [word, cause, detail] = [element("strong"), element("span"), element("small", { class: "one-line" })];
  const root = button("", () => goToCause(stage), { class: "verdict" });
  root.append(word, " ", cause, " ", detail);
  return {
    root,
    show(headline): void {
      root.dataset.tone = headline.tone;
      root.title = headline.cause;
      write(word, `${headline.sign} ${headline.word}`);
      write(cause, headline.cause);
      write(detail, headline.detail ?? "");
      document.title = [`${headline.sign} ${headline.word}`, stage.story.mission, "Sortie"]
        .filter(Boolean)
        .join(" · ");
    },
  };
}

/** Without a cause, to the first broken limit; and without that, to the end. */
export function goToCause(stage: Stage): void {
  const spot = stage.run?.ending?.spot;
  const violation = stage.run?.events.findIndex(({ type }) => type === "violation") ?? -1;
  if (spot) stage.goTo(spot);
  else if (violation >= 0) goToEvent(stage, violation);
  else stage.seek(stage.run?.seconds ?? 0);
}

export function runHeadline(story: Story, run: Run | undefined): Headline {
  if (!run) return rejection(story);
  const violations = run.events.filter(({ type }) => type === "violation");
  const [first] = violations;
  const broken =
    first &&
    `${counted(violations.length, "violation")}${violations.length > 1 ? ", the first" : ""} at ${clock(first.time)}, ${first.text.replace(/^violation /, "")}`;
  const { ending } = run;
  if (!ending) {
    const cause = `The log stops at ${clock(run.seconds)}, before the mission's end.`;
    return { tone: "warning", sign: "▲", word: "Unfinished", cause, detail: broken };
  }
  const { cause, spot } = ending;
  if (!cause && broken)
    return {
      tone: "error",
      sign: "✕",
      word: "Unsafe",
      cause: broken,
      detail: `The outcome was ${ending.outcome}.`,
    };
  if (!cause) return { ...OUTCOMES[ending.outcome], cause: `The mission ended after ${clock(run.seconds)}.` };
  const node = spot && story.members[spot.member]?.nodes[spot.node ?? -1];
  const [file, line] = node ? [story.sources[node.source]?.file, node.line] : [cause.file, cause.line];
  const detail = [
    cause.code,
    spot && `at ${clock(spot.time)}`,
    cause.vehicle,
    node?.name ?? cause.node,
    file && `${baseName(file)}:${line ?? 1}`,
    broken && `✕ ${broken}`,
  ];
  return { ...OUTCOMES[ending.outcome], cause: cause.message, detail: detail.filter(Boolean).join(" · ") };
}

export function rejection({ diagnostics }: Story): Headline {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const [first] = errors;
  if (!first) return { tone: "plain", sign: "…", word: "Waiting", cause: "There is no run to show yet." };
  const detail = `${first.code} · ${baseName(first.file)}:${first.line} · ${counted(errors.length, "error")} in all`;
  return { tone: "error", sign: "✕", word: "Rejected", cause: first.message, detail };
}

export function campaignHeadline({ report }: CampaignStory): Headline {
  const { ok, runs, findings, gaveUp, interruptedOf } = report;
  const detail = `${counted(runs, "run")}${interruptedOf === undefined ? "" : ` of ${interruptedOf}`}, from seed ${report.seed}`;
  const beyond = report.verdicts.unavoidable;
  if (ok && beyond > 0) {
    const cause = `The campaign found nothing to mend. ${counted(beyond, "run")} went wrong beyond any response.`;
    return { tone: "warning", sign: "✓", word: "Passed", cause, detail };
  }
  if (ok) return { tone: "good", sign: "✓", word: "Passed", cause: "The campaign found nothing.", detail };
  const [first] = findings;
  if (first)
    return {
      tone: "error",
      sign: "✕",
      word: counted(findings.length, "finding"),
      cause: first.message,
      detail,
    };
  if (gaveUp !== undefined || interruptedOf !== undefined)
    return {
      tone: "warning",
      sign: "▲",
      word: "Unfinished",
      cause: gaveUp ?? "The campaign was stopped early.",
      detail,
    };
  return {
    tone: "error",
    sign: "✕",
    word: "Failed",
    cause: "The campaign did not meet what the mission expects.",
    detail,
  };
}
