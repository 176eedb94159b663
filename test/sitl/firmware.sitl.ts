import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { networkInterfaces, tmpdir } from "node:os";
import { join } from "node:path";
import { common, keyOfPassphrase, message } from "../../src/adapters/mavlink/wire/index.ts";
import { Autopilot, HOME, SPEEDUP } from "./autopilot.ts";
import { VEHICLES, type Vehicle } from "./vehicles.ts";

const SORTIE = join(__dirname, "../../dist/sortie.js");
const LONGEST_RUN = 180;
const folder = mkdtempSync(join(tmpdir(), "sortie-sitl-"));
let autopilot: Autopilot;
let child: ChildProcess | undefined;

function missionOf({ profile, settings }: Vehicle, steps: string) {
  const tree = `root { sequence { action [SetMode, "AUV"] ${steps} action [SetMode, "DISARMED"] } }`;
  writeFileSync(join(folder, "tree.mdsl"), tree);
  writeFileSync(
    join(folder, "mission.json"),
    JSON.stringify({ vehicle: profile, tree: "tree.mdsl", origin: HOME, ...settings }),
  );
  return join(folder, "mission.json");
}

/** Starts the built command, and gives its report. */
async function run(vehicle: Vehicle, steps: string, ...more: string[]) {
  const flags = [
    ...(more.includes("--link") ? [] : ["--link", autopilot.link]),
    "--clock",
    "vehicle",
    "--yes",
    "--json",
    ...vehicle.flags,
    ...more,
  ];
  const started = (child = spawn(process.execPath, [SORTIE, "run", missionOf(vehicle, steps), ...flags]));
  const printed = { out: "", err: "" };
  started.stdout.on("data", (text) => (printed.out += text));
  started.stderr.on("data", (text) => (printed.err += text));
  const guard = setTimeout(() => started.kill("SIGKILL"), (1000 * LONGEST_RUN) / SPEEDUP);
  await once(started, "close");
  clearTimeout(guard);
  if (process.env.SORTIE_SITL_TRACE) process.stderr.write(printed.err);
  return printed.out ? JSON.parse(printed.out) : printed;
}

const underWay = ({ speed }: Vehicle) =>
  autopilot.until("speed", () => autopilot.truth.speed > speed && autopilot.truth.x > 3);

function expectAtRest() {
  expect(autopilot.truth.speed).toBeLessThan(0.15);
  expect(autopilot.truth.turn).toBeLessThan(0.05);
}

