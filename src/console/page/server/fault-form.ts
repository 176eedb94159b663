import { TICKS_PER_SECOND } from "../../../basics/time.ts";
import { element, fill } from "../dom.ts";
import { clock, write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";

/** Makes a fault, as --fault takes it, that starts at the stage's moment. */
export function faultForm(stage: Stage, onAdd: (fault: string) => void): HTMLFormElement {
  const kind = element("select", { "aria-label": "Kind of fault" });
  const member = element("select", { "aria-label": "Member" });
  const duration = element("input", {
    type: "number",
    min: "0.05",
    step: "any",
    placeholder: "ever",
    "aria-label": "Duration in seconds",
  });
  const moment = element("span", { class: "fault-moment" });
  const lasting = element("label", {}, "for ", duration, " s");
  const form = element("form", {}, element("button", {}, "Add fault"), kind, member, moment, lasting);
  const start = (): number => Math.floor(stage.time * TICKS_PER_SECOND + 1e-6) / TICKS_PER_SECOND;

  function offerKinds(): void {
    const aimedAt = stage.story.members.filter(({ name }) => member.value === "" || member.value === name);
    offer(kind, [...new Set(aimedAt.flatMap(({ faultKinds }) => faultKinds ?? []))]);
    duration.disabled = kind.value === "crash";
  }

  form.addEventListener("change", ({ target }) => {
    if (target !== duration) offerKinds();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const aim = member.value === "" ? "" : `${member.value}:`;
    const length = duration.disabled || duration.value === "" ? "" : `+${duration.valueAsNumber}`;
    onAdd(`${aim}${kind.value}@${start()}${length}`);
  });
  stage.watch((changes) => {
    write(moment, `at ${clock(start(), 2)}`);
    if (!changes.has("story")) return;
    const { members } = stage.story;
    member.hidden = members.length < 2;
    offer(member, ["", ...(member.hidden ? [] : members.map(({ name }) => name))]);
    offerKinds();
  });
  return form;
}

/** The choice is kept if it is still on offer. */
function offer(select: HTMLSelectElement, values: readonly string[]): void {
  const chosen = select.value;
  fill(select, ...values.map((value) => element("option", { value }, value || "every member")));
  select.selectedIndex = Math.max(0, values.indexOf(chosen));
}
