import { common, FrameReader, FrameWriter, message, minimal } from "../../src/adapters/mavlink/wire/index.ts";
import type { Fields, Frame, Message, MessageClass, Signing } from "../../src/adapters/mavlink/wire/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { prepareStandIn } from "../../src/serve/prepare-stand-in.ts";
import type { SimFlags } from "../../src/serve/prepare.ts";
import { scratch } from "./scratch.ts";

export function standInOf(mission: object, flags: SimFlags = {}) {
  const file = scratch({
    "mission.json": JSON.stringify({ tree: "tree.mdsl", ...mission }),
    "tree.mdsl": 'root { action [SetMode, "DISARMED"] }',
  });
  const loaded = loadMission(file, {}, true);
  if (!loaded.mission) throw new Error(loaded.diagnostics[0].message);
  return prepareStandIn(loaded.mission, flags).standIn;
}

/** A scripted peer of `sim`'s vehicle, on the simulated clock. It sends a heartbeat each second until it is silenced. */
export class Peer {
  readonly standIn;
  readonly heard: { time: number; frame: Frame }[] = [];
  isSilent = false;
  readonly #reader = new FrameReader(false);
  #writer = new FrameWriter(255, 191);

  constructor(vehicle: string | object, flags: SimFlags = {}, mission: object = {}) {
    this.standIn = standInOf({ vehicle, ...mission }, flags);
  }

  get truth() {
    return this.standIn.hardware.craft.truth;
  }

  get state() {
    const { armed, mode } = this.standIn.summary;
    return `${mode} ${armed ? "armed" : "disarmed"}`;
  }

  get texts() {
    return this.all(common.StatusText).map(({ text }) => text);
  }

  become(system: number, signing?: Signing) {
    this.#writer = new FrameWriter(system, 191, signing);
  }

  send<T extends Message>(type: MessageClass<T>, fields: Partial<Fields<T>> = {}) {
    const [frame] = this.#reader.read(this.#writer.write(message(type, fields)));
    this.standIn.receive(frame, "peer");
  }

  /** Lets time pass, doing `each` on every tick. */
  wait(seconds: number, each?: () => void) {
    for (let tick = 0; tick < Math.round(20 * seconds); tick++) {
      if (!this.isSilent && Math.round(20 * this.standIn.time) % 20 === 0)
        this.send(minimal.Heartbeat, { type: 18, autopilot: 8 });
      each?.();
      for (const { bytes, from } of this.standIn.step())
        if (!from) this.heard.push({ time: this.standIn.time, frame: this.#reader.read(bytes)[0] });
    }
  }

  /** Gives the result, if it comes within a tick. */
  command(command: number, ...[_param1, _param2, _param3, _param4, _param5, _param6, _param7]: number[]) {
    const before = this.heard.length;
    const params = { _param1, _param2, _param3, _param4, _param5, _param6, _param7 };
    this.send(common.CommandLong, { targetSystem: 1, targetComponent: 1, command, ...params });
    this.wait(0.05);
    return this.heard
      .slice(before)
      .map(({ frame }) => frame.as(common.CommandAck))
      .find(Boolean)?.result;
  }

  aim(typeMask: number, fields: Partial<Fields<common.SetPositionTargetLocalNed>>) {
    this.send(common.SetPositionTargetLocalNed, { targetSystem: 1, coordinateFrame: 1, typeMask, ...fields });
  }

  /** The channels that are not given are left alone. */
  override(channels: Record<number, number> = {}) {
    const pulses = [1, 2, 3, 4, 5, 6, 7, 8].map((channel) => [
      `chan${channel}Raw`,
      channels[channel] ?? 65535,
    ]);
    this.send(common.RcChannelsOverride, { targetSystem: 1, ...Object.fromEntries(pulses) });
  }

  all<T extends Message>(type: MessageClass<T>) {
    return this.heard.flatMap(({ frame }) => frame.as(type) ?? []);
  }

  /** Asks for it, and gives the last that came. */
  ask<T extends Message>(type: MessageClass<T>) {
    this.command(512, type.MSG_ID);
    return this.all(type).at(-1)!;
  }
}