beforeAll(() => {
  if (
    Object.values(networkInterfaces())
      .flat()
      .some((address) => !address!.internal)
  )
    throw new Error(
      "SITL listens on every interface. Use `npm run test:sitl`, which gives it only loopback.",
    );
});
beforeEach(() => void (autopilot = new Autopilot()));
afterEach(async () => {
  child?.kill("SIGKILL");
  await autopilot.stop();
});
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(VEHICLES)("$name", (vehicle) => {
  const start = (parameters = {}) =>
    autopilot.start(
      { ...vehicle.build, parameters: { ...vehicle.build.parameters, ...parameters } },
      vehicle.hasGps,
    );

  it("flies a mission within 15 % of its dry-run", async () => {
    const dry = JSON.parse(
      execFileSync(process.execPath, [
        SORTIE,
        "dry-run",
        missionOf(vehicle, vehicle.route),
        "--json",
      ]).toString(),
    );
    await start();
    const real = await run(vehicle, vehicle.route);

    expect(real).toMatchObject({ outcome: "success", cause: null });
    const [east, north, tolerance] = vehicle.end;
    const miss = Math.hypot(autopilot.truth.x - east, autopilot.truth.y - north);
    const figures = (seconds: number, metres: number) => `${seconds.toFixed(1)} s, ${metres.toFixed(1)} m`;
    process.stdout.write(
      `${real.link.vehicle} (${vehicle.name}): dry-run ${figures(dry.seconds, dry.vehicles[0].distance)}; ` +
        `SITL ${figures(real.seconds, autopilot.distance)}, ending ${miss.toFixed(1)} m from the last waypoint\n`,
    );
    expect(autopilot.armed).toBe(false);
    expect(miss).toBeLessThan(tolerance);
    expect(Math.abs(dry.seconds / real.seconds - 1)).toBeLessThan(0.15);
    expect(Math.abs(dry.vehicles[0].distance / autopilot.distance - 1)).toBeLessThan(0.15);
  });

  it("gives the autopilot's words for a refused arming", async () => {
    await start(vehicle.spoil);
    const report = await run(vehicle, vehicle.dash);

    expect(report).toMatchObject({
      outcome: "failure",
      cause: { message: expect.stringMatching(vehicle.words) },
    });
    expect(autopilot.armed).toBe(false);
  });

  it("leaves the vehicle to a pilot who changes its mode", async () => {
    await start({ FS_PILOT_INPUT: 1, FS_GCS_ENABLE: 0 });
    // With no failsafe to stop it, only Sortie's last words can.
    const report = run(vehicle, vehicle.dash, "--allow", "drives-on");
    await underWay(vehicle);
    autopilot.command(176, 1, vehicle.pilotMode);

    expect(await report).toMatchObject({ outcome: "aborted", cause: { code: "pilot-takeover" } });
    await autopilot.pass(6);
    expect(autopilot).toMatchObject({ mode: vehicle.pilotMode, armed: true });
    expectAtRest();
  });

  it("stops by itself when Sortie is killed", async () => {
    await start();
    const report = run(vehicle, vehicle.dash);
    await underWay(vehicle);
    await autopilot.pass(3);
    const { x, speed } = autopilot.truth;
    child!.kill("SIGKILL");
    await report;
    await autopilot.pass(10);

    process.stdout.write(
      `${vehicle.name}: killed at ${speed.toFixed(1)} m/s, it went ${(autopilot.truth.x - x).toFixed(1)} m further\n`,
    );
    expectAtRest();
  });

  it("is made safe by Ctrl-C", async () => {
    await start();
    const report = run(vehicle, vehicle.dash);
    await underWay(vehicle);
    child!.kill("SIGINT");

    expect(await report).toMatchObject({ outcome: "aborted", cause: { code: "operator-abort" } });
    await autopilot.pass(3);
    expect(autopilot.armed).toBe(false);
    expect(Math.abs(autopilot.truth.z)).toBeLessThan(0.6);
  });
});

describe("a halt before the acknowledgement", () => {
  const copter = VEHICLES.find(({ name }) => name === "ArduCopter")!;

  it("ends a take-off", async () => {
    await autopilot.start(copter.build, true);
    let highest = 0;
    const watch = setInterval(() => (highest = Math.max(highest, autopilot.truth.z)), 10);
    // The other branch wins on the tick after the command has left.
    const report = await run(copter, "race { wait [50] action [Takeoff, 30] } wait [8000] action [Land]");
    clearInterval(watch);

    expect(report.steps.find(({ node }: { node: string }) => node.startsWith("Takeoff"))).toMatchObject({
      result: "halted",
    });
    expect(highest).toBeLessThan(1);
    expect(autopilot.armed).toBe(false);
  });
});

