import "./theme.css";
import "./base.css";
import { STORY_ELEMENT } from "../story/messages.ts";
import type { Story } from "../story/story.ts";
import { Connection } from "./server/connection.ts";
import { layout } from "./shell/layout.ts";
import { goToCause } from "./shell/verdict.ts";
import { Stage } from "./stage.ts";

const UNTOLD: Story = {
  kind: "dry-run",
  mission: "",
  sources: [],
  diagnostics: [],
  members: [],
  scenery: { areas: [] },
  runs: [],
};

const report = document.getElementById(STORY_ELEMENT)?.textContent;
const stage = new Stage(report ? (JSON.parse(report) as Story) : UNTOLD);
goToCause(stage);
document.body.append(...layout(stage, report ? undefined : new Connection(stage)));
