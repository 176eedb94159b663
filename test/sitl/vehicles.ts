import type { Build } from "./autopilot.ts";

export interface Vehicle {
  name: string;
  build: Build;
  hasGps: boolean;
  profile: unknown;
  /** More keys for the mission file. */
  settings?: object;
  flags: string[];
  /** The mission, between arming and disarming. */
  route: string;
  /** Where that ends, east and north, and within how many metres. */
  end: [number, number, number];
  /** A long leg, and a speed that shows it to be under way. */
  dash: string;
  speed: number;
  /** A mode in which a pilot would take it. */
  pilotMode: number;
  /** Settings with which it will not arm, and what it then says. */
  spoil: Record<string, number>;
  words: RegExp;
}

const goTo = (ports: string) => `action [GotoWaypoint, ${ports}]`;

const sub = {
  route: [
    goTo("x=0, y=0, depth=4"),
    goTo("x=12, y=0, depth=4"),
    goTo("x=12, y=-8, depth=5"),
    "action [Surface]",
  ].join(" "),
  dash: [goTo("x=0, y=0, depth=3"), goTo("x=200, y=0, depth=3")].join(" "),
  speed: 0.3,
  pilotMode: 19,
  spoil: { BATT_ARM_VOLT: 50 },
  words: /Arm: Battery 1 below minimum arming voltage/,
};
const subBuild = { binary: "ardusub", model: "vectored", defaults: ["sub.parm"] };
const subSettings = { BATT_CAPACITY: 1_000_000, SCHED_LOOP_RATE: 200 };

export const VEHICLES: Vehicle[] = [
  {
    ...sub,
    name: "ArduSub, guided",
    build: { ...subBuild, parameters: subSettings },
    hasGps: true,
    profile: "bluerov2",
    flags: [],
    end: [12, -8, 1.5],
  },
  {
    ...sub,
    name: "ArduSub, depth hold",
    build: {
      ...subBuild,
      parameters: {
        ...subSettings,
        GPS1_TYPE: 0,
        VISO_TYPE: 1,
        EK3_SRC1_POSXY: 6,
        EK3_SRC1_VELXY: 0,
        EK3_SRC1_VELZ: 0,
        EK3_SRC1_YAW: 6,
        COMPASS_ENABLE: 0,
      },
    },
    hasGps: false,
    // The four level thrusters of SITL's own model, each of 51.5 N.
    profile: { extends: "bluerov2", thrust: { exponent: 2, horizontal: 206 } },
    flags: ["--drive", "depth-hold"],
    // It has only dead reckoning.
    end: [12, -8, 4],
  },
  {
    name: "ArduCopter",
    build: {
      binary: "arducopter",
      model: "+",
      defaults: ["copter.parm"],
      // With no receiver it would read its sticks as hard over.
      parameters: { BATT_CAPACITY: 100_000, FS_THR_ENABLE: 0, PILOT_Y_RATE: 0, LAND_REPOSITION: 0 },
    },
    hasGps: true,
    profile: "quadrotor",
    flags: [],
    route: [
      "action [Takeoff, 10]",
      goTo("x=60, y=0, altitude=10"),
      goTo("x=60, y=-40, altitude=15"),
      goTo("x=5, y=5, altitude=10"),
      "action [Land]",
    ].join(" "),
    end: [5, 5, 1],
    dash: `action [Takeoff, 5] ${goTo("x=400, y=0, altitude=5")} action [Land]`,
    speed: 3,
    pilotMode: 17,
    spoil: sub.spoil,
    words: sub.words,
  },
  {
    name: "ArduRover",
    build: {
      binary: "ardurover",
      model: "rover-skid",
      defaults: ["rover.parm", "rover-skid.parm"],
      parameters: { BATT_CAPACITY: 100_000, FS_THR_ENABLE: 0 },
    },
    hasGps: true,
    profile: "rover",
    flags: [],
    route: [goTo("x=20, y=0"), goTo("x=20, y=-15"), goTo("x=2, y=3")].join(" "),
    end: [2, 3, 1],
    dash: goTo("x=200, y=0"),
    speed: 0.7,
    pilotMode: 4,
    spoil: sub.spoil,
    words: sub.words,
  },
];
