import { element } from "../dom.ts";
import { Windowed } from "../shell/windowed.ts";
import { clock } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { currentEvent, goToEvent, kindOf, SIGNS, stepEvent } from "./cursor.ts";
import "./events.css";

export function eventsPanel(stage: Stage): HTMLElement {
  let current = -1;
  const list = new Windowed(
    { role: "listbox", "aria-label": "Events", class: "events" },
    { height: 34, make, mark },
  );

  function make(index: number): HTMLElement {
    const event = stage.run?.events[index];
    if (!event) return element("div");
    const { members } = stage.story;
    const kind = kindOf(event);
    const who = members.length > 1 && element("b", {}, `${members[event.member]?.name ?? ""} `);
    const row = element(
      "div",
      { role: "option", id: `event-${index}`, "data-kind": kind, title: event.text },
      element("time", {}, clock(event.time)),
      element("span", { class: "sign", role: "img", "aria-label": kind }, SIGNS[kind]),
      element("span", { class: "event-text" }, who, event.text),
    );
    row.addEventListener("click", () => goToEvent(stage, index));
    return row;
  }

  function mark(row: HTMLElement, index: number): void {
    row.ariaSelected = String(index === current);
    row.classList.toggle("to-come", index > current);
  }

  list.root.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") stepEvent(stage, 1);
    else if (event.key === "ArrowUp") stepEvent(stage, -1);
    else if (event.key === "Enter") goToEvent(stage, current);
    else return;
    event.preventDefault();
  });
  stage.watch((changes) => {
    const before = current;
    current = currentEvent(stage);
    if (changes.has("story")) list.clear();
    if (changes.has("story") || current !== before) list.reveal(Math.max(0, current));
    list.root.setAttribute("aria-activedescendant", current < 0 ? "" : `event-${current}`);
    list.draw(stage.run?.events.length ?? 0);
  });
  return list.root;
}
