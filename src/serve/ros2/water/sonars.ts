import { numberMessage } from "../../../adapters/ros2/wire/fields.ts";
import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { can } from "../../../vehicle/capabilities.ts";
import type { Bench, Organ } from "../organ.ts";
import { teller } from "./gauges.ts";
import { serveToggle } from "./services.ts";

const STATUS_NUMBERS = { off: 0, active: 1, error: 2 };

/** The switches and statuses of the DVL and the sidescan. */
export function sonars(bench: Bench): Organ {
  const { craft, table } = bench;
  const fitted = (["dvl", "sidescan"] as const).flatMap((sensor) => {
    const row = table.inputs[`${sensor}Status`];
    if (!row || !can(craft.profile, sensor)) return [];
    const tellers = teller(bench, row, (): RosMessage | undefined => {
      const report = craft.readings.sensors?.find((each): boolean => each.sensor === sensor);
      if (!report) return undefined;
      if (row.type !== "smarc_msgs/SensorStatus")
        return numberMessage(row, Number(report.status === "active"));
      return { sensor_status: STATUS_NUMBERS[report.status], service_name: row.toggle ?? "" };
    });
    const serve = serveToggle(bench, row, (on, answer) =>
      craft.request({ kind: "sensor", sensor, on }, answer),
    );
    return [{ tellers, serve }];
  });
  return {
    obey: (): void => fitted.forEach(({ serve }): void => serve()),
    tell: (): void => fitted.forEach(({ tellers }): void => tellers[0]?.()),
  };
}
