import { Simulator } from "../../src/simulator/simulator.ts";
import type { Fault } from "../../src/vehicle/faults/index.ts";
import type { Inputs } from "../../src/vehicle/inputs.ts";
import { torpedo } from "../../src/vehicle/profiles/torpedo.ts";

/** What a disarmed torpedo sends in its first second. */
function listen(z: number, seafloorDepth: number, faults: Fault[] = []): Inputs[] {
  const simulator = new Simulator({
    profile: torpedo,
    world: { seafloorDepth },
    start: { x: 0, y: 0, z, yaw: 0 },
    origin: { lat: 58, lon: 11 },
    seed: 1,
    faults,
    onFault() {},
  });
  return Array.from({ length: 20 }, () => {
    const inputs = simulator.sense();
    simulator.step(undefined);
    return inputs;
  });
}

it.each(Object.entries({ imu: 20, depth: 20, compass: 10, dvl: 5, gps: 1, leak: 1, battery: 1 }))(
  "%s comes %i times a second",
  (name, rate) => {
    expect(listen(-0.2, 20).filter((inputs) => inputs[name as keyof Inputs] !== undefined)).toHaveLength(
      rate,
    );
  },
);

it("GPS has a fix at 0.3 m, and none deeper or under its fault", () => {
  expect(listen(-0.3, 20)[0].gps).toEqual({
    lat: expect.closeTo(58, 3),
    lon: expect.closeTo(11, 3),
    deviation: 2,
  });
  expect(listen(-0.31, 20)[0].gps).toBe("no-fix");
  expect(listen(-0.2, 20, [{ kind: "gps", time: 0 }])[0].gps).toBe("no-fix");
});

it("the DVL has neither lock nor altitude beyond its range", () => {
  expect(listen(-1, 50)[0]).toMatchObject({
    dvl: { forward: expect.closeTo(0, 1) },
    altitude: expect.closeTo(49, 0),
  });
  expect(listen(-1, 52)[0]).toMatchObject({ dvl: "no-lock", altitude: undefined });
});
