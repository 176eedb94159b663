import { describeTrespass, nameOfObstacle, pathOfObstacle } from "../basics/area.ts";
import type { Obstacle } from "../basics/area.ts";
import type { Findings } from "../basics/diagnostics.ts";
import { crossesItself, perimeterOf } from "../basics/polygon.ts";
import type { Polygon } from "../basics/polygon.ts";
import type { Place } from "../basics/source.ts";
import { describePosition, formatQuantity, metres, round } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";
import { listOf, offerNames, quote } from "../basics/words.ts";
import type { Setting } from "../leaf/context.ts";
import { MAP_RADIUS } from "../leaf/waypoint.ts";
import { LOWEST_FLIGHT, REST_HEIGHT } from "../vehicle/air.ts";
import { can, type Capability } from "../vehicle/capabilities.ts";
import { hoverForce } from "../vehicle/hydrodynamics.ts";
import { areaOf, STANDARD_RESPONSES, SURFACE_DEPTH } from "../vehicle/limits.ts";
import type { FailsafeName, Failsafes, StandardResponse } from "../vehicle/limits.ts";
import { byMedium, type GroundProfile, type WaterProfile } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import { Obstacles } from "../vehicle/site/obstacles.ts";
import { Outline } from "../vehicle/site/outline.ts";
import { OPEN_GROUND } from "../vehicle/site/site.ts";
import { stanceOn } from "../vehicle/site/stance.ts";
import { seafloorOf } from "../vehicle/world.ts";
import type { World } from "../vehicle/world.ts";

/** Finds a key of the mission, or as much of its path as was written. */
export type Locate = (...path: string[]) => Place;

/** The causes of these never pass, so a tree that is held for one never goes on. */
const LASTING: readonly FailsafeName[] = ["leak", "lowBattery", "criticalBattery"];

const RESPONSE_NEEDS: Partial<Record<StandardResponse, Capability>> = {
  surface: "depth-control",
  land: "flight",
};

export function standardResponse(response: string): StandardResponse | undefined {
  return STANDARD_RESPONSES.find((each): boolean => each === response.toLowerCase());
}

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

/** Checks the start, the fence and the keep-out areas. Returns whether waypoints can be held against them. */
export function checkArea({ limits, home }: Setting, locate: Locate, findings: Findings): boolean {
  const area = areaOf(limits);
  const isOffMap = ({ x, y }: Point2): boolean => Math.max(Math.abs(x), Math.abs(y)) > MAP_RADIUS;
  const reportOffMap = (place: Place, what: string): void => {
    const message = `${what} more than ${MAP_RADIUS / 1000} km from the origin.`;
    findings.error(place, {
      code: "far-from-origin",
      message,
      remedy: "Give metres east and north of the origin, not UTM coordinates.",
    });
  };
  const placeOf = (obstacle: Obstacle): Place => locate("limits", ...pathOfObstacle(obstacle));
  const isSound = (polygon: Polygon, obstacle: Obstacle): boolean => {
    const name = nameOfObstacle(obstacle).replace(/^./, (first) => first.toUpperCase());
    if (polygon.some(isOffMap)) reportOffMap(placeOf(obstacle), `${name} goes`);
    else if (perimeterOf(polygon) < 0.001 || crossesItself(polygon)) {
      const message = `${name} crosses itself, or encloses nothing.`;
      findings.error(placeOf(obstacle), {
        code: "bad-fence",
        message,
        remedy: "List the corners in order around the area.",
      });
    } else return true;
    return false;
  };

  if (isOffMap(home)) reportOffMap(locate("start"), "The start is");
  if (!area) return true;
  const sound = [
    !area.fence || isSound(area.fence, "fence"),
    ...area.keepIn.map((polygon, index) => isSound(polygon, { keepIn: index + 1 })),
    ...area.keepOut.map((polygon, index) => isSound(polygon, index + 1)),
  ].every(Boolean);
  const obstacle = sound && !isOffMap(home) ? area.obstacleAt(home) : undefined;
  if (obstacle !== undefined) {
    findings.error(placeOf(obstacle), {
      code: typeof obstacle === "number" ? "inside-keep-out" : "outside-fence",
      message: `The start, ${describePosition(home)}, is ${formatQuantity(-area.clearance(home), "length")} ${describeTrespass(obstacle)}.`,
      remedy: "The corners are [x, y] in metres from the origin; move them, or the start.",
    });
  }
  return sound;
}

/** Checks that each response is one that the vehicle can make, or a subtree that exists. */
export function checkFailsafes(
  failsafes: Failsafes,
  profile: Profile,
  subtrees: readonly string[] | undefined,
  locate: Locate,
  findings: Findings,
): void {
  const canMake = (response: StandardResponse): boolean => {
    const need = RESPONSE_NEEDS[response];
    return need === undefined || can(profile, need);
  };
  const possible = STANDARD_RESPONSES.filter(canMake);
  for (const [name, response] of Object.entries(failsafes) as [FailsafeName, string][]) {
    const standard = response === standardResponse(response) ? standardResponse(response) : undefined;
    if (standard === "hold" && LASTING.includes(name)) {
      const message = `hold lasts as long as its cause, and ${name} does not pass, so the vehicle would never ${canMake("surface") ? "come up" : "go on"}.`;
      findings.warning(locate("failsafes", name), {
        code: "endless-hold",
        message,
        remedy: canMake("surface")
          ? "Choose return, surface or abort."
          : `Choose return${canMake("land") ? ", land" : ""} or abort.`,
      });
    } else if (standard && !canMake(standard)) {
      const message = `${profile.name} cannot ${standard}, so that cannot be its response to ${name}.`;
      findings.error(locate("failsafes", name), {
        code: "unsupported-response",
        message,
        remedy: `Choose ${listOf(possible, "or")}.`,
      });
    } else if (!standard && subtrees && !subtrees.includes(response)) {
      const message = `The response to ${name}, ${quote(response)}, is neither a standard one nor a subtree.`;
      findings.error(locate("failsafes", name), {
        code: "unknown-response",
        message,
        remedy: offerNames(response, [...possible, ...subtrees], "responses"),
      });
    }
  }
}
