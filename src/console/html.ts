import { readFileSync } from "node:fs";
import { shippedPath } from "../basics/shipped.ts";
import { STORY_ELEMENT } from "./story/messages.ts";
import type { Story } from "./story/story.ts";

/** How the page of any version begins, and so how an earlier report is known. */
export const PAGE_START =
  '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta name="generator" content="Sortie">';

/** The page, which asks its server for a story. */
export function barePage(): string {
  return readFileSync(shippedPath("dist", "console.html"), "utf8");
}

/** The page with a story in it, which needs nothing else. */
export function pageWith(story: Story): string {
  // Nothing that a user wrote can then close the element.
  const json = JSON.stringify(story).replaceAll("<", "\\u003c");
  return barePage().replace(
    "<!--story-->",
    () => `<script type="application/json" id="${STORY_ELEMENT}">${json}</script>`,
  );
}
