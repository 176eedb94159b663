import "./theme.css";
import "./base.css";
import { STORY_ELEMENT } from "../story/messages.ts";
import type { Story } from "../story/story.ts";
import { layout } from "./shell/layout.ts";
import { themeSwitch } from "./shell/theme.ts";
import { Stage } from "./stage.ts";

const stage = new Stage(JSON.parse(document.getElementById(STORY_ELEMENT)?.textContent ?? "null") as Story);
themeSwitch(() => stage.announce("theme"));
stage.seek(Infinity);
document.body.append(...layout(stage));
