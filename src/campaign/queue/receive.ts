import { existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Redis } from "ioredis";
import type { Bundle } from "../../mission/bundle.ts";
import { hasPlugins, unpackPlugins, type Parcel } from "../../mission/parcel.ts";
import { fetchFile } from "./file-store.ts";

/** Why a worker takes no part in a campaign, as "it …". */
export class Refusal extends Error {}

export interface Received {
  readonly parcel: Parcel;
  /** Removes what was written to the disk. */
  discard(): void;
}

/** Fetches a mission and all its files, each checked against its hash. Only plugins are written to the disk. */
export async function receive(redis: Redis, mission: string, trustPlugins: boolean): Promise<Received> {
  const bundle = JSON.parse((await fetchFile(redis, mission, "the list of files")).toString()) as Bundle;
  if (hasPlugins(bundle) && !trustPlugins)
    throw new Refusal("the mission has plugins, which are code, and it was started without --trust-plugins");
  const contents = new Map<string, Uint8Array>();
  for (const { sha256, path } of bundle.files) contents.set(sha256, await fetchFile(redis, sha256, path));
  if (!hasPlugins(bundle)) return { parcel: { bundle, contents }, discard: (): void => undefined };

  const folder = mkdtempSync(join(tmpdir(), "sortie-worker-"));
  const discard = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    // Packages do not travel. Plugins get those of the folder in which the worker was started.
    if (existsSync("node_modules"))
      symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    return { parcel: unpackPlugins({ bundle, contents }, join(folder, "plugins")), discard };
  } catch (thrown) {
    discard();
    throw thrown;
  }
}
