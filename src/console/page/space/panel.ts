import type { Story } from "../../story/story.ts";
import { button, element, fill } from "../dom.ts";
import type { Change, Panel } from "../stage.ts";
import "./space.css";
import { Viewer } from "./viewer.ts";

const HOW =
  "Drag or use the arrow keys to orbit; right-drag, two fingers or Shift and an arrow to pan; scroll, pinch, + or − to zoom; 0 resets.";
const NO_WEBGL =
  "This browser has no WebGL 2, so it cannot show the run in three dimensions. The map shows it from above.";

/** All but a lone vehicle on a level floor, of which the map tells everything. */
export function hasSpace({ members, scenery }: Story): boolean {
  const isLevel = members.every(({ medium }): boolean => medium === "ground") && !scenery.terrain;
  return members.length > 1 || (members.length === 1 && (!isLevel || scenery.station !== undefined));
}

export const spacePanel: Panel = (stage) => {
  const canvas = element("canvas", { tabindex: "0", role: "application", "aria-label": `3D view. ${HOW}` });
  const labels = element("div", { class: "space-labels" });
  const legend = element("div", { class: "legend" });
  const reset = button("Reset view", () => viewer?.orbit.reset(), { title: HOW });
  const tracks = button("Tracks", () => tracks.setAttribute("aria-pressed", String(viewer?.toggleTracks())), {
    "aria-pressed": "true",
  });
  const tools = element("div", { class: "space-tools" }, tracks, reset);
  const view = element("div", { class: "space-view" }, canvas, labels, tools);
  const root = element("div", { class: "space" }, view, legend);
  let viewer: Viewer | undefined;
  // What changes while it is hidden waits until it is shown.
  const waiting = new Set<Change>(["story"]);

  function refresh(): void {
    const { clientWidth: width, clientHeight: height } = view;
    if (width === 0 || height === 0) return;
    if (!viewer) {
      const context = canvas.getContext("webgl2", { antialias: true });
      if (!context) {
        fill(root, element("p", { class: "nothing" }, NO_WEBGL));
        return;
      }
      viewer = new Viewer(stage, { canvas, labels, legend }, context);
    }
    viewer.update(waiting, width, height);
    waiting.clear();
  }

  // In the next frame, as drawing may fill the legend, and so resize the view again.
  new ResizeObserver(() => requestAnimationFrame(refresh)).observe(view);
  stage.watch((changes) => {
    for (const change of changes) if (change !== "focus") waiting.add(change);
    if (waiting.size > 0) refresh();
  });
  return root;
};
