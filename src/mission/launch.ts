import type { GeoPoint } from "../basics/geodesy.ts";
import type { Recruit } from "./fleet/roster.ts";

/** How a real vehicle stands as it is armed. It takes the place of what the mission assumes. */
export interface Launch {
  readonly member: string;
  readonly origin?: GeoPoint | undefined;
  readonly start: [x: number, y: number, z: number, yaw: number];
  readonly charge?: number | undefined;
}

/** The world is only the simulator's, so it is not read. */
export function atLaunch(recruit: Recruit, { member, origin, start, charge }: Launch): Recruit {
  const { name = member, draft, profile } = recruit;
  const settings = { ...draft.settings, origin, world: undefined };
  if (name !== member) return { ...recruit, draft: { ...draft, settings } };
  return {
    ...recruit,
    draft: { ...draft, settings: { ...settings, start } },
    profile: profile && {
      ...profile,
      battery: { ...profile.battery, charge: charge ?? profile.battery.charge },
    },
  };
}
