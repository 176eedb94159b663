import type { Flight, Onlooker } from "../../replay/flight.ts";
import type { Witness } from "./witness.ts";

/** Tells a witness of a flight's nodes and ticks. Without `isJudged`, the limits are not held against what it believes. */
export function onlookerOf(flight: Flight, witness: Witness, isJudged: boolean): Onlooker {
  const { diary, onStart, onEnd, onAnswer } = witness;
  const { executive } = flight;
  return {
    onStart,
    onEnd,
    onAnswer,
    beforeTick(time): void {
      diary.time = time;
    },
    afterTick(): void {
      witness.sample(executive);
      if (isJudged) for (const violation of flight.violations) diary.violation(violation);
      witness.settle(executive);
    },
  };
}
