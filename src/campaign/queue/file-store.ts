import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Redis } from "ioredis";
import { hashOf } from "../../mission/bundle.ts";
import { CAMPAIGN_LEASE_MILLISECONDS, campaignBoard, PREFIX } from "./board.ts";

/** Small enough that the beats between them get through on a slow network. */
const PIECE_BYTES = 2 ** 18;

// In one step, or a campaign that starts meanwhile could lose a file that it has just found there.
const RELEASE = `
  local notices = table.concat(redis.call('HVALS', KEYS[1]))
  for index, hash in ipairs(ARGV) do
    if not string.find(notices, hash, 1, true) then redis.call('UNLINK', KEYS[index + 1]) end
  end`;

export function fileKey(hash: string): string {
  return `${PREFIX}:file:${hash}`;
}

/** Does nothing if some campaign has stored it. `draft` is a key of the caller's own. */
export async function storeFile(
  redis: Redis,
  [hash, content]: readonly [string, Uint8Array],
  draft: string,
  signal: AbortSignal,
): Promise<void> {
  if ((await redis.pexpire(fileKey(hash), CAMPAIGN_LEASE_MILLISECONDS)) === 1) return;
  const packed = await promisify(gzip)(content, { level: 1 });
  for (let start = 0; start < packed.length; start += PIECE_BYTES) {
    signal.throwIfAborted();
    const piece = packed.subarray(start, start + PIECE_BYTES);
    await Promise.all([redis.append(draft, piece), redis.pexpire(draft, CAMPAIGN_LEASE_MILLISECONDS)]);
  }
  signal.throwIfAborted();
  await redis.rename(draft, fileKey(hash));
}

/** Throws unless what comes has that hash. */
export async function fetchFile(redis: Redis, hash: string, name: string): Promise<Buffer> {
  const packed = await redis.getBuffer(fileKey(hash));
  if (!packed) throw new Error(`${name} is not in Redis`);
  const content = await promisify(gunzip)(packed).catch((): undefined => undefined);
  if (!content || hashOf(content) !== hash) throw new Error(`${name} arrived damaged`);
  return content;
}

/** Deletes those that no campaign's notice names. */
export async function releaseFiles(redis: Redis, hashes: readonly string[]): Promise<void> {
  const keys = [campaignBoard(redis).key, ...hashes.map(fileKey)];
  await redis.eval(RELEASE, keys.length, ...keys, ...hashes);
}
