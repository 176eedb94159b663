import type { Spot, XY } from "../../story/story.ts";
import { clock } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import type { Chart } from "./chart.ts";
import { pinsNear } from "./events.ts";
import { passNear } from "./line.ts";

const LISTED_EVENTS = 5;

/** What is at a place on the map: lines that tell of it, and where a click on it goes. */
export function pointedAt(
  stage: Stage,
  chart: Chart,
  shows: (name: string) => boolean,
  place: XY,
  reach: number,
): { lines: string[]; spot: Spot } | undefined {
  const { members } = stage.story;
  const heading = ({ time, member }: Spot): string =>
    members.length > 1 ? `${clock(time)} ${members[member]?.name ?? ""}` : clock(time);

  const events = pinsNear(chart.pins, place, reach)
    .filter(({ mark }) => shows(mark.name))
    .map(({ event }) => event);
  // Clicking again goes on to the next of those that lie together.
  const next = events[events.findLastIndex(({ time }) => time === stage.time) + 1] ?? events[0];
  if (next) {
    const listed = events.slice(0, LISTED_EVENTS).sort((a, b) => a.time - b.time);
    const more = events.length > LISTED_EVENTS ? [`and ${events.length - LISTED_EVENTS} more`] : [];
    return { lines: [...listed.map((event) => `${heading(event)}  ${event.text}`), ...more], spot: next };
  }

  const [pass] = chart.tracks
    .filter(({ name }) => shows(name))
    .flatMap(({ line, member }) => {
      const near = passNear(line, place, reach, stage.time);
      return near ? [{ ...near, member }] : [];
    })
    .sort((a, b) => a.distance - b.distance);
  if (!pass) return undefined;
  return { lines: [`${heading(pass)}  at ${place[0].toFixed(1)}, ${place[1].toFixed(1)} m`], spot: pass };
}
