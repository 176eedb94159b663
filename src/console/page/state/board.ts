import { element, fill } from "../dom.ts";
import { indexAt } from "../search.ts";
import { Windowed } from "../shell/windowed.ts";
import { clock, write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { boardRows, type BoardRow } from "./board-rows.ts";
import "./state.css";

/** A key is marked for this long after it changes. */
const RECENT_SECONDS = 3;

/** The chosen vehicle's blackboard, as it was at the stage's moment. */
export function boardPanel(stage: Stage): HTMLElement {
  let rows: BoardRow[] = [];
  let shownUpTo: number | undefined;
  const nothing = element("p", { class: "nothing" });
  const list = new Windowed(
    { role: "table", "aria-label": "Blackboard" },
    { height: 22, make: () => element("div", { class: "board-row", role: "row" }), mark },
  );

  function mark(target: HTMLElement, index: number): void {
    const row = rows[index];
    if (!row) return;
    const isRecent = "since" in row && stage.time - row.since < RECENT_SECONDS;
    const shown = JSON.stringify([row, isRecent]);
    if (target.dataset.shown === shown) return;
    target.dataset.shown = shown;
    target.classList.toggle("recent", isRecent);
    fill(target, ...cellsOf(row, isRecent));
  }

  stage.watch((changes) => {
    const cast = stage.story.members[stage.member];
    const board = stage.run?.members[stage.member]?.board;
    const upTo = indexAt(board?.time ?? [], stage.time);
    if (changes.has("story") || changes.has("focus") || upTo !== shownUpTo)
      rows = cast && board ? boardRows(cast, board, upTo) : [];
    shownUpTo = upTo;
    write(nothing, cast?.keys.length === 0 ? "This tree has no keys." : "No values at this moment.");
    nothing.hidden = rows.length > 0;
    list.root.hidden = !nothing.hidden;
    list.draw(rows.length);
  });
  return element("div", { class: "board" }, nothing, list.root);
}

function cellsOf(row: BoardRow, isRecent: boolean): HTMLElement[] {
  if ("call" in row)
    return [element("b", { role: "rowheader", class: "one-line board-call", title: row.call }, row.call)];
  const { name, value, since, isLocal } = row;
  return [
    element(
      "span",
      { role: "rowheader", class: `one-line${isLocal ? " board-local" : ""}`, title: name },
      name,
    ),
    element("code", { role: "cell", class: "one-line", title: value }, value),
    element("span", { role: "cell", class: "quiet", title: "Last changed" }, isRecent && "● ", clock(since)),
  ];
}
