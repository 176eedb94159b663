import { check } from "../../src/index.ts";
import { missionFile } from "../support/missions.ts";

it("checks the lines of a survey that is given in UTM", () => {
  // The origin is at (643787, 6459159), so the keep-out area lies in the middle of the polygon.
  const corners = [
    [0, 0],
    [100, 0],
    [100, 60],
    [0, 60],
  ].map(([east, north]) => `{easting: ${643_787 + east}, northing: ${6_459_159 + north}}`);
  const settings = {
    origin: { lat: 58.25, lon: 11.45 },
    utm: { zone: 32, band: "V" },
    limits: {
      keepOut: [
        [
          [40, 20],
          [60, 20],
          [60, 40],
          [40, 40],
        ],
      ],
    },
  };
  const { diagnostics } = check(
    missionFile(`action [Survey, polygon=[${corners.join()}], spacing=20, depth=5]`, { settings }),
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(["leg-crosses-keep-out"]);
});
