import { element } from "../dom.ts";
import type { Connection } from "../server/connection.ts";
import { staleBanner } from "../server/staleness.ts";
import { workbench } from "../server/workbench.ts";
import type { Stage } from "../stage.ts";
import { fleetStrip } from "../state/fleet.ts";
import { timeline } from "../timeline/panel.ts";
import { Player } from "../timeline/player.ts";
import { header } from "./header.ts";
import { pane } from "./pane.ts";
import { PLACES, VIEWS } from "./views.ts";
import "./layout.css";

/** The page from top to bottom. A report has no connection. */
export function layout(stage: Stage, connection: Connection | undefined): HTMLElement[] {
  const player = new Player(stage);
  const top = header(stage, player, connection);
  const panes = PLACES.map((place) =>
    pane(
      stage,
      place,
      VIEWS.filter((view) => view.place === place),
    ),
  );
  return [
    top,
    ...(connection ? [staleBanner(connection), workbench(stage, connection)] : []),
    fleetStrip(stage),
    element("main", {}, ...panes),
    timeline(stage, player),
  ];
}