describe("a break in the mission", () => {
  const [sub, depthHold, copter, rover] = VEHICLES as [Vehicle, Vehicle, Vehicle, Vehicle];
  const LAND = 9;
  let logs = 0;
  const waypointsOf = ({ events }: { events: { type: string }[] }) =>
    events.filter(({ type }) => type === "waypoint").length;

  function expectFinished({ route, end: [east, north, tolerance] }: Vehicle, report: never) {
    expect(report).toMatchObject({ outcome: "success", cause: null });
    expect(waypointsOf(report)).toBe(route.split("GotoWaypoint").length - 1);
    expect(autopilot.armed).toBe(false);
    expect(Math.hypot(autopilot.truth.x - east, autopilot.truth.y - north)).toBeLessThan(tolerance);
  }

  it.each([
    { vehicle: copter, state: "in its failsafe landing", isReady: () => autopilot.mode === LAND },
    { vehicle: copter, state: "landed and disarmed", isReady: () => !autopilot.armed },
    { vehicle: sub, state: "disarmed", isReady: () => !autopilot.armed },
    { vehicle: depthHold, state: "disarmed", isReady: () => !autopilot.armed },
    { vehicle: rover, state: "stopped", isReady: () => autopilot.truth.speed < 0.1 },
  ])("$vehicle.name is resumed after a kill, $state", async ({ vehicle, isReady }) => {
    const failsafe = vehicle === copter && { FS_GCS_ENABLE: 5 };
    const parameters = { ...vehicle.build.parameters, ...failsafe };
    await autopilot.start({ ...vehicle.build, parameters }, vehicle.hasGps);
    const log = join(folder, `killed-${logs++}.mcap`);
    const killed = run(vehicle, vehicle.route, "--log", log);
    await underWay(vehicle);
    await autopilot.pass(4);
    child!.kill("SIGKILL");
    await killed;
    await autopilot.until("failsafe", isReady);

    expectFinished(vehicle, await run(vehicle, vehicle.route, "--resume", log));
  });

  it.each([copter, sub])("$name is taken back from a pilot who has disarmed it", async (vehicle) => {
    await autopilot.start(vehicle.build, true);
    const report = run({ ...vehicle, settings: { onTakeover: "pause" } }, vehicle.route);
    await underWay(vehicle);
    autopilot.command(176, 1, vehicle.pilotMode);
    await autopilot.pass(2);
    expect(autopilot.mode).toBe(vehicle.pilotMode);
    if (vehicle === copter) autopilot.command(176, 1, LAND);
    else autopilot.command(400, 0);
    await autopilot.until("disarming", () => !autopilot.armed);
    await autopilot.pass(5);
    expect(autopilot.armed).toBe(false);
    child!.stdin!.write("resume\n");

    expectFinished(vehicle, await report);
  });
});

