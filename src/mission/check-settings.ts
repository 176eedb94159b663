import type { Findings } from "../basics/diagnostics.ts";
import { clearance, crossesItself, perimeterOf } from "../basics/polygon.ts";
import type { Place } from "../basics/source.ts";
import { formatQuantity } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";
import { listOf, offerNames, quote } from "../basics/words.ts";
import type { Setting } from "../leaf/context.ts";
import { describePosition } from "../leaf/waypoint.ts";
import { hoverForce } from "../vehicle/hydrodynamics.ts";
import { fenceOf, STANDARD_RESPONSES, SURFACE_DEPTH } from "../vehicle/limits.ts";
import type { FailsafeName, Failsafes, StandardResponse } from "../vehicle/limits.ts";
import { capabilitiesOf } from "../vehicle/profile.ts";
import type { Capability, Profile } from "../vehicle/profile.ts";
import type { World } from "../vehicle/world.ts";

/** Finds a key of the mission, or as much of its path as was written. */
export type Locate = (...path: string[]) => Place;

/** As for waypoints: further out, the map is no longer flat, nor its numbers exact. */
const MAP_RADIUS = 1_000_000;

const RESPONSE_NEEDS: Partial<Record<StandardResponse, Capability>> = {
  surface: "depth-control",
  land: "flight",
};

export function standardResponse(response: string): StandardResponse | undefined {
  return STANDARD_RESPONSES.find((each): boolean => each === response.toLowerCase());
}

/** Checks that the limits, the start and the world agree with each other and with the vehicle. */
export function checkSetting(
  { profile, limits, home }: Setting,
  world: World | undefined,
  locate: Locate,
  findings: Findings,
): void {
  const metres = (length: number): string => formatQuantity(length, "length");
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
  if (world && seafloorDepthAt(world, home) <= -home.z) {
    findings.error(locate("world", "seafloorDepth"), {
      code: "out-of-range",
      message: "The start is under the seafloor.",
      remedy: "Deepen the world, or move the start.",
    });
  } else if (world && -home.z > SURFACE_DEPTH && seafloorDepthAt(world, home) + home.z < limits.minAltitude) {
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

  const fence = fenceOf(limits);
  const isOffMap = ({ x, y }: Point2): boolean => Math.max(Math.abs(x), Math.abs(y)) > MAP_RADIUS;
  if (isOffMap(home) || fence?.some(isOffMap)) {
    findings.error(isOffMap(home) ? locate("start") : locate("limits", "fence"), {
      code: "far-from-origin",
      message: `The ${isOffMap(home) ? "start is" : "fence goes"} more than ${MAP_RADIUS / 1000} km from the origin.`,
      remedy: "Give metres east and north of the origin, not UTM coordinates.",
    });
  } else if (fence && (perimeterOf(fence) < 0.001 || crossesItself(fence))) {
    const remedy = "List the corners in order around the area.";
    findings.error(locate("limits", "fence"), {
      code: "bad-fence",
      message: "The fence crosses itself, or encloses nothing.",
      remedy,
    });
  } else if (fence && clearance(fence, home) < 0) {
    const message = `The start, ${describePosition(home)}, is ${metres(-clearance(fence, home))} outside the fence.`;
    findings.error(locate("limits", "fence"), {
      code: "outside-fence",
      message,
      remedy: "The corners are [x, y] in metres from the origin; include the start.",
    });
  }
}

function seafloorDepthAt(
  { seafloorDepth, seafloorSlope: [east, north] = [0, 0] }: World,
  { x, y }: Setting["home"],
): number {
  return seafloorDepth + x * Math.tan(east) + y * Math.tan(north);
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
    return need === undefined || capabilitiesOf(profile).includes(need);
  };
  const possible = STANDARD_RESPONSES.filter(canMake);
  for (const name of Object.keys(failsafes) as FailsafeName[]) {
    const response = failsafes[name];
    const standard = standardResponse(response);
    if (standard && !canMake(standard)) {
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
