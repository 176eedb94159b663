import type { PartMaker } from "../part.ts";
import { controllers } from "./controllers.ts";
import { abort, vitals } from "./core.ts";
import { leak } from "./leak.ts";
import { navigation } from "./navigation.ts";
import { orca } from "./orca.ts";
import { feedback, payloads } from "./payloads.ts";
import { place } from "./place.ts";
import { rates } from "./rates.ts";
import { depth, seafloor } from "./soundings.ts";

/** Those that may refuse to arm come before those that arm. */
export const WATER_PARTS: readonly PartMaker[] = [
  place,
  depth,
  seafloor,
  navigation,
  leak,
  payloads,
  feedback,
  vitals,
  abort,
  orca,
  rates,
  controllers,
];
