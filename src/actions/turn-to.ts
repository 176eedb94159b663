import type { Problem } from "../basics/diagnostics.ts";
import { formatQuantity } from "../basics/units.ts";
import { wrapAngle } from "../basics/vectors.ts";
import { defineAction } from "../leaf/define.ts";
import { blockage } from "../leaf/ground.ts";
import { DIRECTIONS, Rotation, senseOf, type Direction } from "../leaf/rotation.ts";
import { locate, noPosition } from "../leaf/travel.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import type { Profile } from "../vehicle/profile.ts";

const name = "TurnTo";
const FULL_TURN = 2 * Math.PI;

/** In radians: how near counts as there. */
const TOLERANCE = 0.05;
/** The heading that is asked for leads the vehicle's by no more, so that the short way to it is the right way. */
const LONGEST_LEAD = 1.5;

export const turnTo = defineAction({
  name,
  description:
    "Turns on the spot to a compass heading, or by an angle. It drives only the heading, so it can run beside GotoDepth, or Hold with keepHeading=false. Fails with no-progress or blocked.",
  ports: {
    heading: input.angle({
      optional: true,
      min: -FULL_TURN,
      max: FULL_TURN,
      description: "Clockwise from north, as on a compass.",
    }),
    by: input.angle({
      optional: true,
      min: -100 * FULL_TURN,
      max: 100 * FULL_TURN,
      description:
        "Instead of heading: how far to turn, which may be more than once round. Negative is anticlockwise.",
    }),
    rate: input.turnRate({
      optional: true,
      above: 0,
      description: "At most, and without it, the vehicle's cruising rate of turn.",
    }),
    direction: input.choice(DIRECTIONS, {
      optional: true,
      description: "Seen from above. Without it, the shorter way to a heading, or as the sign of by says.",
    }),
  },
  validate: ({ by }, given) => validateTurn(by, given),
  needs: ["turn-on-spot"],
  requires: ["auv-mode"],
  givesSetpoints: true,
  drives: ["heading"],
  route: [],
  timing: ({ by = 0, rate }) => ({ waits: rate === undefined ? 0 : Math.abs(by) / rate }),
  *run({ heading, by, rate: wanted = Infinity, direction }, context): Body {
    const { vehicle, claim, now } = context;
    const { navigation, air }: Profile = vehicle.profile;
    if (air && !vehicle.airborne)
      return failure("not-airborne", `${name} needs the vehicle to be in the air.`);
    const drive = claim("heading");
    const start = yield* locate(context);
    if (!start) return noPosition(name);
    const { yaw: from } = start;
    const angle = angleToTurn(from, heading, by, direction);
    const [sense, size] = [Math.sign(angle), Math.abs(angle)];
    const rate = Math.min(wanted, navigation.yaw.speed);
    const patience = navigation.progressTime + (3 * TOLERANCE) / rate;
    const rotation = new Rotation(from, sense, now(), TOLERANCE, patience);
    for (let asked = 0, last = now(); !rotation.isStalled(now()); yield) {
      const { position } = vehicle;
      if (position) rotation.update(position.yaw, now());
      asked = Math.min(asked + rate * (now() - last), rotation.turned + LONGEST_LEAD, size);
      last = now();
      drive.hold({ heading: wrapAngle(from + sense * asked) });
      if (asked === size && size - rotation.turned <= TOLERANCE) return success();
      const blocked = blockage({ speed: 0, yawRate: sense * rate }, context);
      if (blocked) return blocked;
    }
    const left = formatQuantity(size - rotation.turned, "angle");
    return failure("no-progress", `The vehicle has stopped turning, with ${left} to go.`);
  },
});

function validateTurn(by: number | undefined, given: ReadonlySet<string>): Problem | undefined {
  if (given.has("heading") === given.has("by"))
    return {
      code: given.has("by") ? "wrong-arguments" : "missing-argument",
      message: `${name} needs heading or by, but has ${given.has("by") ? "both" : "neither"}.`,
      remedy: "Write heading=90deg to face east, or by=90deg for a quarter turn to the right.",
    };
  if (by === undefined || by >= 0 || !given.has("direction")) return undefined;
  return {
    code: "wrong-arguments",
    message: `${name} has a direction, and a negative angle, which also gives one.`,
    remedy: "Make the angle positive, or leave the direction out.",
  };
}

/** As a change of yaw: anticlockwise is positive. */
function angleToTurn(yaw: number, heading?: number, by = 0, direction?: Direction): number {
  if (heading === undefined) return direction ? senseOf(direction) * Math.abs(by) : -by;
  const shortest = wrapAngle(Math.PI / 2 - heading - yaw);
  // A vehicle that is a hair past its heading is on it, and need not go all the way round.
  const isWrongWay = direction && senseOf(direction) * shortest < -2 * TOLERANCE;
  return isWrongWay ? shortest + senseOf(direction) * FULL_TURN : shortest;
}
