import { fromMap } from "../../src/basics/geodesy.ts";
import { run } from "../../src/index.ts";
import { Simulator } from "../../src/simulator/simulator.ts";

/** The simulator behind the interface of a link, with no protocol between. */
export function benchLink({ profile, origin, start }, vehicle) {
  const { at = start, faults = [], examination = {}, charge = 1, alter = (inputs) => inputs } = vehicle;
  const world = { seafloorDepth: 20 };
  const figures = { ...profile, battery: { ...profile.battery, charge } };
  const simulator = new Simulator({
    profile: figures,
    world,
    origin,
    start: at,
    seed: 1,
    faults,
    onFault() {},
  });
  const place = origin && fromMap(at, origin);
  const link = {
    simulator,
    sent: [],
    closed: false,
    status: { mode: "GUIDED", loss: 0 },
    examination: vehicle.silent
      ? undefined
      : { vehicle: "a bench", place, lacks: {}, isLocated: true, concerns: [], ...examination },
    sense: (time) => (vehicle.silent ? { time } : alter({ ...simulator.sense(), time })),
    act(outputs) {
      link.sent.push(outputs);
      simulator.step(outputs);
    },
    anchor: () => 0,
    close: async () => void (link.closed = true),
  };
  return link;
}

/** Runs a mission to its end on Jest's clock. `meanwhile` is called after each second. */
export async function runOnFakeClock(file, options, meanwhile = () => {}) {
  jest.useFakeTimers();
  try {
    const running = run(file, { link: "bench://", confirm: () => true, ...options });
    let isOver = false;
    running.report.catch(() => {}).finally(() => (isOver = true));
    for (let seconds = 1; !isOver; seconds++) {
      if (seconds > 2000) throw new Error("The run does not end.");
      await jest.advanceTimersByTimeAsync(1000);
      meanwhile(seconds, running);
    }
    return await running.report;
  } finally {
    jest.useRealTimers();
  }
}
