import { randomUUID } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { SortieError } from "../../basics/diagnostics.ts";
import { Assignment, type Workplace } from "./assignment.ts";
import { BEAT_MILLISECONDS, campaignBoard, workerBoard } from "./board.ts";
import { readBuild } from "./build.ts";
import { Address } from "./connect.ts";
import { Turns } from "./turns.ts";

const RETRY_MILLISECONDS = 500;

export interface WorkOptions {
  readonly queue: string;
  /** How many run at once, of all campaigns together; without it, one for each core. */
  readonly jobs?: number | undefined;
  readonly trustPlugins?: boolean | undefined;
  readonly signal: AbortSignal;
  readonly onNote: (note: string) => void;
}

/**
 * Runs campaigns' trials until the signal comes, and resolves with how many. Rejects with SortieError if Redis cannot
 * be used at first, or refuses the password later. It waits out any other loss of Redis.
 */
export async function work(options: WorkOptions): Promise<number> {
  const { jobs = availableParallelism(), trustPlugins = false, signal, onNote } = options;
  const [address, build, turns] = [new Address(options.queue), readBuild(), new Turns(jobs)];
  let runs = 0;
  const onRun = (): void => void (runs += 1);
  // The next beat finds out about a loss.
  const connect = (): Promise<Redis> => address.connect((): void => undefined);
  let redis: Redis | undefined = await connect();
  let isKnownToWork = false;
  while (!signal.aborted) {
    const shift = redis && new Shift({ redis, build, jobs, turns, trustPlugins, onNote, onRun });
    try {
      await shift?.beat();
      isKnownToWork = true;
      const plugins = trustPlugins ? "plugins are run" : "no plugins";
      if (shift)
        onNote(`Working for ${address.shown}: Sortie ${build.version}, ${jobs} at once, ${plugins}.`);
      while (shift && (await rest(BEAT_MILLISECONDS, signal))) await shift.beat();
    } catch (thrown) {
      if (!isKnownToWork) throw address.failure(thrown);
      onNote(`${address.failure(thrown).message} Waiting for it.`);
    } finally {
      await shift?.end();
    }
    redis = (await rest(RETRY_MILLISECONDS, signal)) ? await connect().catch(unlessDenied) : undefined;
  }
  redis?.disconnect();
  return runs;
}

/** False if the signal came. */
function rest(milliseconds: number, signal: AbortSignal): Promise<boolean> {
  return sleep(milliseconds, true, { signal }).catch((): boolean => false);
}

function unlessDenied(thrown: unknown): undefined {
  if (thrown instanceof SortieError && thrown.code === "queue-denied") throw thrown;
  return undefined;
}

/** What a worker does while one connection lasts. */
class Shift {
  readonly #id = randomUUID();
  readonly #assignments = new Map<string, Assignment>();
  readonly #leaving = new Set<Promise<void>>();

  constructor(private readonly place: Workplace) {}

  /** Joins the campaigns that have come, leaves those that have gone, and says that it is there. */
  async beat(): Promise<void> {
    const { redis, build, jobs } = this.place;
    const campaigns = await campaignBoard(redis).read();
    for (const { mission, ...campaign } of campaigns)
      if (mission !== undefined && !this.#assignments.has(campaign.id))
        this.#assignments.set(campaign.id, new Assignment({ ...campaign, mission }, this.place));
    const gone = [...this.#assignments].filter(([id]) => !campaigns.some((each): boolean => each.id === id));
    const left = Promise.all(gone.map(([, assignment]) => this.#leave(assignment)));
    // Its notice must not lapse over a thread that is slow to end.
    if (gone.length > 0) await Promise.race([left, sleep(BEAT_MILLISECONDS)]);

    const all = [...this.#assignments];
    const serving = all.filter(([, { isServing }]): boolean => isServing);
    await Promise.all([
      workerBoard(redis).post({
        id: this.#id,
        name: `${hostname()}/${process.pid}`,
        build,
        jobs,
        serving: serving.map(([id]): string => id),
        refusals: Object.fromEntries(all.flatMap(([id, { refusal }]) => (refusal ? [[id, refusal]] : []))),
      }),
      ...serving.map(([, { keys }]) => keys.keep()),
    ]);
  }

  async end(): Promise<void> {
    const { redis } = this.place;
    const endings = Array.from(this.#assignments.values(), async (assignment): Promise<void> => {
      await assignment.end();
      await assignment.keys.keep();
    });
    await Promise.allSettled([...endings, ...this.#leaving]);
    await Promise.allSettled([workerBoard(redis).withdraw(this.#id)]);
    redis.disconnect();
  }

  /** Of a campaign that has ended, or was killed and cannot sweep. */
  #leave(assignment: Assignment): Promise<void> {
    this.#assignments.delete(assignment.campaign.id);
    const leaving: Promise<void> = assignment
      .end()
      .then(() => assignment.keys.sweep())
      .catch((): void => undefined)
      .finally((): void => void this.#leaving.delete(leaving));
    this.#leaving.add(leaving);
    return leaving;
  }
}
