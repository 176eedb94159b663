import { STORY_ELEMENT } from "../story/messages.ts";
import type { Story } from "../story/story.ts";
import { element } from "./dom.ts";
import { Stage } from "./stage.ts";
import "./theme.css";

const stage = new Stage(JSON.parse(document.getElementById(STORY_ELEMENT)?.textContent ?? "null") as Story);
document.body.append(element("h1", {}, stage.story.mission));
