import { atLeast } from "../basics/time.ts";
import { horizontalDistance } from "../basics/vectors.ts";
import { defineAction } from "../leaf/define.ts";
import { noOrigin } from "../leaf/travel.ts";
import { GEO_PORTS, MAP_PORTS, positionOf, validatePosition } from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";

const name = "WaitForDistance";

export const waitForDistance = defineAction({
  name,
  description:
    "Waits until the vehicle is within a horizontal distance of a point. It moves nothing, so run it beside a leaf that does.",
  ports: {
    ...MAP_PORTS,
    distance: input.length({ above: 0, description: "How near." }),
    ...GEO_PORTS,
  },
  validate: (_, given) => validatePosition(name, given),
  *run({ distance, ...place }, { vehicle, now }): Body {
    for (const start = now(); ; yield) {
      const point = positionOf(place, vehicle);
      const { position, profile } = vehicle;
      // A vehicle tells its origin only now and then.
      if (!point && atLeast(now() - start, profile.navigation.progressTime)) return noOrigin(name);
      if (point && position && horizontalDistance(position, point) <= distance) return success();
    }
  },
});
