import { basename, extname } from "node:path";
import { Findings } from "../basics/diagnostics.ts";
import { childOf, placeAt } from "../basics/document.ts";
import type { Source } from "../basics/source.ts";
import { noRadio } from "../leaf/radio.ts";
import type { Program } from "../tree/link/program.ts";
import type { Profile } from "../vehicle/profile.ts";
import { PROFILES } from "../vehicle/profiles/index.ts";
import { assemble, startOf, type Shared } from "./assemble.ts";
import { checkCauses } from "./check-causes.ts";
import { checkRosScript } from "./check-ros.ts";
import type { Draft } from "./draft.ts";
import { withKeyFrameReaders } from "./fleet/commons.ts";
import { recruitFleet, unitsOf, type Recruit } from "./fleet/roster.ts";
import { atLaunch, type Launch } from "./launch.ts";
import { loadCampaign } from "./load-campaign.ts";
import { loadInspection } from "./load-inspection.ts";
import { vehicleFromMission, vehicleFromOption } from "./load-vehicle.ts";
import type { CheckOptions, LoadOptions } from "./load.ts";
import type { Mission } from "./mission.ts";
import { checkOverrides } from "./parameters.ts";
import { noVehicle } from "./stations/read.ts";

/** Checks a draft. The mission that comes back is sound only if `findings` has no error. */
export function muster(
  source: Source,
  draft: Draft,
  { launch, ...options }: CheckOptions & { launch?: Launch | undefined },
  toRun: boolean,
  findings: Findings,
): Mission | undefined {
  const { settings, document } = draft;
  const written = draft.members
    ? recruitFleet(draft.members, options, findings)
    : [{ draft, profile: chooseVehicle(source, draft, options, toRun, findings) }];
  const recruits = launch ? written.map((recruit) => atLaunch(recruit, launch)) : written;
  // The drones of an inspection lay out one grid by the starts, and none knows where another really stands.
  const listed = settings.inspection && written.length > 1 ? written : recruits;
  const shared: Shared = {
    units: unitsOf(draft, listed, startOf, findings),
    inspection:
      document && loadInspection(settings.inspection, (...path) => placeAt(document, ...path), findings),
    parameters: [],
  };
  const members = recruits.flatMap(
    (recruit: Recruit) =>
      findings.about(recruit.name, () => assemble(source, recruit, shared, options, toRun, findings)) ?? [],
  );
  const [first, ...others] = withKeyFrameReaders(members);
  const radio = settings.world?.radio;
  if (radio && document && !shared.units)
    findings.error(placeAt(document, "world", "radio"), noRadio("world.radio"));
  const ros = settings.world?.ros;
  const programs = members.map(({ orders }): Program => orders.program);
  if (ros && document) checkRosScript(ros, programs, (...path) => placeAt(document, ...path), findings);
  if (shared.parameters) checkOverrides(Object.keys(options.set ?? {}), shared.parameters, findings);
  const { bounds, scenarios, ...expect } = settings.expect ?? {};
  const campaign =
    document && first && members.length === recruits.length
      ? loadCampaign({ ...settings.campaign, bounds, scenarios }, members, document, findings)
      : undefined;
  if (document)
    checkCauses(settings.expect ?? {}, members, (...path) => placeAt(document, ...path), findings);
  const name = settings.name ?? basename(source.file, extname(source.file));
  return (
    first && {
      name,
      members: [first, ...others],
      radio,
      ros,
      expect,
      campaign,
      assumptions: draft.assumptions,
    }
  );
}

function chooseVehicle(
  source: Source,
  draft: Draft,
  options: LoadOptions,
  toRun: boolean,
  findings: Findings,
): Profile | undefined {
  const { settings, document, kind, station } = draft;
  if (station) return station.profile;
  if (options.vehicle !== undefined) return vehicleFromOption(options.vehicle, findings);
  const node = childOf(document, "vehicle");
  if (node)
    return settings.vehicle === undefined ? undefined : vehicleFromMission(settings.vehicle, node, findings);
  const choices = [...PROFILES.keys()].join(", ");
  if (document) {
    const remedy = `Add vehicle: with one of ${choices}, or the path of a vehicle file.`;
    findings.error(source.place(document.place.start), {
      code: "missing-key",
      message: 'The mission needs the key "vehicle".',
      remedy,
    });
  } else if (kind !== "tree" || toRun) throw noVehicle(source.file);
  return undefined;
}
