import { offerNames, quote } from "../../basics/words.ts";
import type { AirProfile } from "../../vehicle/media.ts";
import { quadrotorPhotographer } from "../../vehicle/profiles/quadrotor.ts";
import type { Field, Written } from "./field.ts";

/** Of a drone's acceleration, the most that its steering may plan on. */
const USABLE_SHARE = 0.9;

/** The `fleet` of a scenario. A drone whose role has a lidar explores; any other photographs. */
export function fleetOf(scenario: Field): Written {
  const roles = scenario.get("roles");
  const drones = scenario.get("drones");
  const members = drones.list().map((drone): Written => {
    const roleName = drone.get("role");
    const isKnown = roles.keys.includes(roleName.text());
    if (!isKnown && roleName.text() !== "" && roles.keys.length > 0)
      roleName.refuse({
        code: "unknown-vehicle",
        message: `The scenario has no role ${quote(roleName.text())}.`,
        remedy: offerNames(roleName.text(), roles.keys, "roles"),
      });
    const role = roles.optional(roleName.text());
    const kind = role.optional("lidar").isGiven ? "explorer" : "photographer";
    const [id, spawn, yaw] = [drone.get("id"), drone.get("spawn"), drone.optional("yawDeg")];
    return drone.as({
      name: id.as(id.text()),
      vehicle: role.as({ extends: `quadrotor-${kind}`, ...vehicleOf(role, scenario) }),
      tree: `sortie:inspect-${kind}.mdsl`,
      start: spawn.as([...spawn.tuple(3), yaw.isGiven ? yaw.angle() : 0]),
    });
  });
  return drones.as(members);
}

/** The benchmark's drones have no battery to drain, no drag and exact odometry, and the ground does them no harm. */
function vehicleOf(role: Field, scenario: Field): Record<string, Written> {
  const control = scenario.get("control");
  const gimbal = scenario.get("gimbal");
  const gravity = control.get("gravity").positive();
  const thrust = control.get("verticalThrustG");
  const [least = 0, most = 0] = thrust.tuple(2);
  const [length, width, height] = role.get("bodyBoxM").tuple(3, (item) => item.positive());
  const tilt = role.get("maxTiltDeg");
  const yawRate = role.get("maxYawRateDegS");
  const yaw = { speed: angleOf(yawRate) };
  const lidar = role.optional("lidar");
  const maxAcceleration = Math.min(
    control.get("maxHorizontalAccelPerAxis").positive(),
    gravity * Math.tan(tilt.angle()),
  );
  const [maxLift, maxDrop] = [(most - 1) * gravity, (1 - least) * gravity];
  const within = ({ forward, up }: Pick<AirProfile["motion"], "forward" | "up">): Written => ({
    forward: { acceleration: tilt.as(Math.min(forward.acceleration, USABLE_SHARE * maxAcceleration)) },
    up: { acceleration: thrust.as(Math.min(up.acceleration, USABLE_SHARE * Math.min(maxLift, maxDrop))) },
    yaw,
  });
  return {
    body: { mass: positiveOf(role.get("massKg")), length, width, height },
    air: {
      radius: positiveOf(role.get("collisionRadiusM")),
      antennaOffset: numberOf(role.get("antennaOffsetM")),
      horizontalFrequency: positiveOf(role.get("omegaXY")),
      verticalFrequency: positiveOf(role.get("omegaZ")),
      maxAcceleration: tilt.as(maxAcceleration),
      maxLift: thrust.as(maxLift),
      maxDrop: thrust.as(maxDrop),
      drag: 0,
      hoverPower: 0,
      crashSpeed: 0,
    },
    gimbal: {
      maxPitch: angleOf(gimbal.get("pitchMaxDeg")),
      maxYaw: angleOf(gimbal.get("yawMaxDeg")),
      rate: angleOf(gimbal.get("rateMaxDegS")),
    },
    motion: within(quadrotorPhotographer.motion),
    navigation: within(quadrotorPhotographer.navigation),
    battery: { hotelLoad: 0 },
    sensors: {
      poseNoise: 0,
      inspectionCamera: cameraOf(scenario.get("camera")),
      lidar: lidar.isGiven ? lidarOf(lidar) : undefined,
    },
  };
}

function cameraOf(camera: Field): Written {
  return camera.as({
    horizontalFov: angleOf(camera.get("horizontalFovDeg")),
    verticalFov: angleOf(camera.get("verticalFovDeg")),
    focalLength: positiveOf(camera.get("focalLengthM")),
    pixelSize: positiveOf(camera.get("pixelSizeM")),
    exposure: numberOf(camera.get("exposureS")),
    mount: camera.get("positionInBodyM").tuple(3),
    interval: positiveOf(camera.get("triggerIntervalS")),
    trigger: camera.get("manualTrigger").flag() ? "manual" : "automatic",
  });
}

function lidarOf(lidar: Field): Written {
  return lidar.as({
    range: positiveOf(lidar.get("maxRangeM")),
    minRange: numberOf(lidar.get("minRangeM")),
    mount: lidar.get("mountM").tuple(3),
    rings: positiveOf(lidar.get("rings")),
    verticalFov: spanOf(lidar.get("verticalFovDeg"), 1),
    rays: positiveOf(lidar.get("samplesPerRing")),
    rate: positiveOf(lidar.get("rateHz")),
    sweepAngle: spanOf(lidar.get("rollSweepDeg"), 1 / 2),
    sweepPeriod: positiveOf(lidar.get("rollPeriodS")),
  });
}

/** A share of the angle between two bounds. */
function spanOf(bounds: Field, share: number): Written {
  const [from = 0, to = 0] = bounds.tuple(2, (item) => item.angle());
  if (Math.abs(from + to) > 0)
    bounds.warn({
      code: "not-kept",
      message: `Sortie's lidar reaches equally far to each side, so ${bounds.name} is centred on 0.`,
      remedy: "Give two angles of the same size, as [-15, 15].",
    });
  return bounds.as(share * (to - from));
}

function numberOf(field: Field): Written {
  return field.as(field.number());
}

function positiveOf(field: Field): Written {
  return field.as(field.positive());
}

function angleOf(field: Field): Written {
  return field.as(field.angle());
}
