import { SortieError } from "../../basics/diagnostics.ts";
import { describeKind, parseQuantity, quantityRemedy } from "../../basics/units.ts";
import type { QuantityKind } from "../../basics/units.ts";
import { count, quote } from "../../basics/words.ts";
import type { PlanPose } from "../../services/planner/lattice.ts";

/** Reads the value of a flag, bare or with a unit, into SI. */
export function parseAmount(flag: string, text: string, kind: QuantityKind): number {
  const amount = parseQuantity(text);
  if (typeof amount === "number") return amount;
  if (amount?.is(kind)) return amount.si;
  const message = `${quote(text)}, in ${flag}, is not ${describeKind(kind)}.`;
  throw new SortieError("bad-option", message, quantityRemedy(text, kind));
}

/** Reads "X,Y,YAW" or "X,Y,Z,YAW". */
export function parsePose(flag: string, text: string): PlanPose {
  const parts = text.replace(/^\s*[[(](.*)[\])]\s*$/, "$1").split(",");
  if (parts.length !== 3 && parts.length !== 4)
    throw new SortieError(
      "bad-option",
      `${flag} must be X,Y,YAW or X,Y,Z,YAW, but ${quote(text)} has ${count(parts.length, "part")}.`,
      `Write it with decimal points, as in ${flag}=2.5,-1,90deg.`,
    );
  const yaw = parseAmount(flag, parts.pop() ?? "", "angle");
  const [x = 0, y = 0, z] = parts.map((part): number => parseAmount(flag, part, "length"));
  return z === undefined ? { x, y, yaw } : { x, y, z, yaw };
}
