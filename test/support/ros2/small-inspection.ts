import { scratch } from "../scratch.ts";

/** A wall of 3 m by 3 m. The explorer only maps, and the photographer knows of the wall only by radio. */
export function smallInspection(lensY = -2) {
  const tree = (work: string) => `root { sequence { action [SetMode, "AUV"] action [Takeoff, altitude=1.75]
    ${work} action [RegainLink] wait [500ms] action [Land] } }`;
  const explorer = {
    extends: "quadrotor-explorer",
    sensors: { lidar: { rate: 5, share: 0.1 }, inspectionCamera: { horizontalFov: 0.001 } },
  };
  return scratch({
    "wall.json": JSON.stringify({
      fleet: [
        { name: "scout", vehicle: explorer, tree: "scout.mdsl", start: [-5, 2, 0.1] },
        { name: "lens", vehicle: "quadrotor-photographer", tree: "lens.mdsl", start: [-5, lensY, 0.1] },
      ],
      groundStation: [-8, 0, 0.1],
      inspection: { boxes: [{ centre: [0, 0, 2], size: [1, 3, 3] }], resolution: "3mm", duration: "2min" },
      world: { structures: ["wall.obj"], interestPoints: { count: 20 } },
    }),
    "scout.mdsl": tree("succeed { timeout [10s] { action [Explore] } }"),
    "lens.mdsl": tree("succeed { timeout [20s] { action [Inspect] } }"),
    "wall.obj": "v 0 -1.5 0.5\nv 0 1.5 0.5\nv 0 1.5 3.5\nv 0 -1.5 3.5\nf 1 2 3 4\n",
  });
}
