import type { Diagnostic } from "../../../basics/diagnostics.ts";
import type { Story } from "../../story/story.ts";
import { element, fill } from "../dom.ts";
import { SIGNS } from "../events/cursor.ts";
import { baseName } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { linesOf, showLine, shortened } from "./lines.ts";
import "./source.css";

/** What the check found. Pressing one shows its line in the source. */
export function diagnosticsPanel(stage: Stage): HTMLElement {
  const root = element("div", { class: "diagnostics" });
  stage.watch((changes) => {
    if (!changes.has("story")) return;
    const { sources, diagnostics } = stage.story;
    const entries = gravestFirst(diagnostics).map((diagnostic) => {
      const entry = entryOf("button", diagnostic, sources);
      const source = sources.findIndex(({ file }) => file === diagnostic.file);
      entry.addEventListener("click", () => showLine({ source, line: diagnostic.line }));
      return entry;
    });
    fill(root, ...entries);
  });
  return root;
}

/** The errors of a story that is not on the stage. */
export function errorsOf({ diagnostics, sources }: Story): HTMLElement[] {
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map((each) => entryOf("div", each, sources));
}

function gravestFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
}

function entryOf(tag: "button" | "div", diagnostic: Diagnostic, sources: Story["sources"]): HTMLElement {
  const { severity, code, message, remedy, file, line, column, length } = diagnostic;
  const text = shortened(linesOf(sources.find((source) => source.file === file))[line - 1] ?? "");
  const [start, end] = [column - 1, column - 1 + (length ?? 0)];
  return element(
    tag,
    { class: "diagnostic", "data-tone": severity },
    element("b", {}, `${SIGNS[severity]} ${message}`),
    element("span", { class: "quiet" }, `${baseName(file)}:${line}:${column} · ${severity} ${code}`),
    length !== undefined &&
      text !== "" &&
      element(
        "code",
        {},
        text.slice(0, start).trimStart(),
        element("u", {}, text.slice(start, end)),
        text.slice(end),
      ),
    remedy !== undefined && element("span", {}, remedy),
  );
}
