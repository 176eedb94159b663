import { findingsOf, LAND, TAKEOFF } from "./support.ts";

const LEG = "action [GotoWaypoint, x=20, y=0]";
const DISARM = 'action [SetMode, "DISARMED"]';
const flight = (steps: string) => `${TAKEOFF} ${steps} ${LAND}`;

describe("checking a drone's tree", () => {
  it.each([
    [`${flight(LEG)} ${DISARM}`, []],
    [`action [Hold, 1s] action [ReturnHome] ${LAND}`, []],
    [`selector { condition [IsAirborne] ${TAKEOFF} } ${LEG} ${LAND}`, []],
    [`${TAKEOFF} action [SetMode, "ROV"]`, []],
    [`action [Takeoff, altitude=121] ${LAND}`, ["error altitude-limit"]],
    [flight("action [GotoWaypoint, x=5, y=0, z=121]"), ["error altitude-limit"]],
    [flight("action [GotoWaypoint, x=5, y=0, z=-10]"), ["error altitude-limit"]],
    [flight('action [Fly, "position", z=121]'), ["error altitude-limit"]],
    [flight("action [GotoWaypoint, x=5, y=0, speed=13]"), ["error speed-limit"]],
    [flight("action [GotoWaypoint, x=5, y=0, depth=3]"), ["error unsupported-leaf"]],
    [flight("action [Loiter, 5s, depth=3]"), ["error unsupported-leaf"]],
    [flight('action [ToggleSensor, "lidar"]'), ["error unsupported-leaf"]],
    [flight('action [Fly, "velocity", x=1, duration=1s]'), ["error wrong-arguments"]],
    ['action [SetTrigger, "distance"]', ["error wrong-arguments"]],
    [flight("action [PointGimbal, pitch=45]"), ["warning bare-number"]],
    [flight("action [PointGimbal, pitch=1, yaw=7rad]"), []],
    [flight("wait [5]"), ["warning bare-number"]],
    [flight("wait [5ms] wait [0] wait [500]"), []],
    [flight("action [PointGimbal, pitch=-90deg]"), ["warning looks-up"]],
    [flight("action [PointGimbal, pitch=-45deg]"), []],
    [LEG, ["error not-airborne"]],
    [`${flight("")} ${LEG}`, ["error not-airborne"]],
    [`succeed { ${TAKEOFF} } ${LEG} ${LAND}`, ["warning not-airborne"]],
    [`${TAKEOFF} ${DISARM}`, ["error disarm-in-air"]],
    [`${TAKEOFF} succeed { ${LAND} } ${DISARM}`, ["warning disarm-in-air"]],
    [`${TAKEOFF} action [ReturnHome]`, ["warning ends-in-air"]],
    // 80% of 77 Wh lasts 17.6 minutes at the 210 W of a hover.
    [flight("wait [16min]"), []],
    [flight("wait [18min]"), ["warning beyond-battery"]],
    [`wait [18min] ${flight("")} wait [18min]`, []],
    [flight("action [GotoWaypoint, x=6000, y=0]"), ["warning beyond-battery"]],
  ])("%s gives %j", (steps, findings) => {
    expect(findingsOf(steps)).toEqual(findings);
  });

  it.each([
    [{ start: [0, 0, 5] }, "error bad-start"],
    [{ failsafes: { lowBattery: "surface" } }, "error unsupported-response"],
    [{ limits: { maxDepth: 5 } }, "error wrong-medium"],
    [
      { vehicle: { extends: "quadrotor", autopilot: { linkFailsafe: "disarm" } } },
      "error unsupported-response",
    ],
    [{ vehicle: { extends: "quadrotor", air: { maxAcceleration: 1 } } }, "error out-of-range"],
  ])("refuses %j", (settings, finding) => {
    expect(findingsOf(flight(LEG), settings)).toEqual([finding]);
  });

  it.each(["bluerov2", "rover"])("refuses flight to %s", (vehicle) => {
    expect(findingsOf(flight(""), { vehicle, world: undefined })).toContain("error unsupported-leaf");
  });
});
