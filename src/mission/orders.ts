import type { Setting } from "../leaf/context.ts";
import type { LocalizationSettings } from "../machines/localization-settings.ts";
import type { InspectionOrders } from "../services/inspection/settings.ts";
import type { NavigationOrders } from "../services/navigation/orders.ts";
import type { LinkedNode, Program } from "../tree/link/program.ts";
import type { Failsafes } from "../vehicle/limits.ts";

/** All that the executive may know of a mission. */
export interface Orders extends Setting {
  readonly program: Program;
  readonly main: LinkedNode;
  /** Each is a standard response, in lower case, or the name of one of the program's entries. */
  readonly failsafes: Failsafes;
  readonly onTakeover?: "abort" | "pause" | undefined;
  readonly localization: Readonly<LocalizationSettings>;
  /** Only a vehicle that drives has these. */
  readonly navigation?: NavigationOrders | undefined;
  readonly inspection?: InspectionOrders | undefined;
}
