import type { ControlDefinition } from "../definitions.ts";
import { all } from "./all.ts";
import { fail } from "./fail.ts";
import { flip } from "./flip.ts";
import { lotto } from "./lotto.ts";
import { parallel } from "./parallel.ts";
import { race } from "./race.ts";
import { repeat, retry } from "./repeat.ts";
import { selector } from "./selector.ts";
import { sequence } from "./sequence.ts";
import { succeed } from "./succeed.ts";
import { timeout } from "./timeout.ts";
import { wait } from "./wait.ts";

export const CONTROLS: readonly ControlDefinition[] = [
  sequence,
  selector,
  parallel,
  race,
  all,
  lotto,
  repeat,
  retry,
  flip,
  succeed,
  fail,
  wait,
  timeout,
];
