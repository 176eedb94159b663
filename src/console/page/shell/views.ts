import type { Story } from "../../story/story.ts";
import type { Panel } from "../stage.ts";

export const PLACES = ["campaign", "tree", "world", "plots", "state", "events", "board", "source"] as const;

export interface View {
  /** Views that share a place become its tabs. */
  readonly place: (typeof PLACES)[number];
  readonly title: string;
  readonly panel: Panel;
  /** Without it, every story has this view. */
  readonly when?: (story: Story) => boolean;
}

export const VIEWS: readonly View[] = [
  // { place: "campaign", title: "Campaign", panel: campaignPanel, when: ({ campaign }) => campaign !== undefined },

  // { place: "tree", title: "Tree", panel: treePanel },

  // { place: "world", title: "Map", panel: mapPanel },

  // { place: "world", title: "3D", panel: spacePanel, when: hasSpace },

  // { place: "plots", title: "Plots", panel: plotsPanel },
];
