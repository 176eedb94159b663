import { element, fill } from "../dom.ts";
import { SIGNS } from "../events/cursor.ts";
import { Windowed } from "../shell/windowed.ts";
import { baseName } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { runningNodes } from "../state/running.ts";
import { linesOf, onShowLine, shortened, type Line } from "./lines.ts";
import "./source.css";

/** The mission's files. It turns to the chosen node's line, and to each action's as that starts. */
export function sourcePanel(stage: Stage): HTMLElement {
  let shown = 0;
  let chosen: Line | undefined;
  let running: readonly Line[] = [];
  let action: Line | undefined;
  const files = element("select", { "aria-label": "File", class: "pane-tool" });
  const list = new Windowed(
    { role: "list", "aria-label": "Lines", class: "source-lines" },
    { height: 19, make, mark },
  );

  function make(index: number): HTMLElement {
    const { sources, diagnostics } = stage.story;
    const found = diagnostics.filter(({ file, line }) => file === sources[shown]?.file && line === index + 1);
    const row = element(
      "div",
      { role: "listitem", "data-line": String(index + 1), "data-tone": found[0]?.severity },
      element("span", { class: "source-number" }, String(index + 1)),
      shortened(linesOf(sources[shown])[index] ?? ""),
      ...found.map(({ severity, message }) =>
        element("em", { "data-tone": severity }, `${SIGNS[severity]} ${message}`),
      ),
    );
    row.addEventListener("click", () => {
      const nodes = stage.story.members[stage.member]?.nodes ?? [];
      const node = nodes.findIndex(({ source, line }) => source === shown && line === index + 1);
      if (node >= 0) stage.focus(stage.member, node);
    });
    return row;
  }

  function mark(row: HTMLElement, index: number): void {
    const isHere = (place: Line | undefined): boolean => place?.source === shown && place.line === index + 1;
    row.ariaCurrent = String(isHere(chosen));
    row.classList.toggle("running", running.some(isHere));
    row.classList.toggle("acting", isHere(action));
  }

  function turnTo(place: Line | undefined): void {
    if (!place || !stage.story.sources[place.source]) return;
    if (place.source !== shown) list.clear();
    shown = place.source;
    list.reveal(place.line - 1);
  }

  function draw(): void {
    files.selectedIndex = shown;
    list.draw(linesOf(stage.story.sources[shown]).length);
  }

  /** Where a story opens: at its first error, or else at the top of the tree. */
  function opening(): Line | undefined {
    const { sources, diagnostics, members } = stage.story;
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (!error) return members[stage.member]?.nodes[0];
    return { source: sources.findIndex(({ file }) => file === error.file), line: error.line };
  }

  files.addEventListener("change", () => {
    turnTo({ source: files.selectedIndex, line: 1 });
    draw();
  });
  onShowLine((line) => {
    turnTo((chosen = line));
    draw();
  });
  stage.watch((changes) => {
    const { story, member, node } = stage;
    const [nodes, before] = [runningNodes(stage, member), action];
    [running, action] = [nodes, nodes.findLast(({ kind }) => kind === "action")];
    if (changes.has("story")) {
      fill(files, ...story.sources.map(({ file }) => element("option", { title: file }, baseName(file))));
      if (shown >= story.sources.length) shown = 0;
      list.clear();
    }
    if (changes.has("story") || changes.has("focus")) {
      chosen = story.members[member]?.nodes[node ?? -1];
      turnTo(chosen ?? action ?? opening());
    } else if (action !== before) turnTo(action);
    draw();
  });
  return element("div", { class: "source" }, files, list.root);
}
