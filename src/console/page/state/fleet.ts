import { memberColour } from "../colours.ts";
import { button, element, fill } from "../dom.ts";
import { indexAt } from "../search.ts";
import { write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { actionOf, batteryOf } from "./readings.ts";
import "./state.css";

/** A card for each member of a fleet. Pressing one chooses whose tree, machines and blackboard are shown. */
export function fleetStrip(stage: Stage): HTMLElement {
  const root = element("nav", { class: "fleet", "aria-label": "Fleet" });
  let cards: Card[] = [];
  stage.watch((changes) => {
    if (changes.has("story")) {
      const { members } = stage.story;
      root.hidden = members.length < 2;
      cards = root.hidden ? [] : members.map(({ name }, member) => cardOf(stage, name, member));
      fill(root, ...cards.map(({ control }) => control));
    }
    for (const card of cards) card.update();
  });
  return root;
}

interface Card {
  readonly control: HTMLElement;
  update(): void;
}

function cardOf(stage: Stage, name: string, member: number): Card {
  const control = button("", () => stage.focus(member), {
    style: `--member: var(--${memberColour(member)})`,
  });
  const [state, battery] = [element("span"), element("span")];
  const action = element("span", { class: "one-line quiet" });
  fill(control, element("b", { class: "one-line" }, name), " ", state, " ", battery, " ", action);
  let [errorAt, searched] = [Infinity, 0];

  function update(): void {
    const { events = [], members = [] } = stage.run ?? {};
    for (; searched < events.length; searched++) {
      const event = events[searched];
      if (event?.member === member && event.level === "error") errorAt = Math.min(errorAt, event.time);
    }
    const machines = members[member]?.machines ?? [];
    const now = machines[indexAt(machines, stage.time)];
    const hasErred = errorAt <= stage.time;
    const { text, isPastLimit } = batteryOf(stage, member);
    write(
      state,
      `${hasErred ? "✕ " : ""}${now?.mode ?? "–"}${now?.localization === "RUN_NOT_LOCALIZED" ? ", lost" : ""}`,
    );
    write(battery, `${isPastLimit ? "▲" : ""}${text}`);
    write(action, actionOf(stage, member));
    state.classList.toggle("amiss", hasErred);
    battery.classList.toggle("amiss", isPastLimit === true);
    control.ariaPressed = String(stage.member === member);
  }
  return { control, update };
}
