import { SortieError } from "../basics/diagnostics.ts";
import { Random } from "../basics/random.ts";
import { listOf, offerNames, quote } from "../basics/words.ts";
import type { FaultKind } from "../vehicle/faults/index.ts";
import type { RadioSettings } from "../vehicle/radio.ts";
import type { RosScript } from "../vehicle/ros-script.ts";
import type { World } from "../vehicle/world.ts";
import type { CampaignBounds, Ranges, Scenario } from "./campaign-formats.ts";
import type { Expectation } from "./file-formats.ts";
import type { Orders } from "./orders.ts";

export type { Orders };

/** One vehicle of a mission. */
export interface Member {
  /** A lone vehicle goes by the name of its profile. */
  readonly name: string;
  readonly orders: Orders;
  /** What the mission's world holds in this vehicle's medium. All who fly share one object. */
  readonly world: World | undefined;
}

/** What a mission says of its campaign, under `campaign` and under `expect`. */
export interface CampaignSettings {
  /** The share of runs that get each kind. One that is absent has its usual share. */
  readonly faults?: Partial<Record<FaultKind, number>> | undefined;
  /** The only kinds to draw, if the mission lists them. */
  readonly only?: readonly FaultKind[] | undefined;
  readonly maxFaults?: number | undefined;
  readonly vary?: Ranges | undefined;
  readonly bounds?: CampaignBounds | undefined;
  readonly scenarios?: Readonly<Record<string, Scenario>> | undefined;
}

/** A mission that has passed its check. A lone vehicle is a fleet of one. */
export interface Mission {
  readonly name: string;
  readonly members: readonly [Member, ...Member[]];
  /** Of the simulated world. */
  readonly radio?: RadioSettings | undefined;
  readonly ros?: RosScript | undefined;
  readonly expect: Expectation;
  readonly campaign?: CampaignSettings | undefined;
  /** What had to be left out or made up in reading it. */
  readonly assumptions?: readonly string[] | undefined;
}

/** The one vehicle that a link leads to. */
export function chooseMember({ members }: Mission, name: string | undefined): Member {
  const names = members.map((member): string => member.name);
  const chosen =
    name === undefined && members.length === 1
      ? members[0]
      : members.find((member) => member.name.toLowerCase() === name?.toLowerCase());
  if (chosen) return chosen;
  throw name === undefined
    ? new SortieError(
        "bad-option",
        "The mission has a fleet, and a link leads to one vehicle.",
        `Give --as with ${listOf(names, "or")}.`,
      )
    : new SortieError(
        "bad-option",
        `The mission has no member ${quote(name)}.`,
        offerNames(name, names, "members"),
      );
}

/** A member's own seed follows from its name, so that its noise stays the same when others join or leave. */
export function seedOf({ name }: Member, { members }: Mission, seed: number): number {
  return members.length === 1 ? seed : new Random(seed, `member ${name}`).integer(0, 2 ** 32 - 1);
}
