import { describePlace } from "../basics/source.ts";
import { offerNames, quote } from "../basics/words.ts";
import type { Mode } from "../machines/manager.ts";
import { AXES, type Axis } from "../services/control/axes.ts";
import type { Claim } from "../services/control/helm.ts";
import type { Controllers } from "../services/controllers/controllers.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { NodeFailure } from "../tree/results.ts";
import type { LeafSeat } from "../tree/runtime/tree-run.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { Drive, LeafRequest, Vehicle, VehicleControls } from "./context.ts";
import { FACTS } from "./facts.ts";
import { onMap, targetOf } from "./target.ts";
import { traitsOf } from "./traits.ts";

/** What the executive offers its leaves. */
export interface LeafServices extends Pick<
  VehicleControls,
  "equipment" | "costmap" | "inspection" | "comms" | "lastHeard" | "switchSensor" | "speeds" | "setSpeeds"
> {
  readonly vehicle: Vehicle;
  readonly controllers: Controllers;
  abort(node: LinkedNode, reason: string): void;
  request(command: LeafRequest, once: boolean): Ticket;
  requestMode(mode: Mode): Ticket;
  reportWaypoint(missedBecause: string | undefined): void;
  readonly reportSurvey: VehicleControls["reportSurvey"];
  /** Halts a holder that a reactive node is about to halt anyway. */
  displace(holder: LinkedNode): void;
}

/** Lends the vehicle to leaves, and takes back what each holds when it ends, whatever its body did. */
export class Seats {
  #holders = new Map<Axis, LinkedNode>();

  constructor(private readonly services: LeafServices) {}

  isHeld(axis: Axis): boolean {
    return this.#holders.has(axis);
  }

  /** Frees every axis for another tree. Halt that tree before calling what this returns, which gives them back. */
  suspend(): () => void {
    const holders = this.#holders;
    const resumeHelm = this.services.controllers.suspend();
    this.#holders = new Map();
    return (): void => {
      this.#holders = holders;
      resumeHelm();
    };
  }

  for(node: LinkedNode): LeafSeat {
    const { services } = this;
    const { vehicle, controllers } = services;
    const claims: Claim[] = [];
    const tickets: Ticket[] = [];
    let seated = false;
    const requireSeat = (): void => {
      if (!seated) throw new Error("only a running action may command the vehicle.");
    };
    const rivalOf = (axis: Axis): string | undefined => {
      const holder = this.#holderAgainst(node, axis);
      return holder && describeNode(holder);
    };
    const whileSeated =
      <Args extends unknown[], T>(command: (...args: Args) => T) =>
      (...args: Args): T => {
        requireSeat();
        return command(...args);
      };
    const untilEnd = (ticket: Ticket): Ticket => {
      tickets.push(ticket);
      return ticket;
    };

    const context: VehicleControls = {
      vehicle,
      onMap: (waypoint) => onMap(node.name, waypoint, vehicle),
      equipment: services.equipment,
      costmap: services.costmap,
      inspection: services.inspection,
      comms: services.comms,
      lastHeard: services.lastHeard,
      switchSensor: whileSeated(services.switchSensor),
      controllerStatus: (name) => controllers.status(name),
      controllers: {
        enable: whileSeated((name, frequency) => controllers.enable(name, rivalOf, frequency)),
        disable: whileSeated((name) => controllers.disable(name)),
        setSetpoints: whileSeated((setpoints) => controllers.setSetpoints(setpoints)),
        setActuator: whileSeated((trim, value) => controllers.setActuator(trim, value, rivalOf)),
      },
      abort: whileSeated((reason) => services.abort(node, reason)),
      claim: (...axes): Drive => {
        requireSeat();
        const claim = this.#claim(node, axes);
        claims.push(claim);
        return {
          travelTo: (destination) => claim.travelTo(targetOf(node.name, destination, vehicle)),
          holdDepth: (depth): void => void claim.travelTo({ z: -depth }),
          hold: (setpoints): void => claim.hold(setpoints),
          steer: (speed, yawRate): void => claim.steer(speed, yawRate),
          track: (reference, yaw): void => claim.track(reference, yaw),
          fly: (command): void => claim.fly(command),
          aim: (pitch, yaw): void => claim.aim(pitch, yaw),
          slew: (pitchRate, yawRate): void => claim.slew(pitchRate, yawRate),
        };
      },
      request: whileSeated((command): Ticket => {
        const ticket = services.request(command, traitsOf(node).once === true);
        // A message outlives its action, so that an exit callback can publish one.
        return command.kind === "ros" && command.verb === "publish" ? ticket : untilEnd(ticket);
      }),
      speeds: services.speeds,
      setSpeeds: whileSeated(services.setSpeeds),
      requestMode: whileSeated((mode) => untilEnd(services.requestMode(mode))),
      reportWaypoint: (missedBecause): void => services.reportWaypoint(missedBecause),
      reportSurvey: services.reportSurvey,
    };
    return {
      context,
      enter(): void {
        checkRequirements(node, vehicle);
        seated = true;
      },
      leave: (): void => {
        seated = false;
        for (const ticket of tickets.splice(0)) ticket.cancel();
        if (claims.length === 0) return;
        for (const claim of claims.splice(0)) claim.release();
        for (const [axis, holder] of this.#holders) if (holder === node) this.#holders.delete(axis);
      },
    };
  }

  #claim(node: LinkedNode, axes: readonly Axis[]): Claim {
    if (this.services.vehicle.mode !== "AUV") throw unmet(node, "auv-mode");
    for (const axis of axes) {
      if (!AXES.includes(axis))
        throw new Error(
          `${node.name} claimed ${quote([axis].join())}, which is no axis. ${offerNames([axis].join(), AXES, "axes")}`,
        );
      const holder = this.#holderAgainst(node, axis);
      if (!holder) continue;
      throw new NodeFailure(
        "axis-conflict",
        `${describeNode(node)} cannot drive the ${axis} axis while ${describeNode(holder)} does.`,
      );
    }
    const claim = this.services.controllers.claim(node.name, axes);
    for (const axis of axes) this.#holders.set(axis, node);
    return claim;
  }

  /** The action that holds an axis, once any that `node` may displace has been halted. */
  #holderAgainst(node: LinkedNode, axis: Axis): LinkedNode | undefined {
    const first = this.#holders.get(axis);
    if (first && first !== node) this.services.displace(first);
    return this.#holders.get(axis);
  }
}

function describeNode({ name, written }: LinkedNode): string {
  return `${name} (${describePlace(written.place)})`;
}

function checkRequirements(node: LinkedNode, vehicle: Vehicle): void {
  const { requires, doneIf } = traitsOf(node);
  if (!requires || (doneIf && FACTS[doneIf].holds(vehicle))) return;
  for (const fact of requires) if (!FACTS[fact].holds(vehicle)) throw unmet(node, fact);
}

function unmet(node: LinkedNode, fact: keyof typeof FACTS): NodeFailure {
  const { code, phrase, remedy } = FACTS[fact];
  return new NodeFailure(code, `${node.name} needs the vehicle to be ${phrase}. ${remedy}`);
}
