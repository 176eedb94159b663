import type { AutopilotReport } from "../vehicle/inputs.ts";
import type { Command } from "../vehicle/outputs.ts";
import type { Ticket } from "../vehicle/tickets.ts";

/** Who drives: nobody, a pilot, or the tree. */
export type Mode = "DISARMED" | "ROV" | "AUV";

/** What the manager watches and commands. */
export interface ManagerPlant {
  readonly linked: boolean;
  /** A fused pose has arrived at least once. */
  readonly poseSeen: boolean;
  readonly report: AutopilotReport | undefined;
  readonly inControl: boolean;
  readonly navigating: boolean;
  send(command: Command): Ticket;
  setControl(take: boolean): Ticket;
  setNavigator(on: boolean): Ticket;
}

export interface Step {
  /** The subject of a clause: "arming" was refused. */
  readonly name: string;
  isDone(plant: ManagerPlant, report: AutopilotReport | undefined): boolean;
  start(plant: ManagerPlant): Ticket;
  readonly undo?: (plant: ManagerPlant) => void;
}

/** How a mode is reached, from either of the others. */
export interface Procedure {
  readonly needsPose: boolean;
  readonly steps: readonly Step[];
  /** The steps that must be seen done for the mode to count as reached. */
  readonly essential: readonly Step[];
  /** Whether the steps after a refused one are tried all the same. */
  readonly pressesOn: boolean;
}

const disarm: Step = {
  name: "disarming",
  isDone: (_, report) => report?.armed === false,
  start: (plant) => plant.send({ kind: "arm", armed: false }),
};

const selectManual: Step = {
  name: "the change to manual mode",
  isDone: (_, report) => report?.mode === "manual",
  start: (plant) => plant.send({ kind: "mode", mode: "manual" }),
};

const releaseControl: Step = {
  name: "releasing control",
  isDone: (plant) => !plant.inControl,
  start: (plant) => plant.setControl(false),
};

const stopNavigator: Step = {
  name: "stopping the navigator",
  isDone: (plant) => !plant.navigating,
  start: (plant) => plant.setNavigator(false),
};

const arm: Step = {
  name: "arming",
  isDone: (_, report) => report?.armed === true,
  start: (plant) => plant.send({ kind: "arm", armed: true }),
  undo: (plant) => {
    if (plant.report?.airborne !== true) disarm.start(plant);
  },
};

const selectGuided: Step = {
  name: "the change to guided mode",
  isDone: (_, report) => report?.mode === "guided",
  start: (plant) => plant.send({ kind: "mode", mode: "guided" }),
  undo: (plant) => selectManual.start(plant),
};

const takeControl: Step = {
  name: "taking control",
  isDone: (plant) => plant.inControl,
  start: (plant) => plant.setControl(true),
  undo: (plant) => releaseControl.start(plant),
};

const startNavigator: Step = {
  name: "starting the navigator",
  isDone: (plant) => plant.navigating,
  start: (plant) => plant.setNavigator(true),
  undo: (plant) => stopNavigator.start(plant),
};

const TAKE_OVER = [arm, selectGuided, takeControl, startNavigator];
export const LET_GO: readonly Step[] = [releaseControl, stopNavigator];

export const PROCEDURES: Readonly<Record<Mode, Procedure>> = {
  AUV: { needsPose: true, steps: TAKE_OVER, essential: TAKE_OVER, pressesOn: false },
  ROV: { needsPose: true, steps: LET_GO, essential: LET_GO, pressesOn: true },
  DISARMED: {
    needsPose: false,
    steps: [disarm, selectManual, ...LET_GO],
    essential: [disarm, ...LET_GO],
    pressesOn: true,
  },
};
