import type { Point2 } from "../../basics/vectors.ts";

/** Pixels from one letter to the next. */
export const LETTER_WIDTH = 9;
const UNIT = { x: 1.5, y: 5 / 3 };

/** A PNG has no fonts. Each letter is strokes through points, as two digits: 0 to 4 rightwards, 0 to 6 upwards. */
const STROKES: Partial<Record<string, string>> = {
  A: "002640 1232",
  B: "00063645443303 3342413000",
  C: "4536160501103041",
  D: "00062644422000",
  E: "46060040 0333",
  F: "460600 0333",
  G: "45361605011030414323",
  H: "0006 4046 0343",
  I: "1636 2620 1030",
  J: "3631201001",
  K: "0006 4602 1340",
  L: "060040",
  M: "0006224640",
  N: "00064046",
  O: "100105163645413010",
  P: "00063645443303",
  Q: "100105163645413010 2240",
  R: "00063645443303 2340",
  S: "453616050413334241301001",
  T: "0646 2620",
  U: "060110304146",
  V: "062046",
  W: "0610243046",
  X: "0046 0640",
  Y: "062346 2320",
  Z: "06460040",
  0: "100105163645413010",
  1: "152620 1030",
  2: "05163645440040",
  3: "05163645443323 334241301001",
  4: "30360242",
  5: "460604344341301001",
  6: "36160501103041423303",
  7: "064610",
  8: "13040516364544331302011030414233",
  9: "10304145361605041343",
  ".": "20",
  ",": "2110",
  ":": "21 24",
  "-": "1333",
  _: "0040",
  "=": "0242 0444",
  "(": "36242230",
  ")": "16242210",
};

/** The strokes of a text in capitals, whose baseline starts at `at`. */
export function strokesOf(text: string, at: Point2): Point2[][] {
  return Array.from(text.toUpperCase()).flatMap((letter, index) =>
    (STROKES[letter]?.split(" ") ?? []).map((stroke) =>
      Array.from(stroke.matchAll(/(.)(.)/g), ([, x, y]) => ({
        x: Math.round(at.x) + 0.5 + index * LETTER_WIDTH + Number(x) * UNIT.x,
        y: Math.round(at.y) - 0.5 - Number(y) * UNIT.y,
      })),
    ),
  );
}
