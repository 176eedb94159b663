import { distance, type Pose } from "../../../src/basics/vectors.ts";
import { Helm, type Claim, type Leg, type Target } from "../../../src/services/control/helm.ts";
import type { MotionSetpoint } from "../../../src/vehicle/outputs.ts";
import { bluerov2 } from "../../../src/vehicle/profiles/bluerov2.ts";
import { ROUTES } from "./routes.ts";

/** A vehicle that is exactly where the model is, over a floor at 10 m. */
class Ideal {
  readonly senses = {
    position: undefined as Pose | undefined,
    depth: undefined as number | undefined,
    altitude: undefined as number | undefined,
  };
  readonly helm = new Helm(bluerov2, bluerov2.limits, this.senses, { x: 0, y: 0, z: -0.2, yaw: 0 });
  readonly pose = this.helm.odom;
  setpoint: MotionSetpoint | undefined;
  blind: ("position" | "altitude")[] = [];
  stuck = false;
  paused = false;
  #ticks = 0;

  constructor() {
    this.helm.takeControl();
  }

  get time(): number {
    return this.#ticks / 20;
  }

  claimAll(): Claim {
    return this.helm.claim("all", ["horizontal", "vertical", "heading"]);
  }

  wait(seconds: number): void {
    for (let tick = 0; tick < Math.round(seconds * 20); tick++) {
      const { z } = this.pose;
      if (!this.stuck)
        Object.assign(this.senses, { position: { ...this.pose }, depth: -z, altitude: 10 + z });
      for (const sense of this.blind) this.senses[sense] = undefined;
      this.setpoint = this.helm.tick(this.time, this.paused);
      if (!this.paused) this.#ticks += 1;
    }
  }

  finish(leg: Leg): Leg {
    while (leg.status === "running" && this.time < 1000) this.wait(0.05);
    return leg;
  }
}

let vehicle: Ideal;
beforeEach(() => {
  vehicle = new Ideal();
});

it.each(ROUTES)("flies the $name in $seconds s, after a dive of 22.6 s", ({ points, seconds }) => {
  const claim = vehicle.claimAll();
  const times = points.map((point) => {
    expect(vehicle.finish(claim.travelTo(point)).status).toBe("arrived");
    const { time } = vehicle;
    vehicle.wait(0.2);
    return time;
  });
  expect(Math.abs((times[0] ?? 0) / 22.6 - 1)).toBeLessThan(0.05);
  expect(Math.abs((times.at(-1) ?? 0) / seconds - 1)).toBeLessThan(0.05);
});

