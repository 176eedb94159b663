import { clock } from "../../src/console/page/shell/words.ts";

it.each([
  [0, 0, "0:00"],
  [59.99, 0, "0:59"],
  [59.999, 2, "0:59.99"],
  [0.1 + 0.7, 2, "0:00.80"],
  [65.05, 2, "1:05.05"],
  [3723, 0, "1:02:03"],
])("shows %s s, to %s decimals, as %s", (seconds, decimals, text) => {
  expect(clock(seconds, decimals)).toBe(text);
});
