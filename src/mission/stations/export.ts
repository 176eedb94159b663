import { Findings, SortieError } from "../../basics/diagnostics.ts";
import { readSource } from "../../basics/files.ts";
import type { Source } from "../../basics/source.ts";
import { writeFileAtomically } from "../../basics/write-file.ts";
import { mediumOf } from "../../vehicle/media.ts";
import { resultOf } from "../check.ts";
import type { CheckResult } from "../check.ts";
import { DESCRIBED, readDraft } from "../draft.ts";
import type { LoadOptions } from "../load.ts";
import { muster } from "../muster.ts";
import type { StationFormat } from "./formats/index.ts";
import { listItems } from "./from-mission/list-items.ts";
import type { ItemList } from "./items.ts";
import { documentOf, namesVehicle, readItemList, vehicleFor } from "./read.ts";
import { summarise } from "./summary.ts";
import { warnOfZeroDepth, withDepthsFromHome } from "./submarines.ts";
import { resolveJumps } from "./to-mission/jumps.ts";
import { TYPE_BY_MEDIUM } from "./vehicle-types.ts";

/** A ground station is a good place to put these right, so they do not stand in the way of getting there. */
const FENCE_CODES = ["outside-fence", "inside-keep-out", "leg-leaves-fence", "leg-crosses-keep-out"];

/** Writes a mission, a tree or a ground station's file as items or as a route, by `output`'s extension. */
export function exportItems(
  input: string,
  output: string,
  format: StationFormat,
  options: LoadOptions & { force?: boolean },
): CheckResult {
  const [checked, findings] = [new Findings(), new Findings()];
  const list = findings.attempt((): ItemList | undefined => {
    const file = readSource(input);
    const own = readItemList(file, documentOf(file, findings), findings);
    const found = own
      ? withVehicleType(own, format, options, findings)
      : itemsOfMission(file, options, checked, findings);
    if (!found || findings.hasErrors || format.use === "map") return found;
    // An autopilot ends the mission at a jump that goes astray.
    resolveJumps(found.items);
    if (found.vehicleType?.value !== TYPE_BY_MEDIUM.water) return found;
    warnOfZeroDepth(found, findings);
    return withDepthsFromHome(found, findings);
  });
  for (const [place, what] of list ? format.losses(list) : [])
    if (place)
      findings.warning(place, {
        code: "not-kept",
        message: `${output} does not hold ${what}.`,
        remedy: `Keep ${input} as the original.`,
      });
  const result = resultOf([
    ...checked
      .list()
      .map((each) => (FENCE_CODES.includes(each.code) ? { ...each, severity: "warning" as const } : each)),
    ...findings.list(),
  ]);
  if (!list || !result.ok) return result;
  writeFileAtomically(output, format.write(list), options.force ?? false);
  return { ...result, routes: [summarise(output, list)] };
}

function withVehicleType(
  list: ItemList,
  { use }: StationFormat,
  { vehicle }: LoadOptions,
  findings: Findings,
): ItemList {
  const profile =
    vehicle === undefined && (use !== "plan" || namesVehicle(list))
      ? undefined
      : vehicleFor(list, vehicle, findings);
  if (!profile) return list;
  const { speed } = profile.navigation.forward;
  const vehicleType = { value: TYPE_BY_MEDIUM[mediumOf(profile)], place: list.header };
  return {
    ...list,
    vehicleType,
    cruiseSpeed: list.cruiseSpeed ?? speed,
    hoverSpeed: list.hoverSpeed ?? speed,
  };
}

function itemsOfMission(
  source: Source,
  options: LoadOptions,
  checked: Findings,
  findings: Findings,
): ItemList | undefined {
  const draft = readDraft(source, options, checked);
  if (draft.kind in DESCRIBED || draft.members)
    throw new SortieError(
      "bad-option",
      `${source.file} ${draft.members ? "has a fleet, and a ground station's file is for one vehicle" : `describes ${DESCRIBED[draft.kind] ?? ""}, and holds no route`}.`,
      "Name a mission with one vehicle and one tree.",
    );
  const mission = muster(source, draft, options, true, checked);
  const isSound = checked
    .list()
    .every(({ severity, code }) => severity !== "error" || FENCE_CODES.includes(code));
  return mission && isSound ? listItems(source, draft, mission.members[0].orders, findings) : undefined;
}
