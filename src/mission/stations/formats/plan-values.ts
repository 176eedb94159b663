import { ReadError } from "../../../basics/diagnostics.ts";
import { childOf } from "../../../basics/document.ts";
import type { DocumentNode } from "../../../basics/document.ts";
import { swapRemedy } from "../../../basics/geodesy.ts";
import { listOf, quote } from "../../../basics/words.ts";
import { isOnEarth } from "../items.ts";
import type { Cell, Point, Spot } from "../items.ts";

const SAVE_AGAIN = "Correct it, or save the plan again from QGroundControl.";

export function wrongValue(node: DocumentNode, name: string, wanted: string): ReadError {
  return new ReadError(node.place, {
    code: "wrong-type",
    message: `${name} must be ${wanted}.`,
    remedy: SAVE_AGAIN,
  });
}

export function need(parent: DocumentNode, key: string, owner: string): DocumentNode {
  if (parent.kind !== "map") throw wrongValue(parent, owner, "a set of keys");
  const child = childOf(parent, key);
  if (child) return child;
  const message = `${owner} needs the key ${quote(key)}.`;
  throw new ReadError(parent.place, { code: "missing-key", message, remedy: SAVE_AGAIN });
}

export function numberIn(node: DocumentNode, name: string): Cell {
  if (node.kind === "scalar" && Number.isFinite(node.value))
    return { value: node.value as number, place: node.place };
  throw wrongValue(node, name, "a number");
}

export function wholeNumberIn(node: DocumentNode, name: string): Cell {
  const cell = numberIn(node, name);
  if (Number.isInteger(cell.value) && cell.value >= 0) return cell;
  throw wrongValue(node, name, "a whole number");
}

/** JSON has no NaN, so a plan writes null. */
export function parameterIn(node: DocumentNode, name: string): Cell {
  return node.kind === "scalar" && node.value === null
    ? { value: NaN, place: node.place }
    : numberIn(node, name);
}

export function booleanIn(node: DocumentNode, name: string): boolean {
  if (node.kind === "scalar" && typeof node.value === "boolean") return node.value;
  throw wrongValue(node, name, "true or false");
}

/** A list that is left out is empty. */
export function listIn(node: DocumentNode | undefined, name: string): readonly DocumentNode[] {
  if (node && node.kind !== "list") throw wrongValue(node, name, "a list");
  return node?.items ?? [];
}

/** Reads [lat, lon] or [lat, lon, alt]. */
export function pointIn(node: DocumentNode, name: string, frame: number): Point {
  const [first, second, third, ...more] = listIn(node, name);
  if (!first || !second || more.length > 0)
    throw wrongValue(node, name, "a latitude and a longitude, and perhaps a height");
  const [lat, lon] = [numberIn(first, "A latitude"), numberIn(second, "A longitude")];
  if (!isOnEarth({ lat: lat.value, lon: lon.value }))
    throw new ReadError(lat.place, {
      code: "out-of-range",
      message: `${name} is at latitude ${lat.value}, longitude ${lon.value}, which is not on the earth.`,
      remedy: swapRemedy(lat.value) ?? SAVE_AGAIN,
    });
  const alt = third ? parameterIn(third, "A height") : { value: NaN, place: node.place };
  return { frame: { value: frame, place: node.place }, lat, lon, alt };
}

export function spotIn(node: DocumentNode, name: string): Spot {
  const { lat, lon } = pointIn(node, name, 0);
  return { lat: lat.value, lon: lon.value, place: lat.place };
}

/** Another version may keep the same thing under other keys, which would then be passed over unseen. */
export function checkVersion(section: DocumentNode, owner: string, known: readonly number[]): void {
  if (section.kind !== "map") throw wrongValue(section, owner, "a set of keys");
  const node = childOf(section, "version");
  const version = node && numberIn(node, "version");
  if (!version || known.includes(version.value)) return;
  throw new ReadError(version.place, {
    code: "unknown-version",
    message: `${owner} is at version ${version.value}, and Sortie reads ${listOf(known.map(String), "and")}.`,
    remedy: "Open the plan in QGroundControl 4 or 5, and save it again.",
  });
}
