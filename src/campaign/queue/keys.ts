import type { Redis } from "ioredis";
import type { Trial, TrialResult } from "../trial.ts";
import { CAMPAIGN_LEASE_MILLISECONDS, PREFIX } from "./board.ts";

export interface JobData {
  /** The hash of its bundle. */
  readonly mission: string;
  readonly trial: Trial;
}

/** An entry of a campaign's list of results. A job that was done twice has two. */
export interface Answer {
  readonly job: string;
  readonly result: TrialResult;
}

/** BullMQ gives none of its keys an expiry, and makes some anew whenever they have been empty. */
const QUEUE_KEYS = ["id", "meta", "events", "marker", "wait", "active", "stalled", "results"];
const KEEP = `for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ARGV[1]) end`;

/** The keys of one campaign: BullMQ's, and the list of results. */
export class CampaignKeys {
  readonly results: string;

  constructor(
    private readonly redis: Redis,
    private readonly id: string,
  ) {
    this.results = this.named("results");
  }

  named(name: string): string {
    return `${PREFIX}:${this.id}:${name}`;
  }

  /** Has the queue's keys, and `others`, expire one lease from now. */
  async keep(others: readonly string[] = []): Promise<void> {
    const keys = [...QUEUE_KEYS.map((name): string => this.named(name)), ...others];
    await this.redis.eval(KEEP, keys.length, ...keys, CAMPAIGN_LEASE_MILLISECONDS);
  }

  async sweep(): Promise<void> {
    for await (const found of this.redis.scanStream({ match: this.named("*"), count: 10_000 })) {
      const keys = found as string[];
      if (keys.length > 0) await this.redis.unlink(keys);
    }
  }
}
