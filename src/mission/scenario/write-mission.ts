import { dirname, relative } from "node:path";
import { Document, visit } from "yaml";
import { childOf, textOf, toJson } from "../../basics/document.ts";
import type { DocumentNode } from "../../basics/document.ts";
import { pathFrom } from "../documents.ts";

/** A scenario's mission as YAML, with its paths made relative to `output`. */
export function writeMission(mission: DocumentNode, assumptions: readonly string[], output: string): string {
  const yaml = new Document(toJson(mission));
  const move = (...path: string[]): void => {
    const node = path.reduce(childOf, mission);
    const file = node && pathFrom(node.place, textOf(node) ?? "");
    if (file !== undefined) yaml.setIn(path, relative(dirname(output), file).replaceAll("\\", "/"));
  };
  const structures = childOf(childOf(mission, "world"), "structures");
  if (structures?.kind === "list")
    for (const index of structures.items.keys()) move("world", "structures", String(index), "file");
  move("world", "interestPoints");
  visit(yaml, {
    Seq(_, list): void {
      list.flow = list.toJSON().every((item): boolean => typeof item === "number");
    },
  });
  yaml.commentBefore = ["A bare angle is in radians.", ...assumptions].map((line) => ` ${line}`).join("\n");
  return yaml.toString({ flowCollectionPadding: false, lineWidth: 110 });
}
