import type { RunView } from "../adapters/run-view.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { MissionEvent, Report } from "../dry-run/report.ts";
import type { Header } from "../log/log.ts";
import type { Loaded } from "../mission/load.ts";
import type { Flight } from "../replay/flight.ts";
import type { Status } from "./status.ts";

export interface Boarding {
  readonly flight: Flight;
  readonly header: Omit<Header, "live">;
  /** What answered on the link. */
  readonly vehicle: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Looks on at a run from inside, as the console does. It must not throw, and must be quick. */
export interface RunWatcher {
  /** Not on a resume. `as` names the member of a fleet. */
  onLoad(loaded: Loaded, as: string | undefined): void;
  /** The operator has agreed, and the first tick is to come. */
  onBoard(boarding: Boarding): void;
  onEvent(event: MissionEvent): void;
  /** Also before the mission has begun. */
  afterTick?(view: RunView, status: Status): void;
  onReport(report: Report): void;
}
