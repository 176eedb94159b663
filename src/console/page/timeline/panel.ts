import { button, element } from "../dom.ts";
import { stepEvent } from "../events/cursor.ts";
import { clock, write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import { marks, scale } from "./marks.ts";
import { isFollowing, isUnderWay, SPEEDS, type Player } from "./player.ts";
import "./timeline.css";

/** The one slider that drives every panel. */
export function timeline(stage: Stage, player: Player): HTMLElement {
  const slider = element("input", { type: "range", min: "0", step: "any", "aria-label": "Time" });
  // Not "Pause" or "Stop", which on this page would be taken as orders to the vehicle.
  const play = button("Play", () => player.toggle(), { class: "play" });
  const speed = element(
    "select",
    { "aria-label": "Speed of play" },
    ...SPEEDS.map((each) => element("option", { value: String(each) }, `${each}×`)),
  );
  const [moment, length] = [
    element("b", { role: "timer", "aria-label": "Moment" }),
    element("span", { class: "quiet" }),
  ];
  const follow = button("", () => stage.seek(Infinity), { class: "follow" });
  const root = element(
    "footer",
    { class: "timeline", "aria-label": "Timeline" },
    button("◂◂", () => stepEvent(stage, -1), { "aria-label": "Previous event", title: "Previous event (P)" }),
    play,
    button("▸▸", () => stepEvent(stage, 1), { "aria-label": "Next event", title: "Next event (N)" }),
    speed,
    element("div", { class: "moment" }, moment, length),
    element(
      "div",
      { class: "track" },
      marks(stage, ({ type }) => type !== "fault"),
      slider,
      scale(stage),
      marks(stage, ({ type }) => type === "fault"),
    ),
    follow,
  );

  slider.addEventListener("input", () => {
    // The slider rounds its value, and a live run may have grown since it was drawn.
    stage.seek(slider.valueAsNumber >= Number(slider.max) - 1e-6 ? Infinity : slider.valueAsNumber);
  });
  speed.addEventListener("change", () => (player.speed = Number(speed.value)));
  stage.watch(() => {
    const seconds = stage.run?.seconds ?? 0;
    root.hidden = !stage.run;
    slider.max = String(seconds);
    slider.value = String(stage.time);
    slider.ariaValueText = clock(stage.time, 2);
    root.style.setProperty("--share", String(stage.time / (seconds || 1)));
    if (speed.value !== String(player.speed)) speed.value = String(player.speed);
    write(moment, clock(stage.time, 2));
    write(length, `of ${clock(seconds)}`);
    write(play, player.isPlaying ? "Freeze" : "Play");
    write(follow, isFollowing(stage) ? "Following" : "Back to now");
    follow.hidden = !isUnderWay(stage);
    follow.ariaPressed = String(isFollowing(stage));
    play.disabled = isFollowing(stage);
    document.body.classList.toggle("in-the-past", isUnderWay(stage) && !isFollowing(stage));
  });
  return root;
}
