import type { Redis } from "ioredis";
import type { Build } from "./build.ts";

/** Every key starts with it. */
export const PREFIX = "sortie";
/** How often campaigns and workers renew their notices and read the others'. */
export const BEAT_MILLISECONDS = 250;
/** What a campaign has in Redis expires this long after its last beat. */
export const CAMPAIGN_LEASE_MILLISECONDS = 30_000;
const WORKER_LEASE_MILLISECONDS = 5000;

// Other versions read these two to say that they differ, so their keys and fields may only be added to.
export interface CampaignNotice {
  /** Also the name of its BullMQ queue. */
  readonly id: string;
  readonly name: string;
  readonly build: Build;
  /** The hash of its bundle. It is absent until all its files are in Redis. */
  readonly mission?: string | undefined;
  /** The hashes of the files that it needs kept. */
  readonly files: readonly string[];
}

export interface WorkerNotice {
  readonly id: string;
  readonly name: string;
  readonly build: Build;
  readonly jobs: number;
  /** The ids of the campaigns whose queues it has open. */
  readonly serving: readonly string[];
  /** By a campaign's id, as "it …". */
  readonly refusals: Readonly<Record<string, string>>;
}

// Deadlines are by Redis's clock, since those of the computers may differ.
const NOW = `local time = redis.call('TIME') local now = time[1] * 1000 + math.floor(time[2] / 1000)`;
const POST = `${NOW}
  local isNew = redis.call('HSET', KEYS[1], ARGV[1], string.format('%.0f', now + ARGV[3]) .. ' ' .. ARGV[2])
  redis.call('PEXPIRE', KEYS[1], ARGV[3])
  return isNew`;
const READ = `${NOW}
  local all, live = redis.call('HGETALL', KEYS[1]), {}
  for index = 1, #all, 2 do
    local deadline, notice = string.match(all[index + 1], '^(%d+) (.*)$')
    if deadline and tonumber(deadline) > now then table.insert(live, notice)
    else redis.call('HDEL', KEYS[1], all[index]) end
  end
  return live`;

/** Where campaigns, or workers, say that they are there. A notice that is not renewed goes. */
export class Board<Notice extends CampaignNotice | WorkerNotice> {
  constructor(
    private readonly redis: Redis,
    readonly key: string,
    private readonly leaseMilliseconds: number,
  ) {}

  /** True if it was not there. */
  async post(notice: Notice): Promise<boolean> {
    const text = JSON.stringify(notice);
    return (await this.redis.eval(POST, 1, this.key, notice.id, text, this.leaseMilliseconds)) === 1;
  }

  async read(): Promise<Notice[]> {
    const texts = (await this.redis.eval(READ, 1, this.key)) as string[];
    return texts.flatMap((text): Notice[] => {
      try {
        const notice = JSON.parse(text) as Notice;
        // An id goes into the pattern of the keys to delete.
        return /^[\da-f-]{36}$/.test(notice.id) && typeof notice.build.version === "string" ? [notice] : [];
      } catch {
        return [];
      }
    });
  }

  async withdraw(id: string): Promise<void> {
    await this.redis.hdel(this.key, id);
  }
}

export function campaignBoard(redis: Redis): Board<CampaignNotice> {
  return new Board(redis, `${PREFIX}:campaigns`, CAMPAIGN_LEASE_MILLISECONDS);
}

export function workerBoard(redis: Redis): Board<WorkerNotice> {
  return new Board(redis, `${PREFIX}:workers`, WORKER_LEASE_MILLISECONDS);
}
