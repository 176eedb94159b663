import type { Point3 } from "../../../src/basics/vectors.ts";

function atSevenMetres(text: string): Point3[] {
  return text.split(" ").map((pair) => {
    const [x = NaN, y = NaN] = pair.split(",").map(Number);
    return { x, y, z: -7 };
  });
}

const LAP = "20,-13 10,-23 -10,-8 0,0";
const LAWN = "20,-13 17.5,-15.5 -2.5,-0.5 -5,-3 15,-18 12.5,-20.5 -7.5,-5.5 -10,-8 10,-23 0,0";

/** Orca4's missions, with the time at which its controller reaches the last waypoint. */
export const ROUTES = [
  { name: "loop", points: atSevenMetres(`0,0 ${LAP}`), seconds: 220.6 },
  { name: "double loop", points: atSevenMetres(`0,0 ${LAP} ${LAP}`), seconds: 419.8 },
  { name: "lawn mower", points: atSevenMetres(`0,0 ${LAWN}`), seconds: 455.1 },
];
