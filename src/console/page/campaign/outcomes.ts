import type { CampaignReport } from "../../../campaign/campaign-report.ts";
import { element, type Child } from "../dom.ts";
import { gauge, percent, table } from "./parts.ts";

const VERDICTS = [
  ["asExpected", "good", "✓ As expected"],
  ["saved", "good", "✓ Ended safely by a failsafe or a pilot"],
  ["failedSafely", "plain", "○ Failed or timed out under faults, with the vehicle safe"],
  ["unavoidable", "warning", "▲ Went wrong beyond the reach of any response"],
  ["found", "error", "✕ With a finding"],
] as const;

export function outcomeTable({ runs, outcomes, intervals }: CampaignReport): HTMLElement {
  const rows = (["success", "failure", "aborted", "timeout"] as const).map((outcome): Child[] => {
    const share = outcomes[outcome] / runs;
    const interval = intervals[outcome];
    const picture = gauge({ band: interval, tick: [share] });
    return [outcome, `${outcomes[outcome]}`, percent(share), interval.map(percent).join(" to "), picture];
  });
  return table("Outcomes", ["Outcome", "runs", "share", "95% interval", "0 to 100%"], rows);
}

export function verdictTable({ runs, verdicts, causes }: CampaignReport): HTMLElement {
  const rows = VERDICTS.map(([verdict, tone, words]): Child[] => {
    const why = causes
      .filter(({ outcome }) => (outcome === "aborted" ? "saved" : "failedSafely") === verdict)
      .map(({ code, count }) => `${code} ${count}`)
      .join(", ");
    const label = element(
      "div",
      { "data-tone": verdicts[verdict] > 0 ? tone : "plain" },
      words,
      why && element("small", { class: "quiet" }, why),
    );
    return [label, `${verdicts[verdict]}`, percent(verdicts[verdict] / runs)];
  });
  return table("Verdicts", ["Verdict", "runs", "share"], rows);
}
