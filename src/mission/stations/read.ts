import { SortieError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import { warnIn, type DocumentNode } from "../../basics/document.ts";
import type { Source } from "../../basics/source.ts";
import { mediumOf } from "../../vehicle/media.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { PROFILES } from "../../vehicle/profiles/index.ts";
import { readDocument, syntaxOf } from "../documents.ts";
import { vehicleFromOption } from "../load-vehicle.ts";
import { STATION_FORMATS } from "./formats/index.ts";
import type { ItemList } from "./items.ts";
import { GENERIC_TYPE, PROFILE_BY_TYPE } from "./vehicle-types.ts";

/** What the source holds as JSON or YAML. Undefined if its syntax is another. */
export function documentOf(source: Source, findings: Findings): DocumentNode | undefined {
  const isKnown = [...STATION_FORMATS.values()].some(({ fromText }) => fromText?.opens(source));
  return !isKnown && ["json", "yaml"].includes(syntaxOf(source))
    ? readDocument(source, warnIn(findings))
    : undefined;
}

/** Undefined if the source is no ground station's file. `document` is its JSON, if it is JSON. */
export function readItemList(
  source: Source,
  document: DocumentNode | undefined,
  findings: Findings,
): ItemList | undefined {
  for (const { fromText, fromDocument } of STATION_FORMATS.values()) {
    if (fromText?.opens(source)) return fromText.read(source, findings);
    if (document && fromDocument?.opens(document)) return fromDocument.read(document, findings);
  }
  return undefined;
}

export function noVehicle(file: string): SortieError {
  return new SortieError(
    "no-vehicle",
    `${file} does not say which vehicle it is for.`,
    `Add --vehicle with one of ${[...PROFILES.keys()].join(", ")}, or a vehicle file.`,
  );
}

export function namesVehicle({ vehicleType }: ItemList): boolean {
  return vehicleType !== undefined && vehicleType.value !== GENERIC_TYPE;
}

/** The vehicle of `--vehicle`, or else the built-in one of the plan's type. Undefined if that is at fault. */
export function vehicleFor(
  list: ItemList,
  option: string | undefined,
  findings: Findings,
): Profile | undefined {
  const { vehicleType, header } = list;
  const own = PROFILES.get(PROFILE_BY_TYPE.get(vehicleType?.value ?? GENERIC_TYPE) ?? "");
  if (option !== undefined) {
    const chosen = vehicleFromOption(option, findings);
    if (vehicleType && own && chosen && mediumOf(own) !== mediumOf(chosen))
      findings.warning(vehicleType.place, {
        code: "ignored-value",
        message: `The plan was made for a vehicle like ${own.name}, and is read for ${chosen.name}, to which its altitudes mean something else.`,
        remedy: "Check that it is the file and the vehicle that you meant.",
      });
    return chosen;
  }
  if (own) return own;
  if (!vehicleType || !namesVehicle(list)) {
    // The mistake may be in the very key that names it.
    if (findings.hasErrors && syntaxOf(header.source) !== "waypoints") return undefined;
    throw noVehicle(header.source.file);
  }
  findings.error(vehicleType.place, {
    code: "unknown-vehicle",
    message: `The plan is for MAVLink vehicle type ${vehicleType.value}, which is no multirotor, rover, boat or submarine.`,
    remedy: "Sortie has no fixed-wing or VTOL vehicle. To fly the route with another kind, add --vehicle.",
  });
  return undefined;
}
