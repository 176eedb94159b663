import { PULSE_SECONDS } from "../../story/messages.ts";
import { element } from "../dom.ts";
import { clock, write } from "../shell/words.ts";
import type { Connection } from "./connection.ts";
import "./server.css";

/** Four pulses in a row are missing, or twenty ticks. */
const STALE_SECONDS = 4 * PULSE_SECONDS;

/** Whether Sortie can be heard. A quiet workbench is given longer, as nothing moves there. */
export function isHeard({ state, silence, mode }: Connection): boolean {
  return state === "open" && (mode !== "live" || silence <= STALE_SECONDS);
}

/** Why the page may not show what is so now. */
export function stalenessOf(connection: Connection): string | undefined {
  const { state, pulse, isOver } = connection;
  if (isOver || state === "opening") return undefined;
  if (state === "refused")
    return "Sortie refuses this address. Open the one that it printed, with its token.";
  if (!isHeard(connection)) return "Sortie cannot be reached. Reconnecting…";
  const { age = 0, status } = pulse ?? {};
  if (status && !status.linked && status.stage !== "connecting") return "The link to the vehicle is lost.";
  if (age > STALE_SECONDS) return "The mission is not ticking.";
  return undefined;
}

/** Covers nothing and moves no control, so that Abort stays where the hand expects it. */
export function staleBanner(connection: Connection): HTMLElement {
  const [reason, since] = [element("span", { role: "alert" }), element("b")];
  const root = element("div", { class: "stale-banner", hidden: "" }, reason, since);
  let freshAt = performance.now();
  connection.watch(() => {
    const staleness = stalenessOf(connection);
    const seconds = (performance.now() - freshAt) / 1000;
    if (staleness === undefined) freshAt = performance.now();
    root.hidden = staleness === undefined;
    document.body.classList.toggle("stale", !root.hidden && connection.mode === "live");
    write(reason, staleness === undefined ? "" : `▲ Stale data. ${staleness}`);
    write(since, `${clock(Math.max(seconds, connection.silence, connection.pulse?.age ?? 0))} old`);
  });
  return root;
}
