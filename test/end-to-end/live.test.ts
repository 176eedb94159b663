// The built `run` flies the built `sim`. SORTIE_EVERY_LINK=1 flies every vehicle over every link, clean and bad.
import { commandLong, FrameWriter } from "../../src/adapters/mavlink/wire/index.ts";
import { openTransport } from "../../src/adapters/transport/open-transport.ts";
import { dryRun } from "../../src/index.ts";
import { callerOf, freeUdpPort, serialCable, startRun, startSim } from "../support/live.ts";
import { endingOf, failsafesOf, gap } from "../support/missions.ts";
import { describeWith } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const VEHICLES = {
  sub: {
    profile: "bluerov2",
    steps: "action [GotoWaypoint, x=5, y=2, depth=2] action [Surface]",
    end: [5, 2, 0],
    near: 1.2,
  },
  "sub in depth hold": {
    profile: "bluerov2",
    steps: "action [GotoWaypoint, x=5, y=2, depth=2] action [Surface]",
    end: [5, 2, 0],
    near: 2,
    simFlags: ["VISO_TYPE=1", "EK3_SRC1_POSXY=6"].flatMap((each) => ["--param", each]),
    runFlags: ["--drive", "depth-hold"],
  },
  copter: {
    profile: "quadrotor",
    steps: "action [Takeoff, altitude=3] action [GotoWaypoint, x=12, y=5, altitude=3] action [Land]",
    end: [12, 5, 0],
    near: 1,
  },
  rover: {
    profile: "rover",
    steps: "action [GotoWaypoint, x=6, y=3] action [GotoWaypoint, x=6, y=-2]",
    end: [6, -2, 0],
    near: 0.7,
  },
};
type Kind = keyof typeof VEHICLES;

const LINKS = ["udpout", "udpin", "tcp", "serial"] as const;
const QUALITIES = { clean: [], bad: ["--loss", "20%", "--delay", "300ms"] };
const ANY_PORT = "udpin://127.0.0.1:0";
const FAST = ["--speed", "30"];

function missionOf(profile: string, steps: string) {
  return scratch({
    "mission.json": JSON.stringify({
      vehicle: profile,
      tree: "tree.mdsl",
      origin: { lat: 47.6, lon: -122.3 },
    }),
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} action [SetMode, "DISARMED"] } }`,
  });
}

/** `link` is as `run` sees it. */
async function connect(file: string, link: (typeof LINKS)[number], flags: string[]) {
  if (link === "serial") {
    const { urls, unplug } = await serialCable();
    return { sim: await startSim(file, "--link", urls[0], ...flags), url: urls[1], unplug };
  }
  if (link === "udpin") {
    const url = `udpin://127.0.0.1:${await freeUdpPort()}`;
    return { sim: await startSim(file, "--link", callerOf(url), ...flags), url };
  }
  const sim = await startSim(file, "--link", link === "tcp" ? "tcp://127.0.0.1:0" : ANY_PORT, ...flags);
  return { sim, url: callerOf(sim.urls[0]) };
}

const COVERING_SET = [
  ["sub", "serial", "bad"],
  ["sub in depth hold", "udpin", "clean"],
  ["copter", "tcp", "bad"],
  ["rover", "udpout", "bad"],
] as const;
const EVERY_LINK = (Object.keys(VEHICLES) as Kind[]).flatMap((kind) =>
  LINKS.flatMap((link) => (["clean", "bad"] as const).map((quality) => [kind, link, quality] as const)),
);

type Flight = readonly [Kind, (typeof LINKS)[number], keyof typeof QUALITIES];
const FLIGHTS: readonly Flight[] = process.env.SORTIE_EVERY_LINK ? EVERY_LINK : COVERING_SET;

async function fly(kind: Flight[0], link: Flight[1], quality: Flight[2]) {
  const {
    profile,
    steps,
    end,
    near,
    simFlags = [],
    runFlags = [],
  } = { simFlags: undefined, runFlags: undefined, ...VEHICLES[kind] };
  const file = missionOf(profile, steps);
  const { sim, url, unplug } = await connect(file, link, [...FAST, ...QUALITIES[quality], ...simFlags]);

  const report = await startRun(file, url, ...runFlags).report();
  const truth = await sim.stop();
  await unplug?.();

  expect([endingOf(report), report.cause ?? report.error]).toEqual(["success", undefined]);
  expect(truth).toMatchObject({ armed: false, violations: [], counts: { armed: 1 } });
  expect(truth.events.filter(({ type }) => type === "failsafe")).toEqual([]);
  expect(gap(truth.position, end)).toBeLessThan(near);
  expect(gap(truth.position, report.vehicles[0].position)).toBeLessThan(near / 2);
}

