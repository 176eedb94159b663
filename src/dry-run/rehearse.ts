import { SortieError } from "../basics/diagnostics.ts";
import { formatQuantity, round } from "../basics/units.ts";
import type { Ending } from "../executive/events.ts";
import { Executive } from "../executive/executive.ts";
import type { Mission } from "../mission/mission.ts";
import { faultKindsOf } from "../simulator/faults.ts";
import type { Fault } from "../simulator/faults.ts";
import { Simulator } from "../simulator/simulator.ts";
import { ChartWatch } from "./chart-watch.ts";
import { Judge, LOSSES } from "./judge.ts";
import { onEarth } from "./on-earth.ts";
import { surroundingsOf } from "./plain-world.ts";
import { Recorder, toPosition } from "./recorder.ts";
import type { Report, Violation } from "./report.ts";
import { StandIns } from "./stand-ins.ts";

/** How long a vehicle that Sortie has let go of is given to come up or stop by itself. */
const SETTLE_SECONDS = 3600;

/** In metres. Further than this from where it believes it is, a vehicle has not really done what it reports. */
const NOTABLE_DRIFT = 5;

/** Runs a checked mission in the simulator, under the judge. */
export function rehearse(
  mission: Mission,
  seed: number,
  faults: readonly Fault[],
): Omit<Report, "diagnostics"> {
  const { members, expect } = mission;
  const [{ orders }] = members;
  const { profile, program, home } = orders;
  const kinds = faultKindsOf(profile);
  const foreign = faults.find(({ kind }): boolean => !kinds.includes(kind));
  if (foreign)
    throw new SortieError(
      "bad-option",
      `A ${foreign.kind} fault cannot befall ${profile.name}.`,
      `Its faults are: ${kinds.join(", ")}.`,
    );

  const { world, origin, assumptions } = surroundingsOf(members[0]);
  const recorder = new Recorder(
    profile.name,
    program,
    () => simulator,
    (polygon): void => judge.coverage.begin(polygon),
  );
  const onFault = (kind: Fault["kind"]): void => recorder.onEvent({ type: "fault", kind });
  const simulator: Simulator = new Simulator({
    profile,
    world,
    origin,
    start: { ...home, yaw: orders.homeYaw ?? 0 },
    seed,
    faults,
    onFault,
  });
  const executive = new Executive(orders, seed, recorder);
  const judge: Judge = new Judge(orders, simulator.truth);
  const chartWatch = new ChartWatch(world.chart);
  fly(executive, simulator, new StandIns(program, seed), judge, chartWatch);
  assumptions.push(...chartWatch.assumptions);

  const { time: seconds, truth } = simulator;
  const violations = judge.violations.map(({ code, time, message }): Violation => ({
    code,
    time,
    vehicle: profile.name,
    message,
  }));
  const { outcome, cause } = verdict(executive.ending, violations);
  const late = faults
    .filter(({ time }): boolean => time >= seconds)
    .map(({ kind, time }): string => `${kind} at ${formatQuantity(time, "duration")}`);
  if (late.length > 0) assumptions.push(`Not rehearsed, because the run had ended: ${late.join(", ")}.`);
  if (judge.navigationError > NOTABLE_DRIFT) {
    assumptions.push(
      `Unseen by its sensors, the vehicle was up to ${round(judge.navigationError, 0)} m off its route, so it may have missed its waypoints.`,
    );
  }
  if (judge.coverage.outOfReach > 0) {
    assumptions.push(
      `The sidescan was on up to ${round(judge.coverage.outOfReach, 0)} m above the seafloor, and sees none of it from beyond its range of ${formatQuantity(profile.sensors.sidescan?.range ?? 0, "length")}.`,
    );
  }
  const surveys = judge.coverage.list();
  const summary = {
    name: profile.name,
    position: toPosition(truth),
    ...onEarth(truth, origin, orders.utm),
    distance: round(judge.distance, 3),
    ...judge.watch.summary(),
    battery: round(truth.battery, 5),
    energyWh: round(truth.energyWh, 3),
    mode: executive.vehicle.mode,
    localization: executive.vehicle.localization,
    navigationError: round(judge.navigationError, 3),
    margins: judge.margins(seconds),
    ...(surveys.length > 0 && { surveys }),
  };
  const asExpected =
    outcome === (expect.outcome ?? "success") && (expect.cause === undefined || expect.cause === cause?.code);
  return {
    mission: mission.name,
    outcome,
    cause,
    ok: asExpected && violations.length === 0,
    expected: { outcome: "success", ...expect },
    seed,
    seconds,
    assumptions,
    violations,
    vehicles: [summary],
    events: recorder.events.list(),
    steps: recorder.steps(seconds),
    omitted: { events: recorder.events.omitted, steps: recorder.omittedSteps },
  };
}

/** Until the vehicle is safe or lost, which can be later than the end of the executive's run. */
function fly(
  executive: Executive,
  simulator: Simulator,
  standIns: StandIns,
  judge: Judge,
  chartWatch: ChartWatch,
): void {
  const { truth } = simulator;
  const { vehicle } = executive;
  while (!executive.ending && !truth.lost) {
    const sensed = simulator.sense();
    const tasks = standIns.takeResults(sensed.time);
    const outputs = executive.tick(tasks ? { ...sensed, tasks } : sensed);
    if (outputs.tasks) standIns.obey(outputs.tasks, sensed.time);
    judge.observe(simulator.time, vehicle.position);
    chartWatch.observe(simulator.time, truth);
    simulator.step(outputs);
  }
  const isSafe = (): boolean => judge.watch.isSafe || truth.piloted || vehicle.mode === "ROV";
  for (
    const deadline = simulator.time + SETTLE_SECONDS;
    !isSafe() && !truth.lost && simulator.time < deadline;
  ) {
    judge.observe(simulator.time, undefined);
    simulator.step(undefined);
  }
  judge.observe(simulator.time, undefined);
  if (!isSafe() && !truth.lost) judge.declareStranded(simulator.time);
}

/** A violation spoils a success, and a lost vehicle outweighs any other ending. */
function verdict(ending: Ending | undefined, violations: readonly Violation[]): Ending {
  const loss = violations.find(({ code }): boolean =>
    Object.values(LOSSES).some((each) => each.code === code),
  );
  const decisive = loss ?? (ending?.outcome === "success" ? violations[0] : undefined);
  if (decisive) return { outcome: "failure", cause: { code: decisive.code, message: decisive.message } };
  if (!ending) throw new Error("A run ended with neither an outcome nor a loss.");
  return ending;
}
