import { element } from "../dom.ts";
import type { Stage } from "../stage.ts";
import { pane } from "./pane.ts";
import { PLACES, VIEWS } from "./views.ts";
import "./layout.css";

export function layout(stage: Stage): HTMLElement[] {
  const panes = PLACES.map((place) =>
    pane(
      stage,
      place,
      VIEWS.filter((view) => view.place === place),
    ),
  );
  document.body.dataset.layout = stage.story.campaign ? "campaign" : "run";
  return [element("main", {}, ...panes)];
}
