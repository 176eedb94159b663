import type { Problem } from "../basics/diagnostics.ts";
import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import { distance, norm, type Point3 } from "../basics/vectors.ts";
import { listOf, quote } from "../basics/words.ts";
import type { Drive, Vehicle } from "../leaf/context.ts";
import { defineAction } from "../leaf/define.ts";
import { limitFailure } from "../leaf/waypoint-limits.ts";
import { MAP_PORTS, MAP_RADIUS } from "../leaf/waypoint.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import { ProgressCheck } from "../services/control/progress.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import { FLIGHT_MODES, type FlightCommand } from "../vehicle/outputs.ts";

const name = "Fly";
type FlightMode = FlightCommand["mode"];

const POSITION = ["x", "y", "z"];
const VELOCITY = ["vx", "vy", "vz"];
const ACCELERATION = ["ax", "ay", "az"];
const IGNORED: Record<FlightMode, readonly string[]> = {
  state: [],
  position: [...VELOCITY, ...ACCELERATION],
  velocity: POSITION,
  acceleration: [...POSITION, ...VELOCITY],
};

/** Slower than this, in m/s, a drone at its position is not merely passing through. */
const ARRIVAL_SPEED = 0.5;

/** Far more than any drone has, in m/s or m/s². */
const part = { default: 0, min: -1000, max: 1000 } as const;

export const fly = defineAction({
  name,
  description:
    "Commands the autopilot's own controller in one of its four modes, with no smoothing. Only the limits hold it back. Afterwards the drone hovers.",
  ports: {
    mode: input.choice(FLIGHT_MODES, {
      description:
        "state: starts from the position and velocity, and moves on as they and the acceleration say. position: goes there. velocity, acceleration: keeps it.",
    }),
    ...MAP_PORTS,
    z: input.length({
      optional: true,
      max: MAP_RADIUS,
      description: "Up. Each one left out stays as it is.",
    }),
    vx: input.speed({ ...part, description: "Eastwards." }),
    vy: input.speed({ ...part, description: "Northwards." }),
    vz: input.speed({ ...part, description: "Upwards." }),
    ax: input.acceleration({ ...part, description: "Eastwards." }),
    ay: input.acceleration({ ...part, description: "Northwards." }),
    az: input.acceleration({ ...part, description: "Upwards." }),
    yaw: input.angle({ optional: true, description: "Anticlockwise from east; without it, as it is." }),
    duration: input.duration({
      optional: true,
      min: 0,
      description: "How long; without it, until halted, or in position mode until it is there.",
    }),
  },
  validate: ({ mode }, given) => mode && findIgnored(mode, given),
  needs: ["flight"],
  requires: ["auv-mode", "airborne"],
  drives: TRAVEL_AXES,
  route: ({ mode, x, y, z }, given) =>
    mode === "position" && given.has("x") === given.has("y") ? [{ x, y, z }] : undefined,
  timing: ({ mode, duration }, given) => ({
    waits: given.has("duration") ? duration : mode === "position" ? 0 : Infinity,
  }),
  *run(args, { vehicle, claim, now }): Body {
    const { mode, duration } = args;
    const here = vehicle.position;
    if (!here) return failure("no-position", `${name} needs the vehicle's position.`);
    const { x = here.x, y = here.y, z = here.z, yaw = here.yaw } = args;
    const refusal = mode === "position" ? limitFailure(name, { x, y, z: args.z }, vehicle) : undefined;
    if (refusal) return refusal;
    const first: FlightCommand = {
      mode,
      position: { x, y, z },
      velocity: { x: args.vx, y: args.vy, z: args.vz },
      acceleration: { x: args.ax, y: args.ay, z: args.az },
      yaw,
    };
    const drive = claim(...TRAVEL_AXES);
    if (mode === "position" && duration === undefined) return yield* reach(first, drive, vehicle, now);
    for (const start = now(); !atLeast(now() - start, duration ?? Infinity); yield) {
      if (!vehicle.airborne) return failure("not-airborne", "The vehicle has come down on the ground.");
      drive.fly(mode === "state" ? after(first, now() - start) : first);
    }
    return success();
  },
});

function findIgnored(mode: FlightMode, given: ReadonlySet<string>): Problem | undefined {
  const ignored = IGNORED[mode].filter((port): boolean => given.has(port));
  if (ignored.length === 0) return undefined;
  return {
    code: "wrong-arguments",
    message: `In the mode ${quote(mode)}, ${name} has no use for ${listOf(ignored, "or")}.`,
    remedy: 'Leave out what is not used, or choose the mode "state".',
  };
}

function after(command: FlightCommand, seconds: number): FlightCommand {
  const { position, velocity, acceleration } = command;
  const moved = (from: Readonly<Point3>, rate: Readonly<Point3>, time: number): Point3 => ({
    x: from.x + rate.x * time,
    y: from.y + rate.y * time,
    z: from.z + rate.z * time,
  });
  return {
    ...command,
    position: moved(position, moved(velocity, acceleration, seconds / 2), seconds),
    velocity: moved(velocity, acceleration, seconds),
  };
}

function* reach(command: FlightCommand, drive: Drive, vehicle: Vehicle, now: () => number): Body {
  const { tolerance, progressRadius, progressTime } = vehicle.profile.navigation;
  const progress = new ProgressCheck(progressRadius, progressTime);
  for (let nearest = Number.MAX_SAFE_INTEGER; ; yield) {
    const { position, velocity = command.velocity } = vehicle;
    const gap = position ? distance(position, command.position) : nearest;
    if (position && gap <= tolerance && norm(velocity.x, velocity.y, velocity.z) < ARRIVAL_SPEED)
      return success();
    nearest = Math.min(nearest, gap);
    progress.update({ x: nearest, y: 0, z: 0 }, now());
    if (progress.isStalled(now()))
      return failure("no-progress", `The vehicle came no nearer than ${formatQuantity(nearest, "length")}.`);
    drive.fly(command);
  }
}
