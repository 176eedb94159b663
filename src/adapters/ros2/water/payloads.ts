import { longerThan } from "../../../basics/time.ts";
import type {
  ActuatorFeedback,
  CtdReading,
  SensorName,
  SensorReport,
  Trim,
} from "../../../vehicle/inputs.ts";
import { STALE_SECONDS } from "../../../vehicle/telemetry.ts";
import { Dropped, numberAt, numberOf } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { Topic } from "../topic.ts";
import type { Call, RosMessage } from "../wire/index.ts";
import { offer } from "./offer.ts";
import { ANSWER_SECONDS, refusalOf, toggleRow } from "./toggle.ts";
import { isWithinRange, TRIM_NAMES } from "../wire/water.ts";

/** By the numbers of smarc_msgs/SensorStatus. */
const STATUSES = ["off", "active", "error"] as const;

/** The sidescan and the probe, and the switches and statuses of the sonars. */
export function payloads(kit: Kit): Part | undefined {
  const { sidescan: pingRow, ctd: ctdRow, dvlStatus, sidescanStatus } = kit.table.inputs;
  if (!pingRow && !ctdRow && !dvlStatus && !sidescanStatus) return undefined;
  const pings =
    pingRow &&
    kit.listen(pingRow, (message) => ({ maxDuration: numberOf(message, pingRow, "max_duration") }), {
      seldom: true,
    });
  const ctd = kit.listen(ctdRow, (message): CtdReading => ({
    conductivity: numberAt(message, "conductivity"),
    temperature: numberAt(message, "temperature"),
    depth: numberAt(message, "depth"),
  }));
  const sonars = (
    [
      ["dvl", dvlStatus],
      ["sidescan", sidescanStatus],
    ] as const
  ).map(([sensor, row]) => ({
    sensor,
    name: row?.toggle && kit.node.fullName(row.toggle),
    client: kit.service(toggleRow(row)),
    status: row && kit.listen(row, (message) => reportOf(sensor, message, row.field)),
  }));
  const [lacksSidescan, lacksCtd] = [offer(kit, "sidescan", [sonars[1]?.status]), offer(kit, "ctd", [ctd])];
  const calls = new Map<number, { readonly call: Call; readonly name: string }>();
  return {
    sense(inputs): void {
      const reports = sonars.flatMap(({ status }) => status?.take() ?? []);
      if (reports.length > 0) inputs.sensors = reports;
      [inputs.sidescan, inputs.ctd] = [pings?.take(), ctd?.take()];
      for (const [id, { call, name }] of calls)
        if (call.status !== "pending" && calls.delete(id)) kit.reply(id, refusalOf(call, name));
    },
    take({ id, command }): boolean {
      if (command.kind !== "sensor") return false;
      const { client, name } = sonars.find(({ sensor }): boolean => sensor === command.sensor) ?? {};
      if (!client || !name) return false;
      calls.set(id, { call: client.call({ data: command.on }, ANSWER_SECONDS), name });
      return true;
    },
    cancel(id): void {
      calls.get(id)?.call.drop();
      calls.delete(id);
    },
    examine: () => ({ lacks: { ...lacksSidescan(), ...lacksCtd() } }),
  };
}

function reportOf(sensor: SensorName, message: RosMessage, field: string | undefined): SensorReport {
  const number = numberAt(message, field ?? ("sensor_status" in message ? "sensor_status" : "data"));
  const [status, words] = [STATUSES[number], message.diagnostics_message];
  if (!status) throw new Dropped("malformed", `have the status ${number}`);
  return typeof words === "string" && words !== "" ? { sensor, status, message: words } : { sensor, status };
}

/** What the thrusters, the tank and the weights are really doing. */
export function feedback(kit: Kit): Part | undefined {
  const { thrusters: row, ...rows } = kit.table.inputs;
  const gaugeOf = (topic: Topic<number> | undefined): Gauge[] => (topic ? [new Gauge(topic)] : []);
  const thrusters = (row?.names ?? []).flatMap((name) =>
    gaugeOf(
      row &&
        kit.listen({ ...row, name, names: [name] }, (message) =>
          numberOf(message, row, row.type === "smarc_msgs/ThrusterFeedback" ? "rpm.rpm" : "data"),
        ),
    ),
  );
  const trims = TRIM_NAMES.flatMap((trim): [Trim, Gauge][] => {
    const own = rows[trim];
    const read = (message: RosMessage): number => {
      const value = own ? numberOf(message, own) : NaN;
      if (isWithinRange(trim, value)) return value;
      throw new Dropped("malformed", `give ${value}, which is out of range for ${trim}`);
    };
    return gaugeOf(kit.listen(own, read)).map((gauge) => [trim, gauge]);
  });
  const gauges = [...thrusters, ...trims.map(([, gauge]) => gauge)];
  if (gauges.length === 0) return undefined;
  return {
    sense(inputs): void {
      if (!gauges.map((gauge): boolean => gauge.update(kit.time)).includes(true)) return;
      // Past a thruster that is silent, the others would take its number.
      const heard = thrusters.findIndex(({ value }): boolean => value === undefined);
      const rpm = thrusters.slice(0, heard < 0 ? undefined : heard).map(({ value }): number => value ?? 0);
      const positions = trims.flatMap(([trim, { value }]) => (value === undefined ? [] : [[trim, value]]));
      inputs.actuators = { rpm, ...Object.fromEntries(positions) } as ActuatorFeedback;
    },
  };
}

class Gauge {
  /** Undefined once it is stale. */
  value: number | undefined;
  #heardAt = -Infinity;

  constructor(private readonly topic: Topic<number>) {}

  /** Whether there is news. */
  update(time: number): boolean {
    const value = this.topic.take();
    if (value !== undefined) [this.value, this.#heardAt] = [value, time];
    else if (longerThan(time - this.#heardAt, STALE_SECONDS)) this.value = undefined;
    return value !== undefined;
  }
}
