import type { Spot, XY } from "../../story/story.ts";
import { button, element, fill } from "../dom.ts";
import type { Panel, Stage } from "../stage.ts";
import { Camera } from "./camera.ts";
import { Chart } from "./chart.ts";
import { listen, ZOOM_STEP } from "./gestures.ts";
import { Legend } from "./legend.ts";
import { SPREAD_NAMES } from "./mission-layers.ts";
import { pointedAt } from "./pointing.ts";
import { Sheet } from "./sheet.ts";
import { whereabouts } from "./vehicles.ts";
import { toMap, toScreen, zoomed, type View } from "./view.ts";
import "./map.css";

/** A run longer than this is slow to draw afresh, so while it is being moved its picture is stretched instead. */
const LONG_RUN_SECONDS = 3600;
const SETTLE_MILLISECONDS = 150;

/** The chosen run. In a campaign, the other runs' tracks can be switched on under it. */
export const mapPanel: Panel = (stage) => mapOf(stage, "run");

/** The tracks of a campaign's runs. */
export const spreadPanel: Panel = (stage) => mapOf(stage, "spread");

function mapOf(stage: Stage, subject: "run" | "spread"): HTMLElement {
  const [sheet, chart, camera] = [new Sheet(), new Chart(), new Camera()];
  const legend = new Legend(subject === "run" ? SPREAD_NAMES : [], () => {
    chart.forget();
    drawSoon();
  });
  const shows = (name: string): boolean => legend.shows(name);
  const surface = element(
    "div",
    {
      class: "map-surface",
      tabindex: "0",
      role: "application",
      "aria-label": "Map, in metres east and north. Arrow keys pan, plus and minus zoom, and 0 fits.",
    },
    sheet.canvas,
  );
  const tip = element("div", { class: "map-tip", role: "status", hidden: "" });
  const follow = button(
    "Follow",
    () => {
      camera.isFollowing = !camera.isFollowing;
      drawSoon();
    },
    { title: "Keep the vehicle in view", "aria-pressed": "false" },
  );
  const tools = element(
    "div",
    { class: "map-tools" },
    button("+", () => move((view) => zoomed(view, ZOOM_STEP)), { "aria-label": "Zoom in" }),
    button("−", () => move((view) => zoomed(view, 1 / ZOOM_STEP)), { "aria-label": "Zoom out" }),
    button("Fit", fit, { title: "Show the whole mission" }),
    subject === "run" && follow,
  );
  let member = stage.member;
  let drawn: View | undefined;
  let frame: number | undefined;
  let settling: number | undefined;

  function draw(): void {
    const { clientWidth: width, clientHeight: height } = surface;
    if (width === 0 || height === 0) return;
    const samples = stage.run?.members[stage.member]?.samples;
    const view = camera.look(width, height, chart.extent, samples && whereabouts(samples, stage.time)?.at);
    follow.setAttribute("aria-pressed", String(camera.isFollowing));
    if (drawn && settling !== undefined) {
      const [left, top] = toScreen(view, ...toMap(drawn, 0, 0));
      sheet.canvas.style.transform = `translate(${left}px, ${top}px) scale(${view.scale / drawn.scale})`;
      return;
    }
    sheet.canvas.style.transform = "";
    chart.draw(sheet.clear(width, height), view, stage.time, shows);
    drawn = view;
  }

  function drawSoon(): void {
    frame ??= requestAnimationFrame(() => {
      frame = undefined;
      draw();
    });
  }

  function move(change: (view: View) => View): void {
    camera.move(change);
    tip.hidden = true;
    clearTimeout(settling);
    if ((stage.run?.seconds ?? 0) > LONG_RUN_SECONDS || subject === "spread" || settling !== undefined)
      settling = window.setTimeout(() => {
        settling = undefined;
        drawSoon();
      }, SETTLE_MILLISECONDS);
    drawSoon();
  }

  function fit(): void {
    camera.fit();
    drawSoon();
  }

  function tell(at: XY | undefined, reach: number): Spot | undefined {
    const found = at && drawn && pointedAt(stage, chart, shows, toMap(drawn, ...at), reach / drawn.scale);
    tip.hidden = !found;
    surface.classList.toggle("map-pointing", !tip.hidden);
    if (!found) return undefined;
    fill(tip, ...found.lines.map((line) => element("div", {}, line)));
    const above = at[1] - reach - tip.offsetHeight - 4;
    tip.style.left = `${Math.max(0, Math.min(at[0] + 8, surface.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${above >= 0 ? above : at[1] + reach + 8}px`;
    return found.spot;
  }

  listen(surface, {
    move,
    fit,
    hover: tell,
    tap(at, reach): void {
      const spot = tell(at, reach);
      if (spot) stage.goTo(spot);
    },
  });
  new ResizeObserver(draw).observe(surface);
  stage.watch((changes) => {
    if (changes.has("story")) {
      camera.refit();
      tip.hidden = true;
    }
    const isStale = changes.has("theme") || changes.has("story") || member !== stage.member;
    member = stage.member;
    if (isStale) chart.forget();
    if (isStale || changes.has("data")) {
      chart.read(stage.story, subject === "run" ? stage.run : undefined, member);
      legend.list(chart.entries);
    }
    draw();
  });
  return element(
    "div",
    { class: "map" },
    element("div", { class: "map-frame" }, surface, tools, tip),
    legend.element,
  );
}
