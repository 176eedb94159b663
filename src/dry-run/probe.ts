import type { LogObserver } from "../log/log.ts";
import type { Commons } from "./commons.ts";
import type { Participant } from "./participant.ts";

/** Looks on at a dry-run, and may meddle in it. */
export interface Probe {
  observer(member: number): LogObserver;
  beforeTick(time: number, crew: readonly Participant[]): void;
  /** Every member has decided, so what each believes and what is true are of the same moment. */
  beforeMove?(time: number): void;
  /** Before the first tick, and after each. */
  betweenTicks?(time: number, commons: readonly Commons[]): void;
}
