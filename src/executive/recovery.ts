import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { LocalizationSettings } from "../machines/localization-settings.ts";
import type { Cause } from "../tree/results.ts";
import type { StartedTree } from "../tree/runtime/tree-run.ts";
import { AscentWatch } from "./ascent-watch.ts";
import type { ExecutiveEvent } from "./events.ts";

/** The map must be tracked for this long, in seconds, before the search ends. */
const HELD_SECONDS = 1;
/** A route over floor that cannot be seen would be tried for ever. So many losses, each so soon after a search, end it. */
const MOST_RELAPSES = 4;
const RELAPSE_SECONDS = 30;

export interface RecoveryHost {
  readonly vehicle: Vehicle;
  /** The height at which the helm means the vehicle to be. */
  intendedZ(): number;
  /** Frees the axes, and returns the function that gives them back to their holders. */
  suspend(): () => void;
  emit(event: ExecutiveEvent): void;
}

interface Search {
  readonly tree: StartedTree;
  readonly since: number;
  readonly giveBack: () => void;
}

/** The `recover` policy: it sets the mission's tree aside while another looks for the map that was lost. */
export class Recovery {
  /** The time that searches have taken, for which the clock of the mission's tree stood still. */
  seconds = 0;
  readonly #ascent = new AscentWatch();
  #search: Search | undefined;
  #localized = false;
  /** When `#localized` last changed. */
  #since = 0;
  #foundAt = -Infinity;
  #relapses = 0;

  constructor(
    private readonly settings: LocalizationSettings,
    private readonly host: RecoveryHost,
    private readonly startTree: () => StartedTree,
  ) {}

  get isSearching(): boolean {
    return this.#search !== undefined;
  }

  /** Call before each tick of the mission's tree. Returns why the mission must fail, if it must. */
  tick(time: number): Cause | undefined {
    const { vehicle } = this.host;
    const localized = vehicle.localization === "RUN_LOCALIZED";
    if (localized !== this.#localized) [this.#localized, this.#since] = [localized, time];
    if (this.#search) return this.#pursue(this.#search, time);
    const planned = this.#ascent.explainsLoss(vehicle, this.host.intendedZ());
    if (vehicle.localization !== "RUN_NOT_LOCALIZED" || vehicle.mode !== "AUV" || planned) return undefined;
    return atLeast(time - this.#since, this.settings.recoveryDelay) ? this.#begin(time) : undefined;
  }

  /** Halts the search, if there is one, and gives the axes back. */
  halt(): void {
    this.#search?.tree.halt();
    this.#search?.giveBack();
    this.#search = undefined;
  }

  #begin(time: number): Cause | undefined {
    this.#relapses = this.#since - this.#foundAt < RELAPSE_SECONDS ? this.#relapses + 1 : 0;
    if (this.#relapses >= MOST_RELAPSES) {
      return lost(
        `The map was lost again straight after each of ${MOST_RELAPSES} searches, so the route may cross seafloor that cannot be seen. The lostPolicy newMap or continue would go on over it.`,
      );
    }
    this.host.emit({ type: "recovery", stage: "searching" });
    this.#search = { giveBack: this.host.suspend(), tree: this.startTree(), since: time };
    return this.#pursue(this.#search, time);
  }

  #pursue({ tree, since }: Search, time: number): Cause | undefined {
    const { recoveryTimeout } = this.settings;
    if (this.#localized && atLeast(time - this.#since, HELD_SECONDS)) {
      this.halt();
      this.seconds += time - since;
      this.#foundAt = time;
      this.host.emit({ type: "recovery", stage: "found" });
      return undefined;
    }
    const status = tree.tick(time);
    // A map that has only just come into view is given its second.
    if (this.#localized) return undefined;
    if (tree.failure) return lost(`The search for the map failed. ${tree.failure.message}`);
    if (status !== "running") return lost("The search ended without finding the map.");
    return atLeast(time - since, recoveryTimeout)
      ? lost(`The map was not found within recoveryTimeout, ${formatQuantity(recoveryTimeout, "duration")}.`)
      : undefined;
  }
}

function lost(message: string): Cause {
  return { code: "localization-lost", message };
}
