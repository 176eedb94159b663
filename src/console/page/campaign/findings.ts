import type { Check, Finding } from "../../../campaign/campaign-report.ts";
import type { Run, Spot, Story } from "../../story/story.ts";
import { button, element } from "../dom.ts";
import { clock, counted } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { command } from "./parts.ts";

/** `index` counts the report's findings, and then its unavoidable ones. */
export function findingCard(stage: Stage, finding: Finding, index: number): HTMLElement {
  const { story } = stage;
  const { code, count, faults, message, vehicle, time, preventedBy } = finding;
  const { runOf = [], drawn = [], report } = story.campaign ?? {};
  const isFound = index < (report?.findings.length ?? 0);
  const shown = runOf[index] ?? -1;
  const run = story.runs[shown];
  const when = `${faults.length > 0 ? `With ${faults.join(" and ")}` : "With no fault"}${time === undefined ? "" : `, at ${clock(time)}`}`;
  const who = story.members.length > 1 && vehicle !== undefined && !message.startsWith(vehicle);
  const open = (chosen: Run): void => {
    stage.tell(story, shown);
    stage.goTo(spotOf(finding, chosen, story));
  };
  return element(
    "article",
    { "data-tone": isFound ? "error" : "warning" },
    element(
      "div",
      { class: "campaign-lead" },
      element("h4", {}, `${isFound ? "✕" : "▲"} ${code}`),
      element("span", {}, `in ${counted(count, "run")}`),
      run
        ? button("Show its run", () => open(run))
        : element("small", { class: "quiet" }, "Its run is not in this report."),
    ),
    element("p", {}, `${when}: ${who ? `${vehicle}: ` : ""}${message}`),
    drawn[index] && element("p", {}, `Its seed drew ${drawn[index]}.`),
    preventedBy && element("p", {}, `It is prevented by ${preventedBy}.`),
    command(finding.command),
  );
}

export function checkCard({ kind, name, message, command: line }: Check): HTMLElement {
  return element(
    "article",
    { "data-tone": "error" },
    element("h4", {}, `✕ ${kind} ${name}`),
    element("p", {}, message),
    line && command(line),
  );
}

/** A run may break a limit long before it ends, and end for another cause. */
function spotOf({ time, vehicle }: Finding, { events, ending, seconds }: Run, { members }: Story): Spot {
  const named = members.findIndex(({ name }) => name === vehicle);
  const violation = events.find(
    (event) =>
      event.type === "violation" &&
      Math.abs(event.time - (time ?? Infinity)) < 0.01 &&
      (named < 0 || event.member === named),
  );
  if (violation) return violation;
  return named < 0 && ending?.spot ? ending.spot : { time: time ?? seconds, member: Math.max(named, 0) };
}
