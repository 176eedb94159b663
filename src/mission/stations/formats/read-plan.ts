import { ReadError } from "../../../basics/diagnostics.ts";
import type { Findings } from "../../../basics/diagnostics.ts";
import { childOf, placeAt, textOf } from "../../../basics/document.ts";
import type { DocumentNode } from "../../../basics/document.ts";
import type { Place } from "../../../basics/source.ts";
import { count, quote } from "../../../basics/words.ts";
import { describeItem, FRAMES, MAX_MISSION_ITEMS, nameOf, PARAMETERS } from "../items.ts";
import type { Cell, Item, ItemList, Parameter } from "../items.ts";
import {
  booleanIn,
  checkVersion,
  listIn,
  need,
  numberIn,
  parameterIn,
  pointIn,
  wholeNumberIn,
  wrongValue,
} from "./plan-values.ts";
import { readGeoFence, readRallyPoints } from "./read-plan-areas.ts";

export function isPlan(document: DocumentNode): boolean {
  return (
    document.kind === "map" &&
    (document.entries.has("fileType") || document.entries.has("mission")) &&
    !document.entries.has("tree")
  );
}

/** Reads a QGroundControl plan. An item that cannot be read is reported and left out. */
export function readPlan(plan: DocumentNode, findings: Findings): ItemList {
  const fileType = need(plan, "fileType", "A plan");
  if (textOf(fileType) !== "Plan")
    throw new ReadError(fileType.place, {
      code: "unknown-format",
      message: `Expected a QGroundControl file of the type "Plan", but found ${quote(textOf(fileType) ?? "")}.`,
      remedy: "Open it in QGroundControl, and save it as a .plan.",
    });
  checkVersion(plan, "The plan", [1]);
  const mission = need(plan, "mission", "A plan");
  checkVersion(mission, "mission", [2]);
  const optional = <T>(key: string, read: (node: DocumentNode, name: string) => T): T | undefined => {
    const node = childOf(mission, key);
    return node && findings.attempt(() => read(node, key));
  };

  const patterns: Place[] = [];
  const simple = listIn(need(mission, "items", "mission"), "items").flatMap(
    (node, position) => findings.attempt(() => simpleItemsOf(node, position + 1, patterns)) ?? [],
  );
  if (simple.length >= MAX_MISSION_ITEMS) {
    const message = `With home, the plan has more than the limit of ${count(MAX_MISSION_ITEMS, "item")}.`;
    throw new ReadError(placeAt(mission, "items"), {
      code: "size-limit",
      message,
      remedy: "Split the mission.",
    });
  }
  const items = simple.flatMap(
    (node, position) => findings.attempt(() => readItem(node, position + 1)) ?? [],
  );
  return {
    header: fileType.place,
    home: optional("plannedHomePosition", (node, name) => pointIn(node, name, FRAMES.seaLevel)),
    items: findings.hasErrors ? items : withJumpsByPosition(items, findings),
    zones: [],
    ...findings.attempt(() => readGeoFence(childOf(plan, "geoFence"), findings)),
    rallyPoints: findings.attempt(() => readRallyPoints(childOf(plan, "rallyPoints"))) ?? [],
    vehicleType: optional("vehicleType", wholeNumberIn),
    firmwareType: optional("firmwareType", wholeNumberIn)?.value,
    cruiseSpeed: optional("cruiseSpeed", numberIn)?.value,
    hoverSpeed: optional("hoverSpeed", numberIn)?.value,
    patterns,
  };
}

/** A survey or a corridor scan comes with the items that fly it. Other patterns leave that to QGroundControl. */
function simpleItemsOf(node: DocumentNode, number: number, patterns: Place[]): readonly DocumentNode[] {
  const type = need(node, "type", "An item");
  if (textOf(type) === "SimpleItem") return [node];
  if (textOf(type) !== "ComplexItem") throw wrongValue(type, "type", '"SimpleItem" or "ComplexItem"');
  const kind = need(node, "complexItemType", "A complex item");
  const held = listIn(childOf(childOf(node, "TransectStyleComplexItem"), "Items"), "Items");
  if (held.length === 0)
    throw new ReadError(kind.place, {
      code: "unsupported-command",
      message: `Entry ${number} of the plan is a pattern, ${quote(textOf(kind) ?? "")}, whose waypoints are not in the file.`,
      remedy:
        "Replace it with a survey, a corridor scan or waypoints; or upload it, download it again and save that.",
    });
  patterns.push(kind.place);
  return held;
}

function readItem(node: DocumentNode, position: number): Item {
  const written = need(node, "params", "An item");
  // Before QGroundControl 3.3 the last three stood apart.
  const values = [...listIn(written, "params"), ...listIn(childOf(node, "coordinate"), "coordinate")];
  if (values.length !== PARAMETERS.length) throw wrongValue(written, "params", "a list of seven values");
  const parameters = values.map((value, at) => [PARAMETERS[at], parameterIn(value, "A parameter")]);
  const command = wholeNumberIn(need(node, "command", "An item"), "command");
  const [id, goesOn] = [childOf(node, "doJumpId"), childOf(node, "autoContinue")];
  return {
    ...(Object.fromEntries(parameters) as Record<Parameter, Cell>),
    index: { value: id ? wholeNumberIn(id, "doJumpId").value : position, place: command.place },
    frame: wholeNumberIn(need(node, "frame", "An item"), "frame"),
    command,
    autocontinue: {
      value: Number(!goesOn || booleanIn(goesOn, "autoContinue")),
      place: (goesOn ?? node).place,
    },
  };
}

/** In a plan, a jump names the doJumpId of its target. */
function withJumpsByPosition(items: readonly Item[], findings: Findings): Item[] {
  const positions = new Map<number, number | "several">();
  for (const [at, { index }] of items.entries())
    positions.set(index.value, positions.has(index.value) ? "several" : at + 1);
  return items.map((item): Item => {
    if (nameOf(item) !== "DO_JUMP") return item;
    const position = positions.get(item.p1.value);
    if (typeof position === "number") return { ...item, p1: { ...item.p1, value: position } };
    findings.error(item.p1.place, {
      code: "bad-jump",
      message: `${describeItem(item)} jumps to ${item.p1.value}, which is the doJumpId of ${position ? "several items" : "no item"}.`,
      remedy: "Give the doJumpId of exactly one item.",
    });
    return item;
  });
}