describe("besides", () => {
  const [sub, , copter, rover] = VEHICLES as [Vehicle, Vehicle, Vehicle, Vehicle];
  const start = ({ build }: Vehicle, parameters = {}) =>
    autopilot.start({ ...build, parameters: { ...build.parameters, ...parameters } }, true);

  it("a Rover that demands signatures is driven only with its key", async () => {
    await start(rover);
    const secretKey = [...keyOfPassphrase("open sesame")];
    autopilot.send(
      message(common.SetupSigning, { targetSystem: 1, targetComponent: 1, secretKey, initialTimestamp: 1n }),
    );
    await autopilot.pass(1);
    const keyFile = join(folder, "key");
    writeFileSync(keyFile, "open sesame\n");
    const leg = "action [GotoWaypoint, x=5, y=0]";

    expect(await run(rover, leg, "--wait", "5s")).not.toMatchObject({ outcome: "success" });
    expect(await run(rover, leg, "--signing-key-file", keyFile)).toMatchObject({ outcome: "success" });
  });

  it("a Sub in depth hold, with a profile that is not its own, ends far from where it reckons", async () => {
    const stock = { ...VEHICLES[1], profile: "bluerov2" };
    await autopilot.start(stock.build, false);
    const report = await run(stock, stock.route);
    const miss = Math.hypot(autopilot.truth.x - 12, autopilot.truth.y + 8);

    process.stdout.write(
      `Depth hold with the stock profile: ${autopilot.distance.toFixed(1)} m, ending ${miss.toFixed(1)} m off\n`,
    );
    expect(report.outcome).toBe("success");
    expect(miss).toBeGreaterThan(4);
  });

  it("a Sub that leaks surfaces, and is disarmed there", async () => {
    await start(sub, { FS_LEAK_ENABLE: 2 });
    const report = run(sub, sub.dash);
    await underWay(sub);
    autopilot.leak();

    expect(await report).toMatchObject({ outcome: "aborted", cause: { code: "leak" } });
    expect([autopilot.armed, autopilot.truth.z > -0.6]).toEqual([false, true]);
  });

  it("a Copter that lands and takes off again flies on", async () => {
    await start(copter);
    const hop = "action [Takeoff, 3] action [Land]";

    expect(await run(copter, `${hop} ${hop} wait [15s] ${hop}`)).toMatchObject({
      outcome: "success",
      cause: null,
    });
  });

  it("a Copter whose motors are cut as it lands is not armed again", async () => {
    await start(copter);
    const report = run(copter, "action [Takeoff, 4] action [Land] action [Takeoff, 4] action [Land]");
    await autopilot.until("a descent", () => autopilot.mode === 9 && autopilot.truth.z < 2);
    autopilot.command(400, 0, 21196);

    expect(await report).toMatchObject({ outcome: "aborted", cause: { code: "disarmed" } });
    expect(autopilot.armed).toBe(false);
  });

  it("a Copter works its mount, camera, gripper and servo, over TCP", async () => {
    const mount = { MNT1_TYPE: 1, SERVO9_FUNCTION: 7, SERVO10_FUNCTION: 6 };
    const camera = { CAM1_TYPE: 1, SERVO11_FUNCTION: 10 };
    const gripper = { GRIP_ENABLE: 1, GRIP_TYPE: 1, GRIP_GRAB: 1850, SERVO12_FUNCTION: 28 };
    await start(copter, { ...mount, ...camera, ...gripper });
    const equipped = { ...copter, profile: { extends: "quadrotor", payload: { grippers: 1, servos: 16 } } };
    const steps = [
      'action [Takeoff, 5] action [SetCameraMode, "survey"] action [Capture] action [SetTrigger, "distance", 10m]',
      "parallel { action [GotoWaypoint, x=45, y=0, altitude=5] action [PointGimbal, pitch=90deg] }",
      'action [SetTrigger, "manual"] action [PointGimbal, pitch=35deg, yaw=45deg]',
      'action [Gripper, "grab"] action [SetServo, 13, 1700] action [Land]',
    ];

    expect(await run(equipped, steps.join(" "), "--link", autopilot.tcpLink)).toMatchObject({
      outcome: "success",
      cause: null,
    });
    await autopilot.pass(1);
    // Servos run from 1100 to 1900 µs: the pitch's over −90° to 20°, and the yaw's over ±180°.
    expect(Math.abs(autopilot.servos!.servo9Raw - 1500)).toBeLessThan(15);
    expect(Math.abs(autopilot.servos!.servo10Raw - 1400)).toBeLessThan(15);
    expect(autopilot.servos).toMatchObject({ servo12Raw: 1850, servo13Raw: 1700 });
    // One by hand, and one for each 10 m, with or without one at the start.
    expect([5, 6]).toContain(autopilot.photos);
  });

  it.each([
    { vehicle: sub, mode: 9, failsafe: { FS_GCS_ENABLE: 4, FS_PILOT_INPUT: 1 } },
    { vehicle: copter, mode: 9, failsafe: { FS_GCS_ENABLE: 5 } },
    { vehicle: rover, mode: 4, failsafe: { FS_GCS_ENABLE: 1, FS_ACTION: 2 } },
  ])(
    "$vehicle.name is taken back from its failsafe when the link returns",
    async ({ vehicle, mode, failsafe }) => {
      await start(vehicle, failsafe);
      const report = run(vehicle, vehicle.route);
      await underWay(vehicle);
      // While the vehicle is silent, Sortie's clock runs at the wall's pace.
      autopilot.set("SIM_SPEEDUP", 1);
      await autopilot.pass(1);
      autopilot.isCut = true;
      await autopilot.until("failsafe", () => autopilot.mode === mode);
      autopilot.isCut = false;
      await autopilot.pass(2);
      autopilot.set("SIM_SPEEDUP", SPEEDUP);

      expect(await report).toMatchObject({
        outcome: "success",
        cause: null,
        events: expect.arrayContaining([expect.objectContaining({ type: "failsafe", name: "linkLost" })]),
      });
    },
  );

  it("a Rover that reboots is not armed again", async () => {
    await start(rover);
    const report = run(rover, rover.dash);
    await underWay(rover);
    autopilot.command(246, 1, 0, 0, 0, 0, 20190226);

    expect(await report).toMatchObject({
      outcome: "aborted",
      cause: { code: "autopilot-reboot" },
    });
    expect(autopilot.armed).toBe(false);
  });
});
