import { SortieError } from "../../basics/diagnostics.ts";
import { BEAT_MILLISECONDS, type CampaignNotice, type WorkerNotice } from "./board.ts";
import { mismatch } from "./build.ts";

/** Time enough for a worker that was started along with the campaign. It is counted in beats, which a sleep stops. */
const PATIENCE_BEATS = 4000 / BEAT_MILLISECONDS;

/** Keeps count of the workers that can run a campaign. */
export class RollCall {
  /** How many trials they run at once. */
  jobs = 0;
  #idleBeats = 0;
  #hadWorkers = false;
  readonly #noted = new Set<string>();

  constructor(
    private readonly campaign: Pick<CampaignNotice, "id" | "build">,
    private readonly address: string,
    private readonly onNote: ((note: string) => void) | undefined,
  ) {}

  /** Once a beat. Throws SortieError when there has been none for too long. */
  take(workers: readonly WorkerNotice[]): void {
    const refusals: string[] = [];
    let hasServers = false;
    this.jobs = 0;
    for (const { name, build, jobs, serving, refusals: own } of workers) {
      const reason = mismatch(build, this.campaign.build) ?? own[this.campaign.id];
      if (reason !== undefined) refusals.push(`The worker ${name} takes no part: ${reason}.`);
      else {
        this.jobs += jobs;
        hasServers ||= serving.includes(this.campaign.id);
      }
    }
    this.#hadWorkers ||= hasServers;
    this.#idleBeats = this.jobs > 0 ? 0 : this.#idleBeats + 1;
    if (this.#idleBeats > PATIENCE_BEATS) throw this.#nobody(refusals);
    if (!hasServers) return;
    for (const refusal of refusals.filter((each): boolean => !this.#noted.has(each))) {
      this.#noted.add(refusal);
      this.onNote?.(refusal);
    }
  }

  #nobody(refusals: readonly string[]): SortieError {
    if (refusals.length > 0)
      return new SortieError(
        "no-worker",
        [`No worker at ${this.address} can run this campaign.`, ...refusals].join("\n"),
      );
    return new SortieError(
      "no-worker",
      this.#hadWorkers
        ? `The last worker has left ${this.address}.`
        : `There is no worker at ${this.address}.`,
      `Start one with sortie worker --queue ${this.address}, or leave out --queue.`,
    );
  }
}
