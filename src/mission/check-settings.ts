import type { Findings } from "../basics/diagnostics.ts";
import type { Place } from "../basics/source.ts";
import { describePosition, metres, round } from "../basics/units.ts";
import type { Setting } from "../leaf/context.ts";
import { LOWEST_FLIGHT, REST_HEIGHT } from "../vehicle/air.ts";
import { hoverForce } from "../vehicle/hydrodynamics.ts";
import { SURFACE_DEPTH } from "../vehicle/limits.ts";
import { byMedium, type GroundProfile, type WaterProfile } from "../vehicle/media.ts";
import { Obstacles } from "../vehicle/site/obstacles.ts";
import { Outline } from "../vehicle/site/outline.ts";
import { OPEN_GROUND } from "../vehicle/site/site.ts";
import { stanceOn } from "../vehicle/site/stance.ts";
import { seafloorOf } from "../vehicle/world.ts";
import type { World } from "../vehicle/world.ts";

/** Finds a key of the mission, or as much of its path as was written. */
export type Locate = (...path: string[]) => Place;

/** Checks that the limits, the start and the world agree with each other and with the vehicle. */
export function checkSetting(
  setting: Setting,
  world: World | undefined,
  locate: Locate,
  findings: Findings,
): void {
  byMedium(setting.profile, {
    water: (profile) => checkInWater(profile, setting, world, locate, findings),
    ground: (profile) => checkOnGround(profile, setting, world, locate, findings),
    air: () => checkInAir(setting, locate, findings),
  });
}

function checkInAir({ profile, home }: Setting, locate: Locate, findings: Findings): void {
  if (home.z < 0 || home.z >= LOWEST_FLIGHT)
    findings.error(locate("start"), {
      code: "bad-start",
      message: `${profile.name} starts on the ground, which is at z = 0, but the start has z = ${round(home.z, 2)}.`,
      remedy: `Give start: [x, y, ${REST_HEIGHT}], and climb with Takeoff.`,
    });
}

function checkOnGround(
  profile: GroundProfile,
  { home, homeYaw = 0 }: Setting,
  world: World | undefined,
  locate: Locate,
  findings: Findings,
): void {
  const site = world?.site ?? OPEN_GROUND;
  const outline = new Outline(profile.body).placeAt({ ...home, yaw: homeYaw });
  const stance = stanceOn(site, outline);
  outline.z = stance?.z ?? home.z;
  const flaw =
    site.clearance(outline, 1) === 0
      ? "touches a wall of the map"
      : new Obstacles(world?.obstacles ?? [], profile).clearance(outline, 1) === 0
        ? "touches one of the world's obstacles"
        : !stance && `has no ground under it near z = ${round(home.z, 2)}`;
  if (flaw)
    findings.error(locate("start"), {
      code: "bad-start",
      message: `At the start, ${describePosition(home)}, ${profile.name} ${flaw}.`,
      remedy: "Give start: [x, y, z, yaw] on open ground, with z the height of that ground.",
    });
  // Open ground and a floor plan lie at whatever height they are asked about.
  else if (home.z !== 0 && homeYaw === 0 && site.groundAt(home.x, home.y, home.z + 1) === home.z + 1)
    findings.warning(locate("start"), {
      code: "bad-start",
      message: `The start has z = ${round(home.z, 2)}, which on level ground only shifts every height.`,
      remedy: "The third number is the height, and a yaw is the fourth: [x, y, 0, yaw].",
    });
}

function checkInWater(
  profile: WaterProfile,
  { limits, home }: Setting,
  world: World | undefined,
  locate: Locate,
  findings: Findings,
): void {
  if (limits.maxDepth > profile.ratedDepth) {
    const message = `maxDepth is ${metres(limits.maxDepth)}, but ${profile.name} is rated to ${metres(profile.ratedDepth)}.`;
    findings.error(locate("limits", "maxDepth"), {
      code: "depth-limit",
      message,
      remedy: "Lower it, or choose a deeper-rated vehicle.",
    });
  }
  if (home.z > 0 || -home.z > limits.maxDepth) {
    const message = `The start is ${metres(Math.abs(home.z))} ${home.z > 0 ? "above the surface" : "deep, which is past maxDepth"}.`;
    findings.error(locate("start"), {
      code: "out-of-range",
      message,
      remedy: "z points up: the surface is 0, and 2 m deep is -2.",
    });
  }
  const floor = world ? seafloorOf(world)(home.x, home.y) : Infinity;
  if (floor <= -home.z) {
    findings.error(locate("world", world?.chart ? "seafloorGrid" : "seafloorDepth"), {
      code: "out-of-range",
      message: "The start is under the seafloor.",
      remedy: world?.chart
        ? `The grid gives a depth of ${metres(floor)} there. Check its key positive, or move the start.`
        : "Deepen the world, or move the start.",
    });
  } else if (-home.z > SURFACE_DEPTH && floor + home.z < limits.minAltitude) {
    findings.warning(locate("start"), {
      code: "altitude-limit",
      message: `The start is nearer the seafloor than minAltitude, ${metres(limits.minAltitude)}.`,
      remedy: "Start higher up, or lower limits.minAltitude.",
    });
  }
  if (hoverForce(profile.body) > 0) {
    findings.warning(locate("vehicle"), {
      code: "sinks",
      message: `${profile.name} is heavier than the water it displaces, so it sinks once it is disarmed.`,
      remedy: "Check body.mass, body.volume and body.fluidDensity.",
    });
  }
}
