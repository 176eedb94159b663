import { spawn, type ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  ardupilotmega,
  commandLong,
  common,
  FrameReader,
  FrameWriter,
  message,
  minimal,
  type Fields,
  type Frame,
  type Message,
} from "../../src/adapters/mavlink/wire/index.ts";
import { openTransport } from "../../src/adapters/transport/open-transport.ts";
import type { Transport } from "../../src/adapters/transport/transport.ts";
import { toMap } from "../../src/basics/geodesy.ts";

export const HOME = { lat: 33.810313, lon: -118.393867 };
export const SPEEDUP = Number(process.env.SORTIE_SITL_SPEEDUP ?? 4);
const BOOT_SPEEDUP = 30;
/** Distance is summed in strides of this many metres, as `run` sums it. */
const STRIDE = 1;

export interface Build {
  binary: string;
  model: string;
  defaults: string[];
  parameters: Record<string, number>;
}

let instances = 0;

/** Real firmware in its own simulator, with a pilot on another port who also sees the truth. */
export class Autopilot {
  readonly instance = instances++;
  /** Its second port, for Sortie: the first takes unsigned packets whatever its key. */
  readonly link = `udpin://127.0.0.1:${14550 + this.instance}`;
  /** Its third. */
  readonly tcpLink = `tcp://127.0.0.1:${5763 + 10 * this.instance}`;
  readonly texts: string[] = [];
  time = 0;
  mode = -1;
  armed = false;
  flags = 0;
  truth = { x: 0, y: 0, z: 0, speed: 0, climb: 0, turn: 0 };
  distance = 0;
  photos = 0;
  servos: Fields<common.ServoOutputRaw> | undefined;
  /** Nothing passes between it and Sortie. */
  isCut = false;
  #tether: Transport[] = [];
  #stride: { x: number; y: number; z: number } | undefined;
  readonly #folder = mkdtempSync(join(tmpdir(), "sortie-sitl-"));
  readonly #writer = new FrameWriter(250, 190);
  #process: ChildProcess | undefined;
  #port: Transport | undefined;

  async start({ binary, model, defaults, parameters }: Build, needsPosition: boolean) {
    const root = process.env.SORTIE_ARDUPILOT!;
    const own = join(this.#folder, "own.parm");
    const lines = Object.entries({
      RC_PROTOCOLS: 0,
      SERIAL2_PROTOCOL: 2,
      LOG_BACKEND_TYPE: 0,
      ...parameters,
    });
    writeFileSync(own, lines.map((pair) => `${pair.join(" ")}\n`).join(""));
    const files = [...defaults.map((name) => join(root, "Tools/autotest/default_params", name)), own];
    const port = (this.#port = await openTransport("udpin://127.0.0.1:0", "client"));
    const reader = new FrameReader(true);
    port.onBytes = (bytes) => reader.read(bytes).forEach((frame) => this.#hear(frame));
    const firmwareSide = await openTransport("udpin://127.0.0.1:0", "client");
    const sortieSide = await openTransport(this.link.replace("udpin", "udpout"), "client");
    this.#tether = [firmwareSide, sortieSide];
    firmwareSide.onBytes = (bytes) => this.isCut || sortieSide.send(bytes);
    sortieSide.onBytes = (bytes) => this.isCut || firmwareSide.send(bytes);
    const call = (url: string) => url.replace("udpin://", "udpclient:");
    this.#process = spawn(
      join(root, "build/sitl/bin", binary),
      [
        ["--model", model, "--speedup", BOOT_SPEEDUP, "-I", this.instance, "--defaults", files.join()],
        [
          "--home",
          `${HOME.lat},${HOME.lon},0,90`,
          "--serial0",
          call(port.url),
          "--serial1",
          call(firmwareSide.url),
        ],
      ]
        .flat()
        .map(String),
      { cwd: this.#folder, stdio: "ignore" },
    );
    await this.until("a heartbeat", () => this.mode >= 0);
    while (this.time === 0 || this.flags === 0 || !this.#stride) {
      for (const { MSG_ID } of [
        common.SystemTime,
        common.SimState,
        common.ServoOutputRaw,
        ardupilotmega.EkfStatusReport,
        minimal.Heartbeat,
      ])
        this.command(511, MSG_ID, 100_000);
      await sleep(200);
    }
    await this.until("a start", () => (needsPosition ? (this.flags & 16) !== 0 : this.time > 15));
    this.set("SIM_SPEEDUP", SPEEDUP);
    await this.pass(3);
    this.distance = 0;
  }

  async stop() {
    this.#process?.kill("SIGKILL");
    await Promise.all([this.#port, ...this.#tether].map((port) => port?.close()));
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }

  send(built: Message) {
    this.#port!.send(this.#writer.write(built));
  }

  command(command: number, ...params: number[]) {
    this.send(commandLong({ targetSystem: 1, targetComponent: 1, command, params }));
  }

  /** As a leak sensor elsewhere on the vehicle reports it: present and enabled, but not healthy. */
  leak() {
    const sensor = 0x20000000;
    this.#port!.send(
      new FrameWriter(1, 194).write(
        message(common.SysStatus, {
          onboardControlSensorsPresent: sensor,
          onboardControlSensorsEnabled: sensor,
        }),
      ),
    );
  }

  set(paramId: string, paramValue: number) {
    this.send(
      message(common.ParamSet, { targetSystem: 1, targetComponent: 1, paramId, paramValue, paramType: 9 }),
    );
  }

  async until(what: string, isDone: () => boolean) {
    for (const began = Date.now(); !isDone(); await sleep(5))
      if (Date.now() - began > 90_000)
        throw new Error(`No ${what}. The autopilot said: ${this.texts.join("; ")}`);
  }

  /** By the vehicle's clock. */
  async pass(seconds: number) {
    const end = this.time + seconds;
    await this.until("passing of time", () => this.time >= end);
  }

  #hear(frame: Frame) {
    if (frame.system !== 1 || frame.component !== 1) return;
    const heartbeat = frame.as(minimal.Heartbeat);
    if (heartbeat) [this.mode, this.armed] = [heartbeat.customMode, heartbeat.baseMode >= 128];
    this.time = (frame.as(common.SystemTime)?.timeBootMs ?? this.time * 1000) / 1000;
    this.flags = frame.as(ardupilotmega.EkfStatusReport)?.flags ?? this.flags;
    this.servos = frame.as(common.ServoOutputRaw) ?? this.servos;
    if (frame.as(ardupilotmega.CameraFeedback)) this.photos += 1;
    const said = frame.as(common.StatusText);
    if (said) this.texts.push(said.text);
    const state = frame.as(common.SimState);
    if (!state) return;
    const { x, y } = toMap({ lat: state.latInt / 1e7, lon: state.lonInt / 1e7 }, HOME);
    const z = state.alt;
    this.truth = {
      x,
      y,
      z,
      speed: Math.hypot(state.vn, state.ve),
      climb: -state.vd,
      turn: Math.abs(state.zgyro),
    };
    const last = (this.#stride ??= this.truth);
    const moved = Math.hypot(x - last.x, y - last.y, z - last.z);
    if (moved >= STRIDE) [this.distance, this.#stride] = [this.distance + moved, this.truth];
    if (process.env.SORTIE_SITL_TRACE && Math.round(this.time * 10) % 10 === 0)
      process.stderr.write(
        `${[this.time, this.mode, +this.armed, ...Object.values(this.truth)].map((n) => n.toFixed(2)).join(" ")} ${this.texts.splice(0)}\n`,
      );
  }
}
