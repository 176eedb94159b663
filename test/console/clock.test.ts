import { clock as terminalClock } from "../../src/cli/render-text.ts";
import { clock } from "../../src/console/page/shell/words.ts";

it.each([
  [0, 0, "0:00"],
  [59.99, 0, "1:00"],
  [209.6, 0, "3:30"],
  [59.999, 2, "0:59.99"],
  [0.1 + 0.7, 2, "0:00.80"],
  [65.05, 2, "1:05.05"],
  [3723, 0, "1:02:03"],
])("shows %s s, to %s decimals, as %s", (seconds, decimals, text) => {
  expect(clock(seconds, decimals)).toBe(text);
});

it.each([0.49, 0.5, 51.5, 209.6, 3599.5, 36_000.4])("writes %s s as the terminal does", (seconds) => {
  expect(clock(seconds)).toBe(terminalClock(seconds));
});
