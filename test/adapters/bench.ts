import type { LinkSettings } from "../../src/adapters/link.ts";
import { MavlinkAdapter } from "../../src/adapters/mavlink/adapter.ts";
import {
  common,
  FrameReader,
  FrameWriter,
  message,
  minimal,
  paramsOf,
  type Fields,
  type Frame,
  type Message,
  type MessageClass,
} from "../../src/adapters/mavlink/wire/index.ts";
import type { Inputs, Reply } from "../../src/vehicle/inputs.ts";
import type { Command, MotionSetpoint, Outputs } from "../../src/vehicle/outputs.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import { quadrotor } from "../../src/vehicle/profiles/quadrotor.ts";
import { rover } from "../../src/vehicle/profiles/rover.ts";

/** A profile that agrees with ArduSub's factory failsafes, and states its thrust as measured. */
const SUB: typeof bluerov2 = {
  ...bluerov2,
  autopilot: { ...bluerov2.autopilot, linkFailsafe: "disarm" },
  thrust: { ...bluerov2.thrust, exponent: 1 },
};

const KINDS = {
  sub: { profile: SUB, type: 12, mode: 19, parameters: { FS_GCS_ENABLE: 2, FS_PILOT_INPUT: 2 } },
  copter: { profile: quadrotor, type: 2, mode: 0, parameters: { FS_GCS_ENABLE: 5, GUID_TIMEOUT: 3 } },
  rover: { profile: rover, type: 10, mode: 0, parameters: { FS_GCS_ENABLE: 1, FS_ACTION: 2 } },
};
export type Kind = keyof typeof KINDS;

export const motion = (fields: Partial<MotionSetpoint>): MotionSetpoint => ({
  ...{ forward: 0, left: 0, up: 0, yawRate: 0, z: 0, pitch: undefined, roll: undefined, maxPitch: 0.5 },
  ...{ forwardEffort: 0, leftEffort: 0, yawEffort: 0, ...fields },
});

/** The adapter, and a scripted autopilot that exchanges bytes with it on a simulated clock. */
export class Bench {
  readonly link: MavlinkAdapter;
  sent: Frame[] = [];
  inputs: Inputs = { time: 0 };
  readonly replies: Reply[] = [];
  readonly notices: string[] = [];
  report: Inputs["autopilot"];
  heartbeat: Partial<Fields<minimal.Heartbeat>>;
  parameters: Record<string, number | undefined>;
  ned = { x: 0, y: 0, z: 0 };
  attitude = { roll: 0, pitch: 0, yaw: 0, yawspeed: 0 };
  landedState = 1;
  bootMs = 60_000;
  isSilent = false;
  /** The result that it gives a command, or undefined for none. */
  answer: (command: number, params: number[]) => number | undefined = () => 0;
  readonly #writer = new FrameWriter(1, 1);
  #unread: Frame[] = [];
  #ticks = 0;
  #nextId = 1;

  constructor(kind: Kind, settings: Partial<LinkSettings> = {}, parameters: Bench["parameters"] = {}) {
    const { profile, type, mode, parameters: usual } = KINDS[kind];
    this.heartbeat = { type, autopilot: 3, customMode: mode, baseMode: 1, systemStatus: 3 };
    this.parameters = { MAV_GCS_SYSID: 255, ...usual, ...parameters };
    const send = (bytes: Buffer) => {
      const frames = new FrameReader(false).read(bytes);
      this.sent.push(...frames);
      this.#unread.push(...frames);
    };
    const usually = { profile, origin: undefined, start: { x: 0, y: 0, z: 0, yaw: 0 } };
    this.link = new MavlinkAdapter({ ...usually, ...settings }, { isStream: false, send, date: () => 0 });
  }

  frame<T extends Message>(Class: MessageClass<T>, fields: Partial<Fields<T>>) {
    return this.#writer.write(message(Class, fields));
  }

  say<T extends Message>(Class: MessageClass<T>, fields: Partial<Fields<T>>) {
    this.link.receive(this.frame(Class, fields), "vehicle");
  }

  sayAs<T extends Message>(
    system: number,
    component: number,
    Class: MessageClass<T>,
    fields: Partial<Fields<T>>,
    from = "vehicle",
  ) {
    this.link.receive(new FrameWriter(system, component).write(message(Class, fields)), from);
  }

  tick(outputs: Partial<Outputs> = {}) {
    const unread = this.#unread.splice(0);
    this.bootMs += 50;
    if (!this.isSilent) this.#speak(unread);
    const inputs = (this.inputs = this.link.sense(this.#ticks++ / 20));
    this.replies.push(...(inputs.replies ?? []));
    this.notices.push(...(inputs.notices ?? []));
    this.report = inputs.autopilot ?? this.report;
    this.link.act({ abort: false, ...outputs });
    return inputs;
  }

  run(seconds: number, outputs: Partial<Outputs> = {}) {
    for (let tick = 0; tick < Math.round(seconds * 20); tick++) this.tick(outputs);
    return this;
  }

  ask(command: Command, outputs: Partial<Outputs> = {}) {
    const id = this.#nextId++;
    this.tick({ ...outputs, requests: [{ id, command }] });
    return id;
  }

  /** Armed, guided and in Sortie's hands, with nothing sent so far. */
  engage() {
    this.run(4).ask({ kind: "arm", armed: true });
    this.run(1).sent = [];
    this.replies.length = 0;
    return this;
  }

  of<T extends Message>(Class: MessageClass<T>) {
    return this.sent.flatMap((frame) => frame.as(Class) ?? []);
  }

  /** Each as its number and parameters, without the requests for messages. */
  get commands() {
    return this.of(common.CommandLong)
      .filter(({ command }) => command !== 511 && command !== 512)
      .map((sent) => [sent.command, ...paramsOf(sent as common.CommandLong)]);
  }

  #speak(unread: Frame[]) {
    const timeBootMs = this.bootMs;
    for (const frame of unread) {
      const paramId = frame.as(common.ParamRequestRead)?.paramId ?? "";
      const paramValue = this.parameters[paramId];
      if (paramValue !== undefined) this.say(common.ParamValue, { paramId, paramValue });
      const command = frame.as(common.CommandLong);
      if (command && command.command !== 511 && command.command !== 512)
        this.#obey(command.command, paramsOf(command as common.CommandLong));
    }
    if (this.#ticks % 4 === 0) this.say(minimal.Heartbeat, this.heartbeat);
    this.say(common.Attitude, { timeBootMs, ...this.attitude });
    this.say(common.LocalPositionNed, { timeBootMs, ...this.ned });
    this.say(common.ExtendedSysState, { landedState: this.landedState });
  }

  #obey(command: number, params: number[]) {
    const result = this.answer(command, params);
    if (result === undefined) return;
    this.say(common.CommandAck, { command, result, targetSystem: 255, targetComponent: 191 });
    if (result === 0 && command === 176) this.heartbeat.customMode = params[1];
    if (result === 0 && command === 400) this.heartbeat.baseMode = params[0] ? 129 : 1;
  }
}
