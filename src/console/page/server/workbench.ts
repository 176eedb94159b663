import type { Run, Story } from "../../story/story.ts";
import { button, element, fill } from "../dom.ts";
import { write } from "../shell/words.ts";
import { errorsOf } from "../source/diagnostics.ts";
import type { Stage } from "../stage.ts";
import type { Connection } from "./connection.ts";
import { faultForm } from "./fault-form.ts";
import { isHeard } from "./staleness.ts";
import "./server.css";

type Trial = Pick<Run, "faults" | "seed">;

/** Changes the faults and the seed of the dry-run, and says what is being worked out. */
export function workbench(stage: Stage, connection: Connection): HTMLElement {
  /** What was last asked for, which is ahead of the run that is shown while Sortie works. */
  let trial: Trial = { faults: [], seed: 1 };
  let shownRun: Run | undefined;
  let shownRejection: Story | undefined;
  const form = faultForm(
    stage,
    (fault) => void rehearse({ ...trial, faults: [...new Set([...trial.faults, fault])] }),
  );
  const faults = element("span", { class: "faults" });
  const seed = element("input", { type: "number", min: "0", step: "1", required: "" });
  const command = element("input", {
    readonly: "",
    class: "command",
    "aria-label": "Command that repeats this run",
  });
  const busy = element("span", { class: "busy", role: "status" });
  const refusal = element("p", { class: "refusal", role: "alert" });
  const errors = element("div", { class: "kept-errors", role: "alert" });
  const controls = element(
    "fieldset",
    { "aria-label": "Workbench" },
    form,
    faults,
    element("label", {}, "Seed ", seed),
    command,
    busy,
  );
  const root = element("div", { class: "workbench", hidden: "" }, controls, refusal, errors);

  function adopt(next: Trial): void {
    trial = { faults: next.faults, seed: next.seed };
    if (document.activeElement !== seed) seed.value = String(trial.seed);
    const without = (fault: string): Trial => ({
      ...trial,
      faults: trial.faults.filter((each) => each !== fault),
    });
    fill(
      faults,
      ...trial.faults.map((fault) =>
        button(`${fault} ✕`, () => void rehearse(without(fault)), {
          "aria-label": `Remove ${fault}`,
          title: "Remove",
        }),
      ),
    );
  }

  async function rehearse(next: Trial): Promise<void> {
    const before = trial;
    adopt(next);
    const reason = await connection.order({ type: "rehearse", ...next });
    write(refusal, reason === undefined ? "" : `✕ ${reason}`);
    if (reason !== undefined) adopt(before);
  }

  seed.addEventListener("change", () => {
    if (seed.reportValidity()) void rehearse({ ...trial, seed: seed.valueAsNumber });
  });
  command.addEventListener("focus", () => command.select());
  connection.watch(() => {
    const { mode, pulse, rejected } = connection;
    root.hidden = mode !== "workbench";
    if (root.hidden) return;
    controls.disabled = !isHeard(connection);
    form.hidden = !stage.run;
    write(busy, pulse?.busy && !controls.disabled ? pulse.busy : "");
    document.body.classList.toggle("outdated", rejected !== undefined || busy.textContent !== "");
    if (stage.run && stage.run !== shownRun) {
      adopt((shownRun = stage.run));
      command.value = command.title = shownRun.command ?? "";
    }
    if (rejected === shownRejection) return;
    shownRejection = rejected;
    const note = element("p", { class: "nothing" }, "Below is the last run that passed the check.");
    fill(errors, ...(rejected ? [...errorsOf(rejected), note] : []));
  });
  return root;
}
