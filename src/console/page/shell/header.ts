import type { Story } from "../../story/story.ts";
import { button, element, fill, type Child } from "../dom.ts";
import type { Connection } from "../server/connection.ts";
import { liveControls, liveHeadline } from "../server/live.ts";
import type { Stage } from "../stage.ts";
import type { Player } from "../timeline/player.ts";
import { shortcuts } from "./keys.ts";
import { themeSwitch } from "./theme.ts";
import { campaignHeadline, goToCause, rejection, runHeadline, verdict, type Headline } from "./verdict.ts";
import { counted, write } from "./words.ts";
import "./header.css";

const KINDS: Record<Story["kind"], string> = {
  "dry-run": "Dry-run",
  log: "Log",
  live: "Live",
  campaign: "Dry-run",
};

export function header(stage: Stage, player: Player, connection: Connection | undefined): HTMLElement {
  const outcome = verdict(stage);
  const [mission, title] = [element("h1", { class: "one-line" }), element("small", { class: "one-line" })];
  const notes = element("ul");
  const notesButton = element("button", { popovertarget: "notes" });
  const help = element("button", { popovertarget: "keys", "aria-label": "Keys", title: "Keys (?)" }, "?");
  const theme = themeSwitch(() => stage.announce("theme"));
  const views = [
    button("Campaign", () => arrange("campaign"), { value: "campaign" }),
    button("Run", () => stage.tell(stage.story, stage.runIndex), { value: "run" }),
  ];

  function headline(): Headline {
    const { story, run } = stage;
    if (story.campaign && document.body.dataset.layout === "campaign")
      return campaignHeadline(story.campaign);
    if (connection?.rejected) return rejection(connection.rejected);
    if (connection && !connection.mode)
      return { tone: "plain", sign: "…", word: "Waiting", cause: connection.pulse?.busy ?? "Asking Sortie." };
    return (connection && liveHeadline(stage, connection)) ?? runHeadline(story, run);
  }

  function arrange(layout: "campaign" | "run" | "rejected"): void {
    document.body.dataset.layout = layout;
    for (const view of views) {
      view.hidden = !stage.story.campaign || !stage.run;
      view.ariaPressed = String(view.value === layout);
    }
    draw();
  }

  function draw(): void {
    const { story, run } = stage;
    const isCampaign = document.body.dataset.layout === "campaign";
    const texts = (isCampaign ? story.campaign?.report.assumptions : run?.notes) ?? [];
    outcome.show(headline());
    write(mission, (mission.title = story.mission));
    write(title, (title.title = isCampaign ? "Campaign" : run ? `${KINDS[story.kind]}, ${run.title}` : ""));
    write(notesButton, counted(texts.length, "note"));
    notesButton.hidden = texts.length === 0;
    if (notes.textContent !== texts.join("")) fill(notes, ...texts.map((text) => element("li", {}, text)));
  }

  let told: Story | undefined;
  stage.watch((changes) => {
    if (changes.has("data")) draw();
    if (!changes.has("story")) return;
    // A campaign opens on its summary. After that, it is told again only to show one of its runs.
    if (stage.story.campaign && stage.story !== told) arrange("campaign");
    else arrange(!stage.run && stage.story.diagnostics.length > 0 ? "rejected" : "run");
    told = stage.story;
  });
  connection?.watch(draw);
  outcome.root.addEventListener("click", () => {
    if (document.body.dataset.layout !== "campaign") return;
    const run = stage.story.campaign?.runOf[0];
    if (typeof run !== "number") return;
    stage.tell(stage.story, run);
    goToCause(stage);
  });
  return element(
    "header",
    {},
    outcome.root,
    element("div", { class: "identity" }, mission, title),
    element("div", { class: "header-tools" }, ...views, notesButton, theme, help),
    connection && liveControls(connection),
    popover("notes", "Notes on this run", notes),
    popover("keys", "Keys", shortcuts(stage, player, { theme, help })),
  );
}

function popover(id: string, title: string, content: Child): HTMLElement {
  return element("aside", { id, popover: "auto", "aria-label": title }, element("h2", {}, title), content);
}
