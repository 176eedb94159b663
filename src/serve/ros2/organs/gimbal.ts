import type { Point3 } from "../../../basics/vectors.ts";
import type { Bench, Organ } from "../organ.ts";

export function gimbal(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const [publisher, subscription] = [
    bench.publisher(table.inputs.gimbal),
    bench.subscription(table.outputs.gimbal),
  ];
  if (!publisher && !subscription) return undefined;
  return {
    obey(): void {
      for (const message of subscription?.take() ?? []) {
        const { linear, angular } = message as Record<"linear" | "angular", Point3>;
        const { y: pitch, z: yaw } = linear.x > 0 ? linear : angular;
        if (linear.x !== 0 && Number.isFinite(linear.x + pitch + yaw))
          craft.gimbal = { mode: linear.x > 0 ? "angle" : "rate", pitch, yaw };
      }
    },
    tell(): void {
      const { gimbal: state } = craft.readings;
      if (!state) return;
      const twist = {
        linear: { y: state.pitch, z: state.yaw },
        angular: { y: state.pitchRate, z: state.yawRate },
      };
      publisher?.publish({ header: bench.header("gimbal"), twist });
    },
  };
}
