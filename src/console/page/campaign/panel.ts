import type { CampaignReport } from "../../../campaign/campaign-report.ts";
import type { CampaignStory } from "../../story/story.ts";
import { button, element, fill, type Child } from "../dom.ts";
import { goToCause } from "../shell/verdict.ts";
import { counted } from "../shell/words.ts";
import type { Panel, Stage } from "../stage.ts";
import { checkCard, findingCard } from "./findings.ts";
import { outcomeTable, verdictTable } from "./outcomes.ts";
import { section } from "./parts.ts";
import { spreadTable } from "./spreads.ts";
import "./campaign.css";

/** What was found comes first, and then how far that can be trusted. */
export const campaignPanel: Panel = (stage) => {
  const root = element("div", { class: "campaign" });
  let shown: CampaignStory | undefined;
  stage.watch(() => {
    // Opening a run leaves the page as it is, so that one comes back to the same place in it.
    if (stage.story.campaign === shown) return;
    shown = stage.story.campaign;
    fill(root, ...(shown ? sectionsOf(stage, shown) : []));
  });
  return root;
};

function sectionsOf(stage: Stage, { report }: CampaignStory): Child[] {
  const { runs, findings, unavoidable, checks, faults, interruptedOf, gaveUp } = report;
  const struck = Object.entries(faults).map(([kind, count]) => `${kind} ${count}`);
  const showFirst = (): void => {
    stage.tell(stage.story, 0);
    goToCause(stage);
  };
  const hasFaultless = stage.story.runs[0]?.faults.length === 0;
  return [
    interruptedOf !== undefined &&
      element(
        "p",
        { "data-tone": "warning" },
        `▲ It stopped early, after ${runs} of ${counted(interruptedOf, "run")}${gaveUp ? `: ${gaveUp}` : ""}.`,
      ),
    section("Findings", ...findings.map((each, index) => findingCard(stage, each, index))),
    section("Missed expectations", ...checks.filter(({ ok }) => !ok).map(checkCard)),
    runs > 0 &&
      section(
        `Outcomes of ${counted(runs, "run")}`,
        outcomeTable(report),
        verdictTable(report),
        struck.length > 0 && element("p", {}, `Runs struck by each fault: ${struck.join(", ")}.`),
        hasFaultless && button("Show the run without faults", showFirst),
      ),
    section(
      "Unavoidable",
      ...unavoidable.map((each, index) => findingCard(stage, each, findings.length + index)),
    ),
    section("Spreads and limits", spreadTable(report)),
    section("Coverage", ...coverageOf(report)),
    section(
      "Met expectations",
      ...checks
        .filter(({ ok }) => ok)
        .map(({ kind, name, message }) => element("p", {}, `✓ ${kind} ${name}: ${message}`)),
    ),
    section("Assumptions", ...report.assumptions.map((text) => element("p", {}, text))),
  ];
}

function coverageOf({ seconds, vehicles, coverage }: CampaignReport): Child[] {
  if (!seconds) return [];
  const { nodes, reached, unreachedFailsafes } = coverage;
  return [
    element("p", {}, `The runs reached ${reached} of ${counted(nodes, "node")}.`),
    ...vehicles.map(({ name: vehicle }) => {
      const names = unreachedFailsafes.filter((each) => each.vehicle === vehicle).map(({ name }) => name);
      const whose = vehicles.length > 1 ? ` on ${vehicle}` : "";
      return (
        names.length > 0 && element("p", {}, `Failsafes that no run tripped${whose}: ${names.join(", ")}.`)
      );
    }),
  ];
}
