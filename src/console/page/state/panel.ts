import type { LocalizationState } from "../../../machines/localization.ts";
import type { Mode } from "../../../machines/manager.ts";
import { element, fill } from "../dom.ts";
import { indexAt } from "../search.ts";
import { write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { actionOf, readingsOf } from "./readings.ts";
import "./state.css";

type States = Readonly<Record<string, readonly [label: string, meaning: string]>>;

const MODES = {
  DISARMED: ["Disarmed", "Nobody drives."],
  ROV: ["ROV", "A pilot drives."],
  AUV: ["AUV", "The tree drives."],
} as const satisfies Record<Mode, unknown>;

const LOCALIZATIONS = {
  BOOT: ["Boot", "There is no pose yet."],
  RUN_NO_MAP: ["No map", "There is a pose, and no map yet."],
  RUN_LOCALIZED: ["Localized", "The vehicle is on its map."],
  RUN_NOT_LOCALIZED: ["Lost", "The vehicle has lost its map."],
} as const satisfies Record<LocalizationState, unknown>;

/** The chosen vehicle's readings, what it is doing, and the states of its two machines. */
export function statePanel(stage: Stage): HTMLElement {
  const readings = element("dl", { class: "readings" });
  const action = element("span", { class: "one-line" });
  const manager = machine("Manager", MODES);
  const localization = machine("Localization", LOCALIZATIONS);

  stage.watch(() => {
    const { run, member, time } = stage;
    const machines = run?.members[member]?.machines ?? [];
    const now = machines[indexAt(machines, time)];
    manager.mark(now?.mode);
    localization.mark(now?.localization);
    write(action, actionOf(stage, member));
    action.title = action.textContent;
    fill(
      readings,
      ...readingsOf(stage, member).map(({ name, text, isPastLimit }) =>
        element(
          "div",
          { "data-tone": isPastLimit ? "error" : undefined },
          element("dt", {}, name),
          element("dd", {}, isPastLimit && "▲", text),
        ),
      ),
    );
  });
  const doing = [element("span", { class: "quiet" }, "Doing"), action];
  return element("div", { class: "state" }, readings, ...doing, ...manager.parts, ...localization.parts);
}

function machine(name: string, states: States): { parts: HTMLElement[]; mark(state?: string): void } {
  const items = Object.entries(states).map(([state, [label, meaning]]) =>
    element("li", { "data-state": state, title: `${state}: ${meaning}` }, label),
  );
  return {
    parts: [
      element("span", { class: "quiet" }, name),
      element("ul", { class: "machine", "aria-label": name }, ...items),
    ],
    mark(state): void {
      for (const item of items) item.ariaCurrent = String(item.dataset.state === state);
    },
  };
}
