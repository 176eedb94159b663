import type { ExecutiveEvent } from "../../src/executive/events.ts";
import { Executive } from "../../src/executive/executive.ts";
import { loadMission } from "../../src/mission/load.ts";
import { Simulator, type Truth } from "../../src/simulator/simulator.ts";
import type { Fault } from "../../src/vehicle/faults/index.ts";
import type { Inputs } from "../../src/vehicle/inputs.ts";
import type { Outputs } from "../../src/vehicle/outputs.ts";
import { missionFile } from "./missions.ts";

export const VEHICLES = ["bluerov2", "torpedo"];

interface Flight {
  settings: object;
  subtrees?: string;
  faults?: Fault[];
  /** For inputs that the simulator never makes. */
  change?: (inputs: Inputs) => Partial<Inputs>;
  /** For a link that carries only part of the outputs. */
  carry?: (outputs: Outputs) => Outputs;
}

export interface Moment extends Truth {
  time: number;
  inputs: Inputs;
  outputs: Outputs;
}

/** Flies a mission over a floor at 40 m, and keeps the truth and the traffic of every tick, which a report does not. */
export function record(steps: string, { settings, subtrees, faults = [], change, carry }: Flight) {
  const file = missionFile(steps, { settings: { world: { seafloorDepth: 40 }, ...settings }, subtrees });
  const { orders, world } = loadMission(file, {}, true).mission!.members[0];
  const start = { ...orders.home, yaw: 0 };
  const { profile, origin } = orders;
  const simulator = new Simulator({ profile, world: world!, start, origin, seed: 1, faults, onFault() {} });
  const events: (ExecutiveEvent & { time: number })[] = [];
  const executive = new Executive(orders, 1, {
    onEvent: (event) => events.push({ ...event, time: simulator.time }),
  });
  const moments: Moment[] = [];
  while (!executive.ending && simulator.time < 1200) {
    const inputs = simulator.sense();
    const outputs = executive.tick({ ...inputs, ...change?.(inputs) });
    moments.push({
      ...simulator.truth,
      velocity: { ...simulator.truth.velocity },
      time: inputs.time,
      inputs,
      outputs,
    });
    simulator.step(carry?.(outputs) ?? outputs);
  }
  const between = (from: number, to: number) => moments.filter(({ time }) => time >= from && time <= to);
  return {
    ending: executive.ending,
    events,
    warnings: events.flatMap((event) => (event.type === "warning" ? [event.message] : [])),
    moments,
    between,
    at: (time: number) => moments[Math.round(time * 20)],
    last: moments.at(-1)!,
    /** The greatest size of something over a span of time. */
    worst: (from: number, to: number, of: (moment: Moment) => number) =>
      Math.max(...between(from, to).map((moment) => Math.abs(of(moment))), between(to, to).length ? 0 : NaN),
  };
}
