import { element, fill } from "../dom.ts";
import { indexAt } from "../search.ts";
import { Windowed } from "../shell/windowed.ts";
import { clock } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { historyOf } from "./history.ts";
import "./state.css";

/** A key is marked for this long after it changes. */
const RECENT_SECONDS = 3;

/** The chosen vehicle's blackboard, as it was at the stage's moment. */
export function boardPanel(stage: Stage): HTMLElement {
  const keys = (): readonly string[] => stage.story.members[stage.member]?.keys ?? [];
  const nothing = element("p", { class: "nothing" }, "This tree has no keys.");
  const list = new Windowed(
    { role: "table", "aria-label": "Blackboard" },
    { height: 22, make: () => element("div", { class: "board-row", role: "row" }), mark },
  );

  function mark(row: HTMLElement, key: number): void {
    const board = stage.run?.members[stage.member]?.board;
    const change = board ? historyOf(board.key).last(key, indexAt(board.time, stage.time)) : -1;
    const [name, value, since] = [keys()[key], board?.value[change] ?? undefined, board?.time[change]];
    const isRecent = since !== undefined && stage.time - since < RECENT_SECONDS;
    if (row.dataset.shown === `${change} ${isRecent}`) return;
    row.dataset.shown = `${change} ${isRecent}`;
    row.classList.toggle("recent", isRecent);
    fill(
      row,
      element("span", { role: "rowheader", class: "one-line", title: name }, name),
      element(
        "code",
        { role: "cell", class: value === undefined ? "quiet" : "one-line", title: value },
        value ?? "not set",
      ),
      element(
        "span",
        { role: "cell", class: "quiet", title: "Last changed" },
        isRecent && "● ",
        since !== undefined && clock(since),
      ),
    );
  }

  stage.watch((changes) => {
    if (changes.has("story") || changes.has("focus")) list.clear();
    nothing.hidden = keys().length > 0;
    list.root.hidden = !nothing.hidden;
    list.draw(keys().length);
  });
  return element("div", { class: "board" }, nothing, list.root);
}
