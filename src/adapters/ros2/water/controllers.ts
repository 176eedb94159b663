import { longerThan } from "../../../basics/time.ts";
import { listOf } from "../../../basics/words.ts";
import type { Outputs, Request } from "../../../vehicle/outputs.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { STALE_SECONDS } from "../../../vehicle/telemetry.ts";
import type { Kit } from "../kit.ts";
import type { Draft, Part } from "../part.ts";
import { aboutDriving, ESSENTIAL, takesVelocities } from "./driving.ts";
import { Outlet } from "./outlet.ts";
import { SetpointMaker } from "./setpoints.ts";
import { TARGETS, type Setpoints, type Target } from "../wire/water.ts";
import { Toggle } from "./toggle.ts";
import { Trims } from "./trims.ts";

interface Controller {
  readonly outlet: Outlet;
  readonly toggle: Toggle;
  /** The robot has it. That is settled when Sortie starts to drive. */
  isOffered: boolean;
  isFed: boolean;
}

/** A sub's own controllers, which are on only while Sortie feeds them; and the actuators that a tree sets by hand. */
export function controllers(kit: Kit): Part | undefined {
  const { outputs, medium } = kit.table;
  const hasRows = [...TARGETS, "vbs", "lcg", "tcg"].some((role): boolean => role in outputs);
  return hasRows || (medium === "water" && outputs.goal) ? new Controllers(kit) : undefined;
}

class Controllers implements Part {
  readonly #all = new Map<Target, Controller>();
  readonly #maker: SetpointMaker;
  readonly #trims: Trims;
  #poseAt = -Infinity;
  /** The request for guided mode, which waits for the controllers. */
  #guiding: number | undefined;

  constructor(private readonly kit: Kit) {
    for (const target of TARGETS) {
      const row: Row | undefined = kit.table.outputs[target];
      if (row)
        this.#all.set(target, {
          outlet: new Outlet(kit, row),
          toggle: new Toggle(kit, row),
          isOffered: false,
          isFed: false,
        });
    }
    this.#maker = new SetpointMaker(kit);
    this.#trims = new Trims(kit, (target): boolean => this.#isOff(target));
    kit.supplies.add("attitude-control").add("trim");
  }

  sense({ pose }: Draft): void {
    const { kit } = this;
    if (pose) [this.#maker.pose, this.#poseAt] = [pose, kit.time];
    for (const each of this.#all.values()) {
      each.toggle.sense();
      if (!kit.report?.armed) each.isOffered = each.outlet.isHeard && each.toggle.isAvailable;
    }
    kit.lacksControllers = !takesVelocities(kit) && this.#lacking(ESSENTIAL).length > 0;
    if (this.#guiding !== undefined) this.#goOnGuiding(this.#guiding);
  }

  take(request: Request): boolean {
    const { id, command } = request;
    if (command.kind !== "mode" || command.mode !== "guided") return this.#trims.take(request);
    if (this.#lacking(ESSENTIAL).length > 0) return false;
    this.#guiding = id;
    return true;
  }

  cancel(id: number): void {
    if (id === this.#guiding) this.#guiding = undefined;
    this.#trims.cancel(id);
  }

  act(outputs: Outputs): void {
    const { kit } = this;
    const held = this.#heldByGoal;
    const setpoints = this.#setpointsFor(outputs);
    this.#trims.act(kit.isDriving && !outputs.abort);
    for (const [target, controller] of this.#all) {
      const isFree = !held.includes(target) && !this.#trims.displaces(target);
      const value = isFree ? setpoints[target] : undefined;
      const isAwaited = this.#guiding !== undefined && !outputs.abort && ESSENTIAL.includes(target);
      this.#feed(target, controller, value, isAwaited);
    }
    if (!this.#all.get("heading")?.isFed) this.#maker.letGo();
    kit.holdsGoalAxes = held.some((target): boolean => !this.#isOff(target));
  }

  examine(): ReturnType<NonNullable<Part["examine"]>> {
    const attitude = this.#lacking(["pitch", "roll"]);
    const trim = this.#trims.lack;
    const outlets = [...[...this.#all.values()].map(({ outlet }) => outlet), ...this.#trims.outlets];
    return {
      lacks: {
        ...(attitude.length > 0 && {
          "attitude-control": `the vehicle has no ${listOf(attitude, "or")} controller`,
        }),
        ...(trim !== undefined && { trim }),
      },
      concerns: [
        ...outlets.flatMap(({ concerns }) => concerns),
        ...aboutDriving(this.kit, this.#lacking(ESSENTIAL)),
      ],
    };
  }

  leave(): boolean {
    this.#guiding = undefined;
    this.#trims.act(false);
    const wasFed = [...this.#all.values()].some(({ isFed }): boolean => isFed);
    for (const [target, controller] of this.#all) this.#feed(target, controller, undefined, false);
    return wasFed || [...this.#all.values()].some(({ toggle }): boolean => toggle.isCalling);
  }

  get #heldByGoal(): Target[] {
    const { goal } = this.kit;
    if (!goal) return [];
    return (goal.depth ?? goal.altitude) === undefined ? ["heading", "speed"] : [...ESSENTIAL];
  }

  #lacking(targets: readonly Target[]): Target[] {
    return targets.filter((target): boolean => !this.#all.get(target)?.isOffered);
  }

  #isOff(target: Target): boolean {
    const controller = this.#all.get(target);
    return !controller?.isOffered || controller.toggle.isOn === false;
  }

  #setpointsFor({ motion, abort }: Outputs): Setpoints {
    const { kit } = this;
    // A robot with no abort of its own is stopped and sent up.
    if (abort) return kit.report?.armed && !kit.table.outputs.abort ? { depth: 0, speed: 0 } : {};
    if (!motion || !kit.isDriving) return {};
    if (this.#lacking(ESSENTIAL).length > 0) return { pitch: motion.pitch, roll: motion.roll };
    return this.#maker.make(motion, longerThan(kit.time - this.#poseAt, STALE_SECONDS));
  }

  #feed(target: Target, controller: Controller, value: number | undefined, isAwaited: boolean): void {
    const { outlet, toggle, isOffered, isFed } = controller;
    if (!isOffered) return;
    // In case its toggle is not heard, or it has none.
    if (target === "speed" && isFed && value === undefined && !this.kit.goal) outlet.send(0);
    toggle.keep(value !== undefined || isAwaited);
    // Controllers may share a setpoint topic, so one that is not Sortie's could hear it.
    controller.isFed = value !== undefined && toggle.isOn === true;
    if (value !== undefined && controller.isFed) outlet.send(value);
  }

  #goOnGuiding(id: number): void {
    const { kit } = this;
    const toggles = ESSENTIAL.flatMap((target) => this.#all.get(target)?.toggle ?? []);
    const refusal = toggles.find((toggle): boolean => toggle.refusal !== undefined)?.refusal;
    if (refusal === undefined && !toggles.every(({ isOn }): boolean => isOn === true)) return;
    if (refusal === undefined && kit.report) kit.report = { ...kit.report, mode: "guided" };
    kit.reply(id, refusal);
    this.#guiding = undefined;
  }
}
