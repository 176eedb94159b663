import { TICK_SECONDS } from "../../../basics/time.ts";
import { element } from "../dom.ts";
import { isTrouble, stepEvent } from "../events/cursor.ts";
import type { Stage } from "../stage.ts";
import type { Player } from "../timeline/player.ts";
import { goToCause } from "./verdict.ts";

interface Shortcut {
  /** By `KeyboardEvent.key`, in lower case. */
  readonly keys: Readonly<Record<string, (event: KeyboardEvent) => void>>;
  readonly label: string;
  readonly help: string;
}

const LEAP_SECONDS = 10;

/** Listens for the page's keys, and returns their help. None of them gives an order to a vehicle. */
export function shortcuts(
  stage: Stage,
  player: Player,
  controls: Record<"theme" | "help", HTMLElement>,
): HTMLElement {
  const move = (seconds: number): void => stage.seek(stage.time + seconds);
  const stride = ({ shiftKey }: KeyboardEvent): number => (shiftKey ? LEAP_SECONDS : 1);
  const step = (way: 1 | -1, { shiftKey }: KeyboardEvent): void =>
    stepEvent(stage, way, shiftKey ? isTrouble : undefined);
  const nextMember = (): number => (stage.member + 1) % (stage.story.members.length || 1);
  const all: Shortcut[] = [
    { label: "Space", help: "Play or freeze", keys: { " ": () => player.toggle() } },
    {
      label: "← →",
      help: `A second; with Shift, ${LEAP_SECONDS}`,
      keys: { arrowleft: (event) => move(-stride(event)), arrowright: (event) => move(stride(event)) },
    },
    { label: ", .", help: "A tick", keys: { ",": () => move(-TICK_SECONDS), ".": () => move(TICK_SECONDS) } },
    {
      label: "Home End",
      help: "The start; the end, or now",
      keys: { home: () => stage.seek(0), end: () => stage.seek(stage.run?.seconds ?? 0) },
    },
    {
      label: "P N",
      help: "Previous or next event; with Shift, only faults, warnings and errors",
      keys: { p: (event) => step(-1, event), n: (event) => step(1, event) },
    },
    { label: "C", help: "The cause of the outcome", keys: { c: () => goToCause(stage) } },
    {
      label: "[ ]",
      help: "Slower or faster",
      keys: { "[": () => player.changeSpeed(-1), "]": () => player.changeSpeed(1) },
    },
    { label: "M", help: "The next member of a fleet", keys: { m: () => stage.focus(nextMember()) } },
    { label: "T", help: "Day or night", keys: { t: () => controls.theme.click() } },
    { label: "?", help: "This help", keys: { "?": () => controls.help.click() } },
  ];
  const actions = new Map(all.flatMap(({ keys }) => Object.entries(keys)));

  document.addEventListener("keydown", (event) => {
    const action = actions.get(event.key.toLowerCase());
    if (!action || isTaken(event)) return;
    event.preventDefault();
    action(event);
  });
  return element(
    "dl",
    { class: "keys" },
    ...all.flatMap(({ label, help }) => [
      element("dt", {}, ...label.split(" ").map((key) => element("kbd", {}, key))),
      element("dd", {}, help),
    ]),
  );
}

/** The browser, a panel or a field has its own use for the key. */
function isTaken({ target, key, defaultPrevented, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (defaultPrevented || ctrlKey || metaKey || altKey) return true;
  if (!(target instanceof Element)) return false;
  return (
    target.matches("select, textarea, input:not([type=range], [type=checkbox])") ||
    (key === " " && target.matches("button, summary, [type=checkbox]"))
  );
}
