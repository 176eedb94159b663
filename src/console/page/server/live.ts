import type { Status } from "../../../live/status.ts";
import { button, element } from "../dom.ts";
import type { Headline } from "../shell/verdict.ts";
import { clock, write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import type { Connection } from "./connection.ts";
import { isHeard, stalenessOf } from "./staleness.ts";
import "./server.css";

const STAGES: Record<Status["stage"], Headline> = {
  connecting: { tone: "plain", sign: "…", word: "Connecting", cause: "Waiting for the vehicle." },
  locating: { tone: "plain", sign: "…", word: "Locating", cause: "Waiting for the vehicle's position." },
  asking: {
    tone: "warning",
    sign: "?",
    word: "Ready",
    cause: "Waiting for consent to arm, in Sortie's terminal.",
  },
  running: { tone: "good", sign: "●", word: "Running", cause: "The mission is under way." },
  paused: {
    tone: "warning",
    sign: "❚❚",
    word: "Paused",
    cause: "The tree waits, and the failsafes still watch.",
  },
  safing: {
    tone: "error",
    sign: "▲",
    word: "Making safe",
    cause: "The mission is over, and the vehicle not yet safe.",
  },
};

/** How a live run stands now, wherever the timeline is. Undefined once it has ended. */
export function liveHeadline({ run }: Stage, connection: Connection): Headline | undefined {
  if (connection.mode !== "live" || connection.isOver) return undefined;
  const status = connection.pulse?.status;
  const usual = STAGES[status?.stage ?? "connecting"];
  // Of a vehicle that has not been heard, not even "disarmed" is known.
  const detail = status && status.stage !== "connecting" ? detailOf(status) : undefined;
  if (stalenessOf(connection) !== undefined)
    return {
      tone: "error",
      sign: "?",
      word: "Unknown",
      cause: `Last known: ${usual.word.toLowerCase()}.`,
      detail,
    };
  const stance = run?.members[0]?.machines.at(-1)?.stance;
  if (stance && status?.stage === "running")
    return { tone: "warning", sign: "❚❚", word: "Waiting", cause: `${stance}.`, detail };
  const alarm = run?.events.findLast(({ type }) => type === "failsafe");
  const doing =
    status?.stage === "running" ? status.nodes.join(" · ") : status?.stage === "safing" && alarm?.text;
  return { ...usual, cause: doing || usual.cause, detail };
}

function detailOf({ seconds, armed, mode, battery, loss, linked }: Status): string {
  const percent = (share: number): string => `${Math.round(share * 100)}%`;
  return [
    clock(seconds),
    armed ? "armed" : "disarmed",
    mode,
    battery !== undefined && `battery ${percent(battery)}`,
    linked ? `${percent(loss)} of packets lost` : "no link",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The offer to confirm an abort is withdrawn after this long. */
const CONFIRM_MILLISECONDS = 6000;

export function liveControls(connection: Connection): HTMLElement {
  const pause = button("Pause", () => void give("pause"));
  const resume = button("Resume", () => void give("resume"));
  const abort = button("Abort", () => offer(confirm.hidden), { class: "abort", "aria-expanded": "false" });
  // It lies under the first button and not in its place, so that a double tap does not press both.
  const confirm = button("Confirm abort", () => void give("abort"), { class: "confirm-abort", hidden: "" });
  const refusal = element("p", { class: "refusal", role: "alert" });
  const root = element(
    "div",
    { class: "orders", role: "group", "aria-label": "Orders to the vehicle", hidden: "" },
    pause,
    resume,
    abort,
    element("div", { class: "orders-below" }, confirm, refusal),
  );
  let lapse: ReturnType<typeof setTimeout> | undefined;

  function offer(isOffered: boolean): void {
    clearTimeout(lapse);
    if (!isOffered && document.activeElement === confirm) abort.focus();
    confirm.hidden = !isOffered;
    abort.ariaExpanded = String(isOffered);
    if (isOffered) lapse = setTimeout(() => offer(false), CONFIRM_MILLISECONDS);
  }

  async function give(type: "pause" | "resume" | "abort"): Promise<void> {
    offer(false);
    write(refusal, "");
    const reason = await connection.order({ type });
    if (reason !== undefined) write(refusal, `✕ The order to ${type} failed. ${reason}`);
  }

  refusal.addEventListener("click", () => write(refusal, ""));
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    offer(false);
    write(refusal, "");
  });
  connection.watch(() => {
    const status = connection.pulse?.status;
    root.hidden = connection.mode !== "live";
    pause.disabled = connection.isOver || !isHeard(connection) || status?.stage !== "running";
    // Nobody should set a vehicle going that they cannot see.
    resume.disabled =
      connection.isOver || stalenessOf(connection) !== undefined || status?.stage !== "paused";
    // An order may get through where the news does not, so this one is always worth a try.
    abort.disabled = connection.isOver;
    if (abort.disabled) offer(false);
  });
  return root;
}
