import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, appendFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { mismatch } from "../../src/campaign/queue/build.ts";
import { Address } from "../../src/campaign/queue/connect.ts";
import { openQueue } from "../../src/campaign/queue/open-queue.ts";
import { packParcel } from "../../src/mission/parcel.ts";
import { PROJECT } from "../support/command.ts";
import { describeWith } from "../support/needs.ts";
import { freePort, startRedis, startSortie, until } from "../support/queue.ts";
import { scratch } from "../support/scratch.ts";

const PLAIN = {
  "plain.yaml": "vehicle: bluerov2\ntree: plain.mdsl\nfailsafes: { leak: continue }\n",
  "plain.mdsl": 'root { sequence { action [SetMode, "AUV"] action [GotoWaypoint, x=6, y=0, depth=2] } }',
};
const WITH_PLUGIN = {
  "own.yaml": "vehicle: rover\ntree: own.mdsl\nplugins: [nodes/own.ts]\n",
  "own.mdsl": "root { condition [IsFine] }",
  "nodes/own.ts": `import { defineCondition } from "sortie";
    import { fine } from "../lib/fine";
    export default defineCondition({ name: "IsFine", description: "It is.", test: () => fine });`,
  "lib/fine.ts": "export const fine: boolean = true;",
};

const TRIAL = { seed: 1, faults: [] };

function dryRun(file: string, runs: number, ...flags: string[]) {
  return startSortie(["dry-run", file, "--runs", String(runs), "--json", ...flags]);
}

function open(files: Record<string, string>, queue: string) {
  return openQueue({ queue, name: "test", parcel: packParcel(scratch(files), {}) });
}

/** The result of one run, or why there is none. */
async function runOne(...args: Parameters<typeof open>) {
  const runner = await open(...args);
  return runner
    .run(TRIAL)
    .then(
      ({ outcome }) => outcome,
      ({ message }: Error) => message,
    )
    .finally(() => runner.close());
}

/** A copy of the built package, with a line more. */
function otherBuild() {
  const home = dirname(scratch({ "package.json": readFileSync(join(PROJECT, "package.json")) }));
  cpSync(join(PROJECT, "dist"), join(home, "dist"), {
    recursive: true,
    filter: (path) => !path.endsWith("types"),
  });
  symlinkSync(join(PROJECT, "node_modules"), join(home, "node_modules"));
  appendFileSync(join(home, "dist/campaign-thread.js"), "\n// Changed.\n");
  return home;
}

