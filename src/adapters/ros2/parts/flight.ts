import { rotate } from "../../../basics/frames.ts";
import { longerThan } from "../../../basics/time.ts";
import { ZERO, type Point3, type Pose } from "../../../basics/vectors.ts";
import { REST_HEIGHT, YAW_GAIN } from "../../../vehicle/air.ts";
import { flies, type AirProfile } from "../../../vehicle/media.ts";
import type { FlightCommand, MotionSetpoint, Outputs, Request } from "../../../vehicle/outputs.ts";
import { STALE_SECONDS } from "../../../vehicle/telemetry.ts";
import { Footing } from "../air/footing.ts";
import { Manoeuvre } from "../air/manoeuvre.ts";
import { trajectoryOf } from "../air/trajectory.ts";
import type { Kit } from "../kit.ts";
import type { Draft, Part } from "../part.ts";
import type { Publisher } from "../wire/index.ts";

/** A take-off ends this near to its height. */
const CLIMBED = 0.1;

export function flight(kit: Kit): Part | undefined {
  const [{ trajectory: row }, { profile }] = [kit.table.outputs, kit.settings];
  if (!row || !flies(profile)) return undefined;
  kit.byType(row, { "trajectory_msgs/MultiDOFJointTrajectory": true });
  kit.supplies.add("altimeter");
  return new Pilot(kit, profile, kit.speak(row));
}

/** Stands in for the autopilot of a drone that has only a position controller. `ownArming` keeps its modes. */
class Pilot implements Part {
  readonly #footing = new Footing();
  #pose: Readonly<Pose> | undefined;
  #velocity: Readonly<Point3> = ZERO;
  #poseAt = -Infinity;
  #takeoff: { readonly id: number; readonly z: number } | undefined;
  #manoeuvre: Manoeuvre | undefined;
  /** The last command was not one to hold. */
  #isUnderWay = false;

  constructor(
    private readonly kit: Kit,
    private readonly profile: AirProfile,
    private readonly publisher: Publisher | undefined,
  ) {}

  sense(inputs: Draft): void {
    const { kit } = this;
    const { pose, velocity = ZERO } = inputs;
    if (!pose || !kit.report) return;
    const isFirst = !this.#pose;
    [this.#pose, this.#velocity, this.#poseAt] = [pose, velocity, kit.time];
    inputs.altitude ??= pose.z;
    this.#footing.update(kit.time, pose.z, this.#isLanding ? "descend" : this.#takeoff && "climb");
    const { airborne } = this.#footing;
    // One that is found in the air, as by a resumed run, has its motors on and follows whoever commands it.
    if (isFirst && airborne) kit.report = { armed: true, mode: "guided", airborne };
    else if (airborne !== kit.report.airborne) kit.report = { ...kit.report, airborne };
  }

  take({ id, command }: Request): boolean {
    const { kit } = this;
    if (command.kind === "mode") this.#takeoff = this.#manoeuvre = undefined;
    if (command.kind === "takeoff") {
      const objection = this.#objectionToTakeoff(command.z);
      if (!objection) [this.#takeoff, this.#manoeuvre] = [{ id, z: command.z }, undefined];
      kit.reply(id, objection);
    } else if (command.kind === "land") {
      kit.report &&= { ...kit.report, mode: "recovering" };
      kit.reply(id);
    } else return false;
    return true;
  }

  cancel(id: number): void {
    if (id === this.#takeoff?.id) this.#takeoff = this.#manoeuvre = undefined;
  }

  act({ motion, abort }: Outputs): void {
    const pose = this.#freshPose;
    const { airborne } = this.#footing;
    const follows = this.kit.isDriving && !abort;
    const isUp = pose && this.#takeoff && airborne && pose.z > this.#takeoff.z - CLIMBED;
    if (!follows || !pose || isUp) this.#takeoff = undefined;
    const lands = this.#isLanding || (abort && this.kit.report?.armed === true);
    // One that has only just left the ground is not yet known to be flying.
    if (lands && (airborne || (this.#manoeuvre && !this.#footing.isSettled))) this.#send(this.#descent(pose));
    else if (pose && this.#takeoff)
      this.#send(this.#begun(pose).climb(this.#takeoff.z, this.kit.time, pose.z));
    else {
      this.#manoeuvre = undefined;
      if (follows && airborne && motion) this.#send(motion.flight ?? this.#velocityOf(motion));
      else this.leave();
    }
  }

  /** A position is the one command that lasts. */
  leave(): boolean {
    if (!this.#isUnderWay) return false;
    const pose = this.#freshPose;
    const grounded = this.#footing.airborne ? pose : pose && { ...pose, z: Math.min(pose.z, REST_HEIGHT) };
    this.#send(grounded ? { ...this.#still, mode: "position", position: grounded } : this.#still);
    this.#isUnderWay = false;
    return true;
  }

  get #isLanding(): boolean {
    return this.kit.report?.armed === true && this.kit.report.mode === "recovering";
  }

  get #freshPose(): Readonly<Pose> | undefined {
    return longerThan(this.kit.time - this.#poseAt, STALE_SECONDS) ? undefined : this.#pose;
  }

  get #still(): FlightCommand {
    return {
      mode: "velocity",
      position: ZERO,
      velocity: ZERO,
      acceleration: ZERO,
      yaw: this.#pose?.yaw ?? 0,
    };
  }

  #objectionToTakeoff(z: number): string | undefined {
    if (!this.kit.isDriving) return "it is not armed and guided";
    if (this.#footing.airborne) return "already flying";
    if (!this.#freshPose) return "its position is not known";
    return z <= REST_HEIGHT ? "that height is not above the ground" : undefined;
  }

  #begun(pose: Readonly<Pose>): Manoeuvre {
    const velocity = this.#footing.airborne ? this.#velocity : ZERO;
    return (this.#manoeuvre ??= new Manoeuvre(this.profile, pose, velocity, this.kit.time));
  }

  /** With no position there is none to hold, and it sinks at the speed of a touchdown. */
  #descent(pose: Readonly<Pose> | undefined): FlightCommand {
    if (pose) return this.#begun(pose).descend(this.kit.time, pose.z);
    this.#manoeuvre = undefined;
    return { ...this.#still, velocity: { ...ZERO, z: -this.profile.air.landingSpeed } };
  }

  #velocityOf({ forward, left, up, yawRate }: MotionSetpoint): FlightCommand {
    const { yaw } = this.#still;
    const velocity = rotate({ x: forward, y: left, z: up }, yaw);
    return { ...this.#still, velocity, yaw: yaw + yawRate / YAW_GAIN };
  }

  #send(command: FlightCommand): void {
    const { position, velocity, acceleration, yaw } = command;
    const numbers = [position, velocity, acceleration].flatMap(({ x, y, z }) => [x, y, z, yaw]);
    this.publisher?.publish(trajectoryOf(this.kit, numbers.every(Number.isFinite) ? command : this.#still));
    this.#isUnderWay = true;
  }
}