describeWith("socat", "run against sim", () => {
  it.concurrent.each(FLIGHTS.filter(([, link]) => link === "serial"))("flies a %s over %s, %s", fly);
});

describe("run against sim", () => {
  it.concurrent.each(FLIGHTS.filter(([, link]) => link !== "serial"))("flies a %s over %s, %s", fly);

  it.concurrent("flies with the right signing key, and finds no vehicle with another", async () => {
    const file = missionOf("rover", "action [GotoWaypoint, x=2, y=0]");
    const [right, wrong] = ["open sesame", "open barley"].map((key) => [
      "--signing-key-file",
      scratch({ key }),
    ]);
    const { sim, url } = await connect(file, "udpout", [...FAST, ...right]);

    expect(await startRun(file, url, ...wrong, "--wait", "1.5s").ended).toBe(2);
    expect(sim.output).not.toMatch(/armed/);
    expect(endingOf(await startRun(file, url, ...right).report())).toBe("success");
    expect(gap((await sim.stop()).position, [2, 0, 0])).toBeLessThan(0.5);
  });
});

describe("a link that is cut for a while, at speed", () => {
  it.concurrent.each(["sub", "rover"] as const)("is waited out by a %s, as in a dry-run", async (kind) => {
    const { profile } = VEHICLES[kind];
    const steps =
      kind === "sub"
        ? "action [GotoWaypoint, x=20, y=0, depth=3] action [Surface]"
        : "action [GotoWaypoint, x=50, y=0]";
    const file = missionOf(profile, steps);
    const { sim, url } = await connect(file, "udpout", [...FAST, "--fault", "link@30+7"]);
    const report = await startRun(file, url).report();
    await sim.stop();

    const rehearsed = dryRun(file, { faults: ["link@20+7"] });
    expect([endingOf(report), failsafesOf(report)]).toEqual(["success", failsafesOf(rehearsed)]);
  });
});

describe("in mid-mission", () => {
  /** The vehicle has gone 2 m of a long leg, as the servo marks; a ground station is on a second link. */
  async function underWay(profile: string, ...simFlags: string[]) {
    const depth = profile === "bluerov2" ? ", depth=1" : "";
    const leg = (x: number) => `action [GotoWaypoint, x=${x}, y=0${depth}]`;
    const file = missionOf(
      profile,
      `all { ${leg(500)} sequence { wait [6000] action [SetServo, 9, 1900] } }`,
    );
    const sim = await startSim(file, "--link", ANY_PORT, "--link", ANY_PORT, ...FAST, ...simFlags);
    const run = startRun(file, callerOf(sim.urls[0]));
    await Promise.race([sim.printed(/servo 9/), run.ended.then(() => Promise.reject(new Error(run.output)))]);
    const order = async (command: number, ...params: number[]) => {
      const station = await openTransport(callerOf(sim.urls[1]), "client");
      station.send(
        new FrameWriter(254, 190).write(
          commandLong({ targetSystem: 1, targetComponent: 1, command, params }),
        ),
      );
      await station.close();
    };
    return { sim, run, order };
  }

  it.concurrent("a pilot's change of mode ends the run, which leaves the vehicle to the pilot", async () => {
    const { sim, run, order } = await underWay("bluerov2");
    await order(176, 1, 16);

    expect(endingOf(await run.report())).toBe("aborted: pilot-takeover");
    const { events, armed } = await sim.stop();
    expect(events.filter(({ type }) => type === "mode").map(({ detail }) => detail)).toEqual([
      "GUIDED",
      "POSHOLD",
    ]);
    expect(armed || events.at(-1)?.detail === "pilot input failsafe").toBe(true);
  });

  it.concurrent("a reboot ends the run, which does not arm again", async () => {
    const { sim, run, order } = await underWay("rover");
    await order(246, 1, 0, 0, 0, 0, 20190226);

    expect(await run.report()).toMatchObject({ outcome: "aborted", cause: { code: "autopilot-reboot" } });
    expect(await sim.stop()).toMatchObject({ armed: false, speed: 0, counts: { armed: 1, reboot: 1 } });
  });

  it.concurrent("a killed run leaves the vehicle stopped", async () => {
    const { sim, run } = await underWay("rover");
    await run.kill("SIGKILL");
    await sim.printed(/mode HOLD/);

    const truth = await sim.stop();
    expect(truth).toMatchObject({ speed: 0, violations: [] });
    expect(truth.distance).toBeGreaterThan(4);
  });
});