describe("a leg", () => {
  it.each<{ that: string; target: Target }>([
    { that: "starts with a half turn", target: { x: -10, y: 0 } },
    { that: "creeps", target: { x: -3, y: 1, speed: 0.03 } },
    { that: "creeps down", target: { z: -3, speed: 0.03 } },
    {
      that: "has a small tolerance",
      target: { x: 1, y: 0.7, z: -2, tolerance: 0.1, verticalTolerance: 0.05 },
    },
    { that: "has a small tolerance at speed", target: { x: 9, y: -9, tolerance: 0.1, speed: 0.8 } },
    { that: "is already there", target: { x: 0, y: 0 } },
  ])("that $that arrives", ({ target }) => {
    expect(vehicle.finish(vehicle.claimAll().travelTo(target)).status).toBe("arrived");
    const { x = 0, y = 0, tolerance = 0.8 } = target;
    expect(Math.hypot(vehicle.pose.x - x, vehicle.pose.y - y)).toBeLessThan(tolerance + 0.01);
  });

  it.each([
    { speed: undefined, cruise: 0.4 },
    { speed: 0.2, cruise: 0.2 },
    { speed: 0.7, cruise: 0.7 },
    { speed: 5, cruise: 0.8 },
  ])("asked for $speed m/s cruises at $cruise", ({ speed, cruise }) => {
    vehicle.claimAll().travelTo({ x: 2000, y: 0, speed });
    vehicle.wait(30);
    expect(vehicle.setpoint?.forward).toBeCloseTo(cruise);
  });

  it("starts from the speed that the last one had", () => {
    const claim = vehicle.claimAll();
    const first = claim.travelTo({ x: 50, y: 0 });
    vehicle.wait(30);
    claim.travelTo({ x: 60, y: 0 });
    vehicle.wait(0.2);
    expect(vehicle.setpoint?.forward).toBeCloseTo(0.4);
    expect(first.failure?.code).toBe("cancelled");
  });

  it("goes on to its own depth after it has arrived within tolerance", () => {
    const claim = vehicle.claimAll();
    vehicle.finish(claim.travelTo({ z: -7 }));
    claim.release();
    vehicle.wait(10);
    expect(vehicle.pose.z).toBeCloseTo(-7);
  });

  it("reaches an altitude at once, not at its goal", () => {
    vehicle.claimAll().travelTo({ x: 100, y: 0, altitude: 6 });
    vehicle.wait(25);
    expect(vehicle.pose.z).toBeCloseTo(-4, 1);
  });

  it("waits out a pause, however long", () => {
    const leg = vehicle.claimAll().travelTo({ x: 20, y: 0, z: -8 });
    vehicle.wait(15);
    const before = { ...vehicle.pose };
    vehicle.paused = true;
    vehicle.wait(60);
    expect(distance(vehicle.pose, before)).toBeLessThan(0.2);
    vehicle.paused = false;
    expect(vehicle.finish(leg).status).toBe("arrived");
  });

  it("goes on down by the depth sensor with no position, but not along", () => {
    const leg = vehicle.claimAll().travelTo({ x: 20, y: 0, z: -5 });
    vehicle.blind = ["position"];
    expect(vehicle.finish(leg).failure?.message).toContain("no position");
    expect([vehicle.pose.x, Math.round(vehicle.pose.z)]).toEqual([0, -5]);
  });

  it.each<{ code: string; after: number; spoil: () => unknown }>([
    { code: "no-progress", after: 10, spoil: () => (vehicle.stuck = true) },
    { code: "no-altitude", after: 5, spoil: () => (vehicle.blind = ["altitude"]) },
    { code: "not-in-control", after: 0, spoil: () => vehicle.helm.releaseControl() },
  ])("fails with $code after $after s", ({ code, after, spoil }) => {
    vehicle.wait(0.05);
    const leg = vehicle.claimAll().travelTo({ x: 20, y: 0, altitude: 3 });
    spoil();
    expect(vehicle.finish(leg).failure?.code).toBe(code);
    expect(Math.abs(vehicle.time - after)).toBeLessThan(0.15);
  });

  it("does not wind the depth target up while the vehicle is stuck", () => {
    vehicle.wait(0.05);
    vehicle.stuck = true;
    vehicle.finish(vehicle.claimAll().travelTo({ z: -8 }));
    expect(vehicle.setpoint?.z).toBeGreaterThan(-1.2);
  });
});

describe("claims", () => {
  it("run a horizontal and a vertical leg side by side", () => {
    const along = vehicle.helm.claim("along", ["horizontal", "heading"]).travelTo({ x: 20, y: 0 });
    const down = vehicle.helm.claim("down", ["vertical"]).travelTo({ z: -4 });
    expect([vehicle.finish(down).status, along.status]).toEqual(["arrived", "running"]);
    expect(vehicle.finish(along).status).toBe("arrived");
    expect(vehicle.pose.z).toBeCloseTo(-4);
  });

  it("are not disturbed by a late release of an earlier one", () => {
    const first = vehicle.claimAll();
    first.release();
    const leg = vehicle.helm.claim("second", ["vertical"]).travelTo({ z: -3 });
    first.release();
    expect(vehicle.finish(leg).status).toBe("arrived");
  });

  it.each<{ message: string; misuse: (claim: Claim) => unknown }>([
    { message: "horizontal axis without claiming", misuse: (claim) => claim.travelTo({ x: 1, y: 1 }) },
    { message: "not a finite number", misuse: (claim) => claim.travelTo({ z: NaN }) },
    { message: "not more than 0", misuse: (claim) => claim.travelTo({ z: -1, speed: 0 }) },
    { message: "both z and altitude", misuse: (claim) => claim.travelTo({ z: -1, altitude: 1 }) },
    { message: "had released", misuse: (claim) => [claim.release(), claim.travelTo({ z: -1 })] },
  ])("throw: $message", ({ message, misuse }) => {
    expect(() => misuse(vehicle.helm.claim("down", ["vertical"]))).toThrow(message);
  });
});

describe("control", () => {
  it("once released, gives no setpoint and starts no leg", () => {
    vehicle.helm.releaseControl();
    vehicle.wait(0.05);
    expect(vehicle.setpoint).toBeUndefined();
    expect(vehicle.claimAll().travelTo({ z: -3 }).failure?.code).toBe("not-in-control");
  });

  it("restarts the model at the fused pose when taken, but not when taken again", () => {
    const fused = { x: 3, y: 4, z: -5, yaw: 1 };
    vehicle.senses.position = fused;
    vehicle.helm.takeControl();
    expect(vehicle.pose.x).toBe(0);
    vehicle.helm.releaseControl();
    vehicle.helm.takeControl();
    expect(vehicle.pose).toEqual(fused);
  });
});
