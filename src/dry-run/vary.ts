import { Random } from "../basics/random.ts";
import { formatQuantity, round } from "../basics/units.ts";
import { clamp, DEGREE } from "../basics/vectors.ts";
import { listOf } from "../basics/words.ts";
import type { Ranges } from "../mission/campaign-formats.ts";
import type { Mission } from "../mission/mission.ts";
import { VARIABLES } from "../mission/variables.ts";
import { byMedium, swims } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { World } from "../vehicle/world.ts";

type Key = keyof Ranges;

/** In SI. A direction is the way that the flow goes, anticlockwise from east. */
export type Drawn = Partial<Record<Key | `${Key}Direction`, number>>;

const KEYS = Object.keys(VARIABLES) as Key[];

/** So that a dry-run with no --seed shows the mission as it is written. */
const PLAIN_SEED = 1;

/** Each value has a stream of its own, so that adding a range leaves the others as they were. A fleet shares one draw. */
export function drawValues({ campaign }: Mission, seed: number): Drawn | undefined {
  const drawn: Drawn = {};
  for (const key of seed === PLAIN_SEED ? [] : KEYS) {
    const range = campaign?.vary?.[key];
    if (!range) continue;
    const [least, most] = range;
    const random = new Random(seed, `vary ${key}`);
    drawn[key] = clamp(round(least + (most - least) * random.uniform(), 3), least, most);
    if (VARIABLES[key].isFlow) drawn[`${key}Direction`] = round(2 * Math.PI * random.uniform(), 3);
  }
  return Object.keys(drawn).length > 0 ? drawn : undefined;
}

/** As "current 0.12 m/s towards a bearing of 40 deg and batteryHealth 81%". */
export function describeDrawn(drawn: Drawn): string {
  const parts = KEYS.flatMap((key): string[] => {
    const [value, direction] = [drawn[key], drawn[`${key}Direction`]];
    if (value === undefined) return [];
    const bearing = direction === undefined ? undefined : Math.round(450 - direction / DEGREE) % 360;
    const way = bearing === undefined ? "" : ` towards a bearing of ${bearing} deg`;
    return [`${key} ${formatQuantity(value, VARIABLES[key].kind)}${way}`];
  });
  return listOf(parts, "and");
}

/** Maps and meshes are shared with `world`, not copied. */
export function variedWorld(world: World, profile: Profile, drawn: Drawn): World {
  const { current, currentDirection, wind, windDirection, gusts, seafloorDepth } = drawn;
  return byMedium<World>(profile, {
    water: () => ({
      ...world,
      seafloorDepth: seafloorDepth ?? world.seafloorDepth,
      current: withFlow(world.current, current, currentDirection),
      currents: world.currents?.map((stream) => ({
        ...stream,
        velocity: withFlow(stream.velocity, current, currentDirection),
      })),
    }),
    ground: () => world,
    air: () => ({
      ...world,
      wind: {
        velocity: withFlow(world.wind?.velocity, wind, windDirection),
        gusts: gusts ?? world.wind?.gusts,
      },
    }),
  });
}

function withFlow([east, north]: [number, number] = [0, 0], speed = 0, direction = 0): [number, number] {
  return [east + speed * Math.cos(direction), north + speed * Math.sin(direction)];
}

export function variedProfile(profile: Profile, drawn: Drawn): Profile {
  const { body, battery } = profile;
  const { batteryHealth = 1, batteryCharge = battery.charge, hotelLoad = 1, mass = 1, drag = 1 } = drawn;
  const own = swims(profile) ? body.drag : undefined;
  return {
    ...profile,
    body: {
      ...body,
      mass: swims(profile) ? mass * body.mass : body.mass,
      ...(own && {
        drag: { forward: drag * own.forward, left: drag * own.left, up: drag * own.up, yaw: drag * own.yaw },
      }),
    },
    battery: {
      ...battery,
      capacityWh: batteryHealth * battery.capacityWh,
      charge: batteryCharge,
      hotelLoad: hotelLoad * battery.hotelLoad,
    },
  };
}
