import { formatQuantity, round } from "../basics/units.ts";
import { onEarth } from "./on-earth.ts";
import type { Participant } from "./participant.ts";
import { toPosition } from "./recorder.ts";
import type { VehicleSummary } from "./report.ts";

/** In metres. Further than this from where it believes it is, a vehicle has not really done what it reports. */
const NOTABLE_DRIFT = 5;

/** What bears on how far this member's run can be trusted. */
export function caveatsOf({ judge, chartWatch, faults, simulator, member }: Participant): string[] {
  const { navigationError, coverage } = judge;
  const caveats = [...chartWatch.assumptions];
  const late = faults
    .filter(({ time }): boolean => time >= simulator.time)
    .map(({ kind, time }): string => `${kind} at ${formatQuantity(time, "duration")}`);
  if (late.length > 0) caveats.push(`Not rehearsed, because the run had ended: ${late.join(", ")}.`);
  if (navigationError > NOTABLE_DRIFT) {
    caveats.push(
      `Unseen by its sensors, the vehicle was up to ${round(navigationError, 0)} m off its route, so it may have missed its waypoints.`,
    );
  }
  if (coverage.outOfReach > 0) {
    const range = formatQuantity(member.orders.profile.sensors.sidescan?.range ?? 0, "length");
    caveats.push(
      `The sidescan was on up to ${round(coverage.outOfReach, 0)} m above the seafloor, and sees none of it from beyond its range of ${range}.`,
    );
  }
  return caveats;
}

export function summaryOf({
  name,
  truth,
  judge,
  mind,
  surroundings,
  member,
  simulator,
}: Participant): VehicleSummary {
  const { mode, localization } = mind.vehicle;
  const surveys = judge.coverage.list();
  return {
    name,
    position: toPosition(truth),
    ...onEarth(truth, surroundings.origin, member.orders.utm),
    distance: round(judge.distance, 3),
    ...(truth.photos > 0 && { photos: truth.photos }),
    ...judge.watch.summary(),
    battery: round(truth.battery, 5),
    energyWh: round(truth.energyWh, 3),
    mode,
    localization,
    navigationError: round(judge.navigationError, 3),
    margins: judge.margins(simulator.time),
    ...(surveys.length > 0 && { surveys }),
  };
}
