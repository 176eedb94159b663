import { describePlace } from "../basics/source.ts";
import type { Mode } from "../machines/manager.ts";
import type { Axis } from "../services/control/axes.ts";
import type { Claim, Helm } from "../services/control/helm.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import { NodeFailure } from "../tree/results.ts";
import type { LeafSeat } from "../tree/runtime/tree-run.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import type { Drive, Vehicle, VehicleControls } from "./context.ts";
import { FACTS } from "./facts.ts";
import { traitsOf } from "./traits.ts";

/** What the executive offers its leaves. */
export interface LeafServices extends Pick<VehicleControls, "equipment" | "switchSensor"> {
  readonly vehicle: Vehicle;
  readonly helm: Pick<Helm, "claim" | "suspend">;
  requestMode(mode: Mode): Ticket;
  reportWaypoint(missedBecause: string | undefined): void;
  /** Halts a holder that a reactive node is about to halt anyway. */
  displace(holder: LinkedNode): void;
}

/** Lends the vehicle to leaves, and takes back what each holds when it ends, whatever its body did. */
export class Seats {
  #holders = new Map<Axis, LinkedNode>();

  constructor(private readonly services: LeafServices) {}

  /** Frees every axis for another tree. Halt that tree before calling what this returns, which gives them back. */
  suspend(): () => void {
    const holders = this.#holders;
    const resumeHelm = this.services.helm.suspend();
    this.#holders = new Map();
    return (): void => {
      this.#holders = holders;
      resumeHelm();
    };
  }

  for(node: LinkedNode): LeafSeat {
    const { services } = this;
    const { vehicle } = services;
    const claims: Claim[] = [];
    const tickets: Ticket[] = [];
    let seated = false;
    const requireSeat = (): void => {
      if (!seated) throw new Error("only a running action may command the vehicle.");
    };

    const context: VehicleControls = {
      vehicle,
      equipment: services.equipment,
      switchSensor(sensor, on): Ticket {
        requireSeat();
        return services.switchSensor(sensor, on);
      },
      claim: (...axes): Drive => {
        requireSeat();
        const claim = this.#claim(node, axes);
        claims.push(claim);
        return {
          travelTo: (target) => claim.travelTo(target),
          holdDepth: (depth): void => void claim.travelTo({ z: -depth }),
        };
      },
      requestMode(mode): Ticket {
        requireSeat();
        const ticket = services.requestMode(mode);
        tickets.push(ticket);
        return ticket;
      },
      reportWaypoint: (missedBecause): void => services.reportWaypoint(missedBecause),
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
      const first = this.#holders.get(axis);
      if (first && first !== node) this.services.displace(first);
      const holder = this.#holders.get(axis);
      if (!holder) continue;
      const [wanting, holding] = [node, holder].map(
        ({ name, written }) => `${name} (${describePlace(written.place)})`,
      );
      throw new NodeFailure(
        "axis-conflict",
        `${wanting ?? ""} cannot drive the ${axis} axis while ${holding ?? ""} does.`,
      );
    }
    const claim = this.services.helm.claim(node.name, axes);
    for (const axis of axes) this.#holders.set(axis, node);
    return claim;
  }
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
