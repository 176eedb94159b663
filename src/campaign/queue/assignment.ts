import { setTimeout as sleep } from "node:timers/promises";
import { Worker, type Job } from "bullmq";
import type { Redis } from "ioredis";
import { messageOf } from "../../basics/words.ts";
import { openPool } from "../pool/open-pool.ts";
import type { Runner, TrialResult } from "../trial.ts";
import { PREFIX, type CampaignNotice } from "./board.ts";
import { mismatch, readBuild, type Build } from "./build.ts";
import { CampaignKeys, type Answer, type JobData } from "./keys.ts";
import { receive, Refusal, type Received } from "./receive.ts";
import type { Turns } from "./turns.ts";

/** A dead worker's jobs are free again after about 4 s. A live one that is taken for dead only has runs done twice. */
const LOCKS = {
  lockDuration: 3000,
  lockRenewTime: 1000,
  stalledInterval: 500,
  maxStalledCount: Number.MAX_SAFE_INTEGER,
};
const CLOSING_MILLISECONDS = 2000;

/** What all of a worker's assignments share. */
export interface Workplace {
  readonly redis: Redis;
  readonly build: Build;
  readonly jobs: number;
  readonly turns: Turns;
  readonly trustPlugins: boolean;
  readonly onNote: (note: string) => void;
  readonly onRun: () => void;
}

/** One worker's part in one campaign. */
export class Assignment {
  refusal: string | undefined;
  /** It has the campaign's queue open. */
  isServing = false;
  readonly keys: CampaignKeys;
  readonly #title: string;
  readonly #held = new Set<Job<JobData>>();
  /** What ends the wait for each trial that is in the pool, which would never settle it once closed. */
  readonly #running = new Set<(result: undefined) => void>();
  #parts: { received: Received; pool: Runner; worker?: Worker<JobData> } | undefined;
  #ending: Promise<void> | undefined;
  #runs = 0;

  constructor(
    readonly campaign: CampaignNotice & { readonly mission: string },
    private readonly place: Workplace,
  ) {
    this.keys = new CampaignKeys(place.redis, campaign.id);
    this.#title = `${campaign.name} (${campaign.id.slice(0, 8)})`;
    this.#start().catch(this.#refuse);
  }

  /** Drops its runs, and hands their jobs back for other workers. */
  end(): Promise<void> {
    return (this.#ending ??= this.#close());
  }

  async #start(): Promise<void> {
    const { campaign, place } = this;
    const { redis, build, jobs } = place;
    const reason = mismatch(build, campaign.build);
    if (reason !== undefined) throw new Refusal(reason);
    if (mismatch(build, readBuild()))
      throw new Refusal("its Sortie has changed since it started; restart it");
    const received = await receive(redis, campaign.mission, place.trustPlugins);
    if (this.#ending) {
      received.discard();
      return;
    }
    try {
      this.#parts = { received, pool: openPool({ parcel: received.parcel, jobs }) };
    } catch (thrown) {
      received.discard();
      throw thrown;
    }
    const { pool } = this.#parts;
    // It holds one job ready for each that runs, so that no thread waits for the network.
    const options = { connection: redis, prefix: PREFIX, concurrency: 2 * jobs, drainDelay: 1, ...LOCKS };
    this.#parts.worker = new Worker<JobData>(campaign.id, (job) => this.#process(job, pool), options);
    // A lost lock does no harm, and a lost connection ends every assignment.
    this.#parts.worker.on("error", (): void => undefined);
    this.isServing = true;
    place.onNote(`Joined ${this.#title}.`);
  }

  /** A job that it cannot do must stay in the queue, so this never rejects. */
  async #process(job: Job<JobData>, pool: Runner): Promise<void> {
    this.#held.add(job);
    try {
      if (job.data.mission !== this.campaign.mission) throw new Error("a job names another mission");
      const result = await this.#run(job, pool);
      if (result && !this.#ending) {
        const answer: Answer = { job: job.id ?? "", result };
        await Promise.all([
          this.place.redis.rpush(this.keys.results, JSON.stringify(answer)),
          this.keys.keep(),
        ]);
        this.#held.delete(job);
        this.#runs += 1;
        this.place.onRun();
        return;
      }
    } catch (thrown) {
      this.#refuse(thrown);
    }
    await new Promise<never>((): void => undefined);
  }

  async #run({ data }: Job<JobData>, pool: Runner): Promise<TrialResult | undefined> {
    const giveBack = await this.place.turns.take();
    let drop: (result: undefined) => void = (): void => undefined;
    try {
      if (this.#ending) return undefined;
      return await new Promise((resolve, reject): void => {
        this.#running.add((drop = resolve));
        pool.run(data.trial).then(resolve, reject);
      });
    } finally {
      this.#running.delete(drop);
      giveBack();
    }
  }

  readonly #refuse = (thrown: unknown): void => {
    if (this.#ending || this.place.redis.status !== "ready") return;
    const reason = messageOf(thrown).replace(/\.$/, "");
    this.refusal = thrown instanceof Refusal ? reason : `it failed: ${reason}`;
    this.place.onNote(`Takes no part in ${this.#title}: ${this.refusal}.`);
    void this.end();
  };

  async #close(): Promise<void> {
    if (!this.#parts) return;
    const { received, pool, worker } = this.#parts;
    this.#parts = undefined;
    for (const drop of this.#running) drop(undefined);
    const leaveQueue = async (): Promise<void> => {
      await worker?.close(true);
    };
    const handBack = async (): Promise<void> => {
      await worker?.pause(true);
      await Promise.allSettled(Array.from(this.#held, (job) => job.moveToWait(job.token)));
    };
    for (const step of [handBack, leaveQueue])
      await Promise.race([step(), sleep(CLOSING_MILLISECONDS, undefined, { ref: false })]).catch(
        (): void => undefined,
      );
    this.isServing = false;
    await pool.close();
    received.discard();
    if (!this.refusal) this.place.onNote(`Left ${this.#title} after ${this.#runs} of its runs.`);
  }
}
