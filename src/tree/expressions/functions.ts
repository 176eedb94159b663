import { Quantity } from "../../basics/units.ts";
import { input, wrongType } from "../ports.ts";
import { isList, ValueError } from "../values.ts";
import type { Value } from "../values.ts";
import { commonDimension, dimensionOf, numeric, siOf, withDimension } from "./operators.ts";

type ExpressionFunction = (args: readonly Value[]) => Value;

function takes(
  name: string,
  arity: number,
  apply: (a: Value, b: Value) => Value,
): [string, ExpressionFunction] {
  return [
    name,
    (args): Value => {
      if (args.length === arity) return apply(args[0] ?? null, args[1] ?? null);
      const wanted = arity === 1 ? "one argument" : "two arguments";
      throw new ValueError(
        "wrong-arguments",
        `${name} takes ${wanted}, not ${args.length}.`,
        `Give it ${wanted}.`,
      );
    },
  ];
}

function ofOne(name: string, apply: (si: number) => number, power = 1): [string, ExpressionFunction] {
  return takes(name, 1, (value): Value => {
    const amount = numeric(value, `The argument of ${name}`);
    const [m, s, rad, kg] = dimensionOf(amount);
    return withDimension(apply(siOf(amount)), [m * power, s * power, rad * power, kg * power]);
  });
}

function ofTwo(name: string, apply: (a: number, b: number) => number): [string, ExpressionFunction] {
  return takes(name, 2, (a, b): Value => {
    const [x, y] = [numeric(a, `Each argument of ${name}`), numeric(b, `Each argument of ${name}`)];
    return withDimension(apply(siOf(x), siOf(y)), commonDimension(x, y, `take the ${name} of`));
  });
}

const angle = input.angle();

export const FUNCTIONS = new Map<string, ExpressionFunction>([
  ofOne("abs", Math.abs),
  ofOne("floor", Math.floor),
  ofOne("round", Math.round),
  ofOne("sqrt", Math.sqrt, 0.5),
  ofTwo("min", Math.min),
  ofTwo("max", Math.max),
  ofTwo("mod", (a, b): number => a - b * Math.floor(a / b)),
  takes("sin", 1, (value): Value => Math.sin(angle.read(value, "The argument of sin"))),
  takes("cos", 1, (value): Value => Math.cos(angle.read(value, "The argument of cos"))),
  takes("atan2", 2, (y, x): Value => {
    const [north, east] = [numeric(y, "Each argument of atan2"), numeric(x, "Each argument of atan2")];
    commonDimension(north, east, "take the atan2 of");
    return Quantity.of(Math.atan2(siOf(north), siOf(east)), "rad");
  }),
  takes("count", 1, (value): Value => {
    if (isList(value)) return value.length;
    throw wrongType("The argument of count", "a list", value);
  }),
]);
