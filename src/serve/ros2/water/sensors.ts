import { numberMessage, poseMessage } from "../../../adapters/ros2/wire/fields.ts";
import { STATUS_TEXT } from "../../../adapters/ros2/wire/water.ts";
import { turned } from "../../../basics/frames.ts";
import { TRIM_NAMES } from "../../../adapters/ros2/wire/water.ts";
import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { compose, fromPose, invert } from "../../../basics/frames.ts";
import { fromMap } from "../../../basics/geodesy.ts";
import { TICKS_PER_SECOND } from "../../../basics/time.ts";
import { can, type Capability } from "../../../vehicle/capabilities.ts";
import { ATMOSPHERE, GRAVITY } from "../../../vehicle/hydrodynamics.ts";
import type { Inputs } from "../../../vehicle/inputs.ts";
import { swims } from "../../../vehicle/media.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { bodyFrame } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";
import { gauge, teller } from "./gauges.ts";

/** In tesla: east, north and up, at a middling northern latitude with no declination. */
const EARTH_FIELD = { x: 0, y: 2e-5, z: -4.5e-5 };
/** ArduSub says it again this often. */
const TICKS_PER_LEAK_TEXT = 20 * TICKS_PER_SECOND;
const CRITICAL = 2;

/** A sub's sensors. One that its profile lacks has no publisher. */
export function sensors(bench: Bench): Organ | undefined {
  const { craft, table, origin } = bench;
  const { profile } = craft;
  if (!swims(profile)) return undefined;
  const rows = table.inputs;
  const given = (capability: Capability, row: Row | undefined): Row | undefined | false =>
    can(profile, capability) && row;
  const now = (): Inputs => craft.readings;
  const onSecond = (): boolean => bench.ticks % TICKS_PER_SECOND === 0;
  const pascals = (depth: number | undefined): number | undefined =>
    depth === undefined ? undefined : ATMOSPHERE + profile.body.fluidDensity * GRAVITY * depth;
  const tellers = [
    ...teller(bench, rows.place, () => {
      const { lat, lon } = fromMap(craft.pose, origin);
      return now().pose && bench.ticks % 2 === 0 && { latitude: lat, longitude: lon, altitude: craft.pose.z };
    }),
    // Beside a pressure sensor, the depth is a part of the estimate, and stops with it.
    ...gauge(bench, rows.depth, () => (rows.pressure ? now().pose && -craft.pose.z : now().depth)),
    ...gauge(bench, rows.pressure, () => pascals(now().depth), {
      "sensor_msgs/FluidPressure": "fluid_pressure",
    }),
    ...gauge(bench, given("altimeter", rows.altitude), () => now().altitude, {
      "sensor_msgs/Range": "range",
    }),
    ...teller(bench, rows.imu, () => {
      const { imu } = now();
      return (
        imu && {
          orientation: poseMessage(bodyFrame(craft)).orientation,
          angular_velocity: { z: imu.yawRate },
        }
      );
    }),
    ...teller(bench, rows.compass, (row) => compassMessage(row, bench)),
    ...teller(bench, given("gps", rows.gps), () => gpsMessage(now())),
    ...teller(bench, given("dvl", rows.dvl), (row) => dvlMessage(row, now())),
    ...teller(bench, rows.slam, () => {
      const { slam } = now();
      if (!slam) return undefined;
      return { header: bench.header("down", slam.time), pose: poseMessage(slam.camera) };
    }),
    ...teller(bench, rows.leak, leakReader(bench)),
    ...teller(bench, rows.heartbeat, () => onSecond() && {}),
    ...teller(bench, rows.ready, (row) => onSecond() && numberMessage(row, bench.state.isAborted ? 0 : 1)),
    ...(rows.thrusters?.names ?? []).flatMap((name, index) =>
      gauge(
        bench,
        rows.thrusters && { ...rows.thrusters, name },
        () => rounded(now().actuators?.rpm[index]),
        {
          "smarc_msgs/ThrusterFeedback": "rpm.rpm",
        },
      ),
    ),
    ...TRIM_NAMES.flatMap((trim) => gauge(bench, given("trim", rows[trim]), () => now().actuators?.[trim])),
    ...gauge(bench, given("sidescan", rows.sidescan), () => now().sidescan?.maxDuration, {
      "smarc_msgs/Sidescan": "max_duration",
    }),
    ...teller(bench, given("ctd", rows.ctd), () => now().ctd && { ...now().ctd }),
  ];
  return { tell: (): void => tellers.forEach((tell): void => tell()) };
}

function rounded(value: number | undefined): number | undefined {
  return value === undefined ? undefined : Math.round(value);
}

function compassMessage(row: Row, { craft }: Bench): RosMessage | undefined {
  const { compass } = craft.readings;
  if (compass === undefined) return undefined;
  if (row.type !== "sensor_msgs/MagneticField") return numberMessage(row, compass);
  const body = compose(fromPose({ x: 0, y: 0, z: 0, yaw: compass - craft.pose.yaw }), bodyFrame(craft));
  return { magnetic_field: turned(invert(body), EARTH_FIELD) };
}

function gpsMessage({ gps }: Inputs): RosMessage | undefined {
  if (gps === undefined) return undefined;
  if (gps === "no-fix") return { status: { status: -1 } };
  const variance = (gps.deviation ?? 0) ** 2;
  return {
    ...{ status: { status: 0 }, latitude: gps.lat, longitude: gps.lon },
    position_covariance: [variance, 0, 0, 0, variance, 0, 0, 0, 0],
    position_covariance_type: 2,
  };
}

function dvlMessage({ type }: Row, { dvl, altitude = -1 }: Inputs): RosMessage | undefined {
  if (dvl === undefined) return undefined;
  const linear = dvl === "no-lock" ? undefined : { x: dvl.forward, y: dvl.left, z: 0 };
  const covariance = (length: number): number[] =>
    Array.from({ length }, (_, at) => (at === 0 && !linear ? -1 : 0));
  if (type === "smarc_msgs/DVL")
    return { velocity: linear ?? {}, velocity_covariance: covariance(9), altitude };
  if (type === "geometry_msgs/TwistStamped") return linear && { twist: { linear } };
  return { twist: { twist: { linear: linear ?? {} }, covariance: covariance(36) } };
}

function leakReader(bench: Bench): (row: Row) => RosMessage | undefined {
  let toldAt = -Infinity;
  return (row): RosMessage | undefined => {
    const { leak } = bench.craft.readings;
    if (leak === undefined) return undefined;
    if (row.type === "smarc_msgs/Leak") return { value: leak, leak_counter: Number(leak) };
    if (row.type !== STATUS_TEXT) return numberMessage(row, Number(leak));
    if (!leak || bench.ticks - toldAt < TICKS_PER_LEAK_TEXT) return undefined;
    toldAt = bench.ticks;
    return { severity: CRITICAL, text: "Leak Detected" };
  };
}
