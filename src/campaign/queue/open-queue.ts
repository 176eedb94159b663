import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { SortieError } from "../../basics/diagnostics.ts";
import { hashOf } from "../../mission/bundle.ts";
import type { Parcel } from "../../mission/parcel.ts";
import type { Runner, Trial, TrialResult } from "../trial.ts";
import { BEAT_MILLISECONDS, campaignBoard, PREFIX, workerBoard, type CampaignNotice } from "./board.ts";
import { readBuild } from "./build.ts";
import { Address } from "./connect.ts";
import { fileKey, releaseFiles, storeFile } from "./file-store.ts";
import { CampaignKeys, type Answer, type JobData } from "./keys.ts";
import { RollCall } from "./roll-call.ts";

/** For each thread of a worker: one that runs, one that the worker holds ready, and two on their way. */
const TRIALS_PER_JOB = 4;
/** After so long without a result, jobs are offered again, in case Redis has evicted them. */
const QUIET_BEATS = 10_000 / BEAT_MILLISECONDS;
const PARTING = { looks: 50, milliseconds: 20 };

export interface QueueOptions {
  readonly queue: string;
  readonly name: string;
  readonly parcel: Parcel;
  readonly onNote?: ((note: string) => void) | undefined;
}

interface Pending {
  readonly trial: Trial;
  readonly resolve: (result: TrialResult) => void;
  readonly reject: (error: SortieError) => void;
}

/** Has workers run the trials. Each campaign has a BullMQ queue of its own, which only fit workers open. */
export async function openQueue(options: QueueOptions): Promise<Runner> {
  const address = new Address(options.queue);
  const ending = new AbortController();
  const end = (error: SortieError): void => ending.abort(error);
  const redis = await address.connect(end);
  try {
    return new QueueRunner(options, address, redis, await address.connect(end), ending);
  } catch (thrown) {
    redis.disconnect();
    throw thrown;
  }
}

class QueueRunner implements Runner {
  readonly #id = randomUUID();
  readonly #pending = new Map<string, Pending>();
  readonly #mission: string;
  readonly #keys: CampaignKeys;
  readonly #rollCall: RollCall;
  readonly #queue: Queue<JobData>;
  readonly #tasks: Promise<void>[];
  #notice: CampaignNotice;
  #added = 0;
  #quietBeats = 0;

  constructor(
    { name, parcel, onNote }: QueueOptions,
    private readonly address: Address,
    private readonly redis: Redis,
    /** It blocks, waiting for results. */
    private readonly listener: Redis,
    private readonly ending: AbortController,
  ) {
    const bundle = Buffer.from(JSON.stringify(parcel.bundle));
    this.#mission = hashOf(bundle);
    const files = new Map([...parcel.contents, [this.#mission, bundle]]);
    this.#notice = { id: this.#id, name, build: readBuild(), files: [...files.keys()] };
    this.#keys = new CampaignKeys(redis, this.#id);
    this.#rollCall = new RollCall(this.#notice, address.shown, onNote);
    this.#queue = new Queue<JobData>(this.#id, {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 1 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.#queue.on("error", this.#fail);
    ending.signal.addEventListener("abort", (): void => {
      for (const { reject } of this.#pending.values()) reject(ending.signal.reason as SortieError);
    });
    // The notice comes first, since it is what keeps other campaigns from deleting the files.
    const posted = campaignBoard(redis).post(this.#notice);
    this.#tasks = [
      posted.then(() => this.#store(files)),
      posted.then(() => this.#beat()),
      this.#listen(),
    ].map((task) => task.catch(this.#fail));
  }

  get width(): number {
    return Math.max(this.#rollCall.jobs, 1) * TRIALS_PER_JOB;
  }

  run(trial: Trial): Promise<TrialResult> {
    return new Promise((resolve, reject): void => {
      this.ending.signal.throwIfAborted();
      const job = `run-${this.#added++}`;
      this.#pending.set(job, { trial, resolve, reject });
      this.#offer(job, trial).catch(this.#fail);
    });
  }

  async close(): Promise<void> {
    this.#pending.clear();
    this.#fail(new SortieError("queue-failed", "The campaign is over."));
    this.listener.disconnect();
    await Promise.all(this.#tasks);
    // If Redis is gone, all of it expires.
    await this.#clear().catch((): void => undefined);
    await this.#queue.close().catch((): void => undefined);
    this.redis.disconnect();
  }

  readonly #fail = (thrown: unknown): void => this.ending.abort(this.address.failure(thrown));

  /** BullMQ ignores a job whose id it has already. */
  async #offer(job: string, trial: Trial): Promise<void> {
    await this.#queue.add("trial", { mission: this.#mission, trial }, { jobId: job });
    await this.#keys.keep([this.#keys.named(job)]);
  }

  async #store(files: ReadonlyMap<string, Uint8Array>): Promise<void> {
    for (const file of files)
      await storeFile(this.redis, file, this.#keys.named("draft"), this.ending.signal);
    this.#notice = { ...this.#notice, mission: this.#mission };
    await this.#renew();
  }

  async #renew(): Promise<void> {
    const jobs = [...this.#pending.keys()].map((job): string => this.#keys.named(job));
    const [hadLapsed] = await Promise.all([
      campaignBoard(this.redis).post(this.#notice),
      this.#keys.keep([...jobs, ...this.#notice.files.map(fileKey)]),
    ]);
    if (hadLapsed)
      throw new SortieError(
        "queue-failed",
        `Redis at ${this.address.shown} no longer has this campaign: it was emptied, or this computer was suspended.`,
        "Run the campaign again.",
      );
  }

  async #beat(): Promise<void> {
    for (;;) {
      this.#rollCall.take(await workerBoard(this.redis).read());
      await sleep(BEAT_MILLISECONDS, undefined, { signal: this.ending.signal });
      await this.#renew();
      if (++this.#quietBeats % QUIET_BEATS === 0)
        await Promise.all(Array.from(this.#pending, ([job, { trial }]) => this.#offer(job, trial)));
    }
  }

  async #listen(): Promise<void> {
    const { results } = this.#keys;
    for (;;) {
      // Together, so that a far Redis costs one round trip for all that are there.
      const [first, rest] = await Promise.all([
        this.listener.blpop(results, 1),
        this.listener.lpop(results, this.width),
      ]);
      for (const text of [...(first?.slice(1) ?? []), ...(rest ?? [])]) {
        const { job, result } = JSON.parse(text) as Answer;
        this.#pending.get(job)?.resolve(result);
        this.#pending.delete(job);
        this.#quietBeats = 0;
      }
    }
  }

  async #clear(): Promise<void> {
    await campaignBoard(this.redis).withdraw(this.#id);
    // A worker makes keys for as long as it has the queue open. One that is later than this sweeps for itself.
    for (let look = 0; look < PARTING.looks; look++) {
      const workers = await workerBoard(this.redis).read();
      if (!workers.some(({ serving }): boolean => serving.includes(this.#id))) break;
      await sleep(PARTING.milliseconds);
    }
    await this.#keys.sweep();
    await releaseFiles(this.redis, this.#notice.files);
  }
}
