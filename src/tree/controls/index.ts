import type { ControlDefinition } from "../definitions.ts";
import { all } from "./all.ts";
import { asyncFallback, asyncSequence } from "./async.ts";
import { blackboardChecks } from "./blackboard-check.ts";
import { catchNode } from "./catch.ts";
import { delay } from "./delay.ts";
import { fail } from "./fail.ts";
import { flip } from "./flip.ts";
import { foreach } from "./foreach.ts";
import { ifThenElse } from "./if-then-else.ts";
import { keepRunningUntilFailure } from "./keep-running.ts";
import { loops } from "./loop.ts";
import { lotto } from "./lotto.ts";
import { skipUnlessUpdated, waitValueUpdate } from "./on-update.ts";
import { parallelAll } from "./parallel-all.ts";
import { parallel } from "./parallel.ts";
import { pipelineSequence } from "./pipeline-sequence.ts";
import { precondition } from "./precondition.ts";
import { quorum } from "./quorum.ts";
import { race } from "./race.ts";
import { rateController } from "./rate-controller.ts";
import { reactiveFallback, reactiveSequence } from "./reactive.ts";
import { recoveryNode } from "./recovery-node.ts";
import { repeat, retry } from "./repeat.ts";
import { roundRobin } from "./round-robin.ts";
import { runOnce } from "./run-once.ts";
import { selector } from "./selector.ts";
import { sequenceWithMemory } from "./sequence-with-memory.ts";
import { sequence } from "./sequence.ts";
import { succeed } from "./succeed.ts";
import { numberedSwitches, switchNode } from "./switch.ts";
import { timeout } from "./timeout.ts";
import { tryCatch } from "./try-catch.ts";
import { wait } from "./wait.ts";
import { whileDoElse } from "./while-do-else.ts";

/** In the order of the reference: mistreevous's, Sortie's own, BehaviorTree.CPP's, then Nav2's. */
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
  foreach,
  catchNode,
  switchNode,
  reactiveSequence,
  reactiveFallback,
  sequenceWithMemory,
  asyncSequence,
  asyncFallback,
  quorum,
  parallelAll,
  ifThenElse,
  whileDoElse,
  tryCatch,
  delay,
  runOnce,
  keepRunningUntilFailure,
  precondition,
  skipUnlessUpdated,
  waitValueUpdate,
  ...numberedSwitches,
  ...loops,
  ...blackboardChecks,
  recoveryNode,
  pipelineSequence,
  roundRobin,
  rateController,
];
