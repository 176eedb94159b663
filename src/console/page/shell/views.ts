import type { Story } from "../../story/story.ts";
import { campaignPanel } from "../campaign/panel.ts";
import { eventsPanel } from "../events/panel.ts";
import { diagnosticsPanel } from "../source/diagnostics.ts";
import { sourcePanel } from "../source/panel.ts";
import { mapPanel, spreadPanel } from "../map/panel.ts";
import { plotsPanel } from "../plots/panel.ts";
import { hasSpace, spacePanel } from "../space/panel.ts";
import type { Panel } from "../stage.ts";
import { boardPanel } from "../state/board.ts";
import { statePanel } from "../state/panel.ts";
import { treePanel } from "../tree/panel.ts";

export const PLACES = [
  "campaign",
  "spread",
  "tree",
  "world",
  "plots",
  "state",
  "events",
  "board",
  "source",
] as const;

export interface View {
  /** Views that share a place become its tabs. */
  readonly place: (typeof PLACES)[number];
  readonly title: string;
  readonly panel: Panel;
  /** Without it, every story has this view. */
  readonly when?: (story: Story) => boolean;
}

export const VIEWS: readonly View[] = [
  {
    place: "campaign",
    title: "Campaign",
    panel: campaignPanel,
    when: ({ campaign }) => campaign !== undefined,
  },

  { place: "spread", title: "Tracks", panel: spreadPanel, when: ({ campaign }) => campaign !== undefined },

  { place: "tree", title: "Tree", panel: treePanel },

  { place: "world", title: "Map", panel: mapPanel },

  { place: "world", title: "3D", panel: spacePanel, when: hasSpace },

  { place: "plots", title: "Plots", panel: plotsPanel },

  { place: "state", title: "Vehicle", panel: statePanel },
  {
    place: "events",
    title: "Events",
    panel: eventsPanel,
    when: ({ kind, runs, diagnostics }) => runs.length > 0 || (kind === "live" && diagnostics.length === 0),
  },
  {
    place: "events",
    title: "Check",
    panel: diagnosticsPanel,
    when: ({ diagnostics }) => diagnostics.length > 0,
  },
  { place: "board", title: "Blackboard", panel: boardPanel },
  { place: "source", title: "Source", panel: sourcePanel },
];
