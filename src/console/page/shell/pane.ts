import { button, element, fill } from "../dom.ts";
import type { Stage } from "../stage.ts";
import type { View } from "./views.ts";

/** A box of the layout. It has a tab for each of its views that suits the story, and can fill the page. */
export function pane(stage: Stage, place: View["place"], views: readonly View[]): HTMLElement {
  const tabs = element("div", { class: "pane-tabs" });
  const body = element("div", { class: "pane-body" });
  const enlarge = button("⤢", () => setEnlarged(!root.classList.contains("enlarged")), {
    class: "pane-enlarge",
    "aria-pressed": "false",
  });
  const root = element(
    "section",
    { class: "pane", "data-place": place },
    element("div", { class: "pane-head" }, tabs, enlarge),
    body,
  );
  // A panel is made when it is first shown, so one that is never opened costs nothing.
  const made = new Map<View, HTMLElement>();
  let offered: readonly View[] = [];
  let picked: View | undefined;

  function setEnlarged(isEnlarged: boolean): void {
    root.classList.toggle("enlarged", isEnlarged);
    enlarge.setAttribute("aria-pressed", String(isEnlarged));
  }

  function show(view: View): void {
    if (!made.has(view))
      made.set(view, body.appendChild(element("div", { class: "pane-view" }, view.panel(stage))));
    for (const [each, box] of made) box.hidden = each !== view;
    tabs.querySelectorAll("button").forEach((tab, index) => {
      tab.setAttribute("aria-selected", String(offered[index] === view));
    });
    root.setAttribute("aria-label", view.title);
    enlarge.title = `Enlarge: ${view.title}`;
    enlarge.setAttribute("aria-label", enlarge.title);
  }

  function offer(): void {
    const suited = views.filter(({ when }) => when?.(stage.story) ?? true);
    root.hidden = suited.length === 0;
    if (suited.length === offered.length && suited.every((view) => offered.includes(view))) return;
    offered = suited;
    const [first, second] = suited;
    if (!first) return;
    tabs.role = second ? "tablist" : null;
    if (second)
      fill(tabs, ...suited.map((view) => button(view.title, () => show((picked = view)), { role: "tab" })));
    else fill(tabs, element("h2", {}, first.title));
    show(picked && suited.includes(picked) ? picked : first);
  }

  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") setEnlarged(false);
  });
  stage.watch((changes) => {
    if (changes.has("story")) offer();
  });
  offer();
  return root;
}
