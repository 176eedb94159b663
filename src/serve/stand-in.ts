import { FrameWriter, message, minimal, type Frame, type Signing } from "../adapters/mavlink/wire/index.ts";
import { Random } from "../basics/random.ts";
import { atLeast, TICKS_PER_SECOND } from "../basics/time.ts";
import { FaultSchedule } from "../simulator/fault-schedule.ts";
import { harmOf } from "../vehicle/faults/index.ts";
import { byMedium } from "../vehicle/media.ts";
import { Autopilot, COMMON_PARAMETERS, COMPONENT } from "./autopilot/autopilot.ts";
import type { Hardware } from "./autopilot/board.ts";
import { copterFirmware } from "./autopilot/copter.ts";
import { addresseeOf } from "./autopilot/messages.ts";
import { MissionStore } from "./autopilot/missions.ts";
import { WARM_UP_SECONDS } from "./autopilot/navigation.ts";
import { Parameters, type ParameterValues } from "./autopilot/parameters.ts";
import { roverFirmware } from "./autopilot/rover.ts";
import { subFirmware } from "./autopilot/sub.ts";
import { Channel, type Impairment } from "./channel.ts";
import { Craft, type CraftOptions } from "./craft.ts";
import { Journal, type SimSummary } from "./journal.ts";

const REBOOT_SECONDS = 2;
/** The ground station that an `operator` fault silences. */
const OPERATOR = { system: 254, component: 190, heartbeat: { type: 6, autopilot: 8, systemStatus: 4 } };

export interface StandInOptions extends CraftOptions, Impairment {
  /** When it reboots, in seconds. */
  readonly reboots: readonly number[];
  readonly parameters: ParameterValues;
  readonly signing?: Signing | undefined;
}

export interface Packet {
  readonly bytes: Buffer;
  /** The peer whose packet the autopilot is passing on to the others. */
  readonly from?: string;
}

/** A vehicle at the far end of a MAVLink link. It has no socket and no clock: frames in, a tick, packets out. */
export class StandIn {
  readonly journal: Journal;
  readonly hardware: Hardware;
  readonly #faults: FaultSchedule;
  readonly #reboots: number[];
  readonly #signing: Signing | undefined;
  readonly #inward: Channel<{ readonly frame: Frame; readonly peer: string }>;
  readonly #outward: Channel<Packet>;
  readonly #operator: FrameWriter | undefined;
  readonly #missions = new MissionStore();
  #autopilot: Autopilot;
  /** While it reboots. */
  #backAt: number | undefined;

  /** Throws SortieError for a parameter that the autopilot lacks. */
  constructor(options: StandInOptions) {
    const { orders, origin, seed, faults, signing } = options;
    const firmware = byMedium(orders.profile, {
      water: subFirmware,
      ground: roverFirmware,
      air: copterFirmware,
    });
    const defaults: Record<string, number> = { ...COMMON_PARAMETERS, ...firmware.defaults };
    // A Sub's pilot failsafe would disarm it before the failsafe that the profile names, and a dry-run shows, could act.
    const rehearsesCut = faults.some((fault) => harmOf(fault).linkCut);
    if (rehearsesCut && "FS_PILOT_INPUT" in defaults && orders.profile.autopilot.linkFailsafe !== "disarm")
      defaults.FS_PILOT_INPUT = 1;
    const parameters = new Parameters(defaults, options.parameters);
    const system = parameters.get("MAV_SYSID");
    const writer = new FrameWriter(system, COMPONENT, signing);
    const craft = new Craft({
      ...options,
      // The link and the autopilot are here, and not in the simulator.
      faults: faults.filter((fault) => !harmOf(fault).linkCut && !harmOf(fault).piloted),
    });
    const journal = (this.journal = new Journal(craft));
    this.#faults = new FaultSchedule(faults, (kind): void => journal.log("fault", kind));
    this.#reboots = options.reboots.toSorted((a, b): number => a - b);
    this.#signing = signing;
    this.#inward = new Channel(options, new Random(seed, "link inward"));
    this.#outward = new Channel(options, new Random(seed, "link outward"));
    if (faults.some(({ kind }): boolean => kind === "operator"))
      this.#operator = new FrameWriter(OPERATOR.system, OPERATOR.component, signing);
    this.hardware = {
      firmware,
      system,
      parameters,
      site: origin,
      craft,
      harm: this.#faults.harm,
      send: (type, fields): void =>
        this.#outward.put({ bytes: writer.write(message(type, fields)) }, this.time),
      log: (type, detail): void => journal.log(type, detail),
    };
    // As if it had been switched on long enough ago to have a position.
    this.#autopilot = new Autopilot(this.hardware, this.#missions, -WARM_UP_SECONDS);
  }

  get time(): number {
    return this.hardware.craft.time;
  }

  get summary(): SimSummary {
    const { armed, mode } = this.#autopilot.board;
    return this.journal.summarise({ autopilot: this.hardware.firmware.name, armed, mode: mode.name });
  }

  /** Returns whether it is rightly signed, or need not be. It is acted on in a later step. */
  receive(frame: Frame, peer: string): boolean {
    if (this.#signing && !this.#signing.accepts(frame)) return false;
    this.#inward.put({ frame, peer }, this.time);
    return true;
  }

  /** Advances one tick, and gives what then reaches the peers. */
  step(): Packet[] {
    const { craft } = this.hardware;
    this.#faults.update(this.time);
    this.#switchPower();
    const isRunning = this.#backAt === undefined && !craft.isDead;
    const isLinked = isRunning && !this.#faults.harm.linkCut;
    if (isRunning) this.#autopilot.locate();
    for (const { frame, peer } of this.#inward.take(this.time)) if (isLinked) this.#hear(frame, peer);
    if (isRunning) this.#autopilot.step();
    else craft.step(undefined, true);
    if (
      this.#operator &&
      !this.#faults.isInForce("operator") &&
      Math.round(this.time * TICKS_PER_SECOND) % TICKS_PER_SECOND === 1
    )
      this.#outward.put(
        { bytes: this.#operator.write(message(minimal.Heartbeat, OPERATOR.heartbeat)) },
        this.time,
      );
    this.journal.noteViolations();
    const packets = this.#outward.take(this.time);
    return isLinked ? packets : [];
  }

  #hear(frame: Frame, peer: string): void {
    const { message: heard, bytes } = frame;
    if (!heard) return;
    this.#autopilot.hear(heard, frame);
    const isPassedOn =
      addresseeOf(heard).system !== this.hardware.system && !this.#faults.isInForce("operator");
    if (isPassedOn) this.#outward.put({ bytes, from: peer }, this.time);
  }

  #switchPower(): void {
    const { time } = this;
    const isDue = atLeast(time, this.#reboots[0] ?? Infinity);
    if (isDue) this.#reboots.shift();
    if (isDue || this.#autopilot.wantsReboot) {
      this.journal.log("reboot");
      this.#autopilot.wantsReboot = false;
      this.#autopilot.board.disarm("reboot");
      this.#backAt = time + REBOOT_SECONDS;
    } else if (atLeast(time, this.#backAt ?? Infinity)) {
      this.#backAt = undefined;
      this.#autopilot = new Autopilot(this.hardware, this.#missions, time);
    }
  }
}