test.each(["http://:s3cret@127.0.0.1:1", "redis://:s3cr/et@127.0.0.1:1", "redis://me:1#s3cret@127.0.0.1:1"])(
  "a malformed address is refused and not repeated: %s",
  (address) =>
    expect(() => new Address(address)).toThrow(/^(?!.*s3cr)The queue's address is not of the form/),
);

test.each([
  [{ version: "2.0.0" }, /runs Sortie 2\.0\.0, and the campaign 1\.0\.0/],
  [{ arithmetic: "other" }, /rounds otherwise/],
])("a worker with %j does not match", (difference, reason) => {
  const build = { version: "1.0.0", code: "a", arithmetic: "b" };
  expect(mismatch({ ...build, ...difference }, build)).toMatch(reason);
});

// Much of their time is spent waiting for a lease or a patience to run out.
describeWith("Redis", "campaigns on workers", () => {
  test.concurrent("give the bytes of a local run, though a worker is killed halfway", async () => {
    const [file, redis] = [scratch(PLAIN), await startRedis({ password: "s3cr/et" })];
    const [doomed, heir] = await Promise.all([redis.worker(), redis.worker()]);
    const [local, queued] = [dryRun(file, 30, "--jobs", "1"), dryRun(file, 30, "--queue", redis.url)];
    // Each holds two at most, so the one that dies has some.
    await until(async () => {
      const { given, held } = await redis.jobs();
      return given >= 15 && held >= 3;
    });
    await doomed.stop("SIGKILL");
    expect(JSON.parse((await local.ended).stdout)).toMatchObject({ runs: 30 });
    expect(await queued.ended).toEqual(await local.ended);

    await until(async () => (await redis.keys()).length === 0);
    const { status, stdout } = await heir.stop();
    expect(stdout).toMatch(/Joined plain[^]*Left plain[^]*Stopped after \d+ runs/);
    expect(stdout).not.toContain("s3cr");
    expect(status).toBe(0);
  });

  test.concurrent(
    "use no other build, no damaged file, and plugins only where they are allowed",
    async () => {
      const redis = await startRedis();
      const workers = await Promise.all([redis.worker(), redis.worker(["--trust-plugins"], otherBuild())]);
      const hash = createHash("sha256").update(PLAIN["plain.mdsl"]).digest("hex");
      await redis.client.set(`sortie:file:${hash}`, gzipSync("root { succeed }"));
      const [own, damaged] = await Promise.all([runOne(WITH_PLUGIN, redis.url), runOne(PLAIN, redis.url)]);
      expect(own).toMatch(/No worker at .* can run this campaign[^]*without --trust-plugins/);
      expect(own).toMatch(/another build/);
      expect(damaged).toMatch(/plain\.mdsl arrived damaged/);

      const trusting = await redis.worker(["--trust-plugins"]);
      const parcel = packParcel(scratch(WITH_PLUGIN), {});
      rmSync(dirname(parcel.bundle.file), { recursive: true });
      const notes: string[] = [];
      const runner = await openQueue({
        queue: redis.url,
        name: "own",
        parcel,
        onNote: (note) => notes.push(note),
      });
      expect(await runner.run(TRIAL)).toMatchObject({ outcome: "success" });
      await until(() => notes.length === 2);
      await runner.close();
      await Promise.all([...workers, trusting].map((worker) => worker.stop()));
      expect(readdirSync(trusting.cwd)).toEqual(["empty"]);
      expect(await redis.client.keys("*")).toEqual([]);
    },
  );

  test.concurrent("say that there is no Redis, no right password or no worker", async () => {
    const redis = await startRedis({ password: "s3cret" });
    await expect(open(PLAIN, `redis://:s3cret@127.0.0.1:${await freePort()}`)).rejects.toThrow(
      /^Cannot use Redis at redis:\/\/127\.0\.0\.1:\d+: nothing listens there\.$/,
    );
    await expect(open(PLAIN, `${redis.url}/99`)).rejects.toThrow(/DB index is out of range/);
    const denied = startSortie(["worker", "--queue", redis.url.replace("s3cret", "s3crat")]);
    expect(await runOne(PLAIN, redis.url)).toBe(`There is no worker at redis://127.0.0.1:${redis.port}.`);
    const { status, stderr } = await denied.ended;
    expect(stderr).toMatch(/^sortie: Redis at redis:\/\/127\S+ refused the user or the password\. .*\n$/);
    expect(status).toBe(2);
    expect(await redis.client.keys("*")).toEqual([]);
  });

  test.concurrent("leave nothing for good, and end when Redis or the last worker does", async () => {
    let redis = await startRedis();
    const worker = await redis.worker();
    const [sharing, interrupted] = [
      await open(PLAIN, redis.url),
      dryRun(scratch(PLAIN), 9999, "--queue", redis.url),
    ];
    await worker.says(/Joined plain/);
    expect(JSON.parse((await interrupted.stop()).stdout)).toMatchObject({ interruptedOf: 9999 });
    expect(await sharing.run(TRIAL)).toMatchObject({ outcome: "success" });
    // One campaign's two files and its list of them; and were it killed now, all would expire.
    await until(async () => {
      const keys = await redis.client.keys("*");
      const lives = await Promise.all(keys.map((key) => redis.client.pttl(key)));
      return keys.filter((key) => key.includes(":file:")).length === 3 && !lives.includes(-1);
    });

    await redis.stop();
    await expect(sharing.run(TRIAL)).rejects.toThrow(/Redis at .* stopped working/);
    await sharing.close();
    redis = await startRedis({ port: redis.port });
    await worker.says(/Waiting for it[^]*Working for/);

    const deserted = await open(PLAIN, redis.url);
    await deserted.run(TRIAL);
    expect((await worker.stop()).status).toBe(0);
    await expect(deserted.run(TRIAL)).rejects.toThrow(/The last worker has left/);
    await deserted.close();
    expect(await redis.client.keys("*")).toEqual([]);
  });
});
