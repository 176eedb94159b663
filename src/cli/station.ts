import { count, listOf } from "../basics/words.ts";
import { openStation } from "../live/station.ts";
import { loadMission } from "../mission/load.ts";
import { interruption } from "./interruption.ts";
import { loadOptionsOf, type MissionFlags } from "./options.ts";
import { print, printAside, printJson } from "./output.ts";
import { printRejection } from "./print-rejection.ts";
import { clock } from "./render-text.ts";

/** `run --as gcs`, until it is interrupted. It moves nothing, so it asks for no consent. */
export async function keepStation(
  file: string,
  flags: MissionFlags & { readonly link: string },
): Promise<void> {
  const tell = flags.json ? printAside : print;
  const { mission, diagnostics } = loadMission(file, loadOptionsOf(flags), true);
  if (!mission) return printRejection(diagnostics, flags);
  const stopped = interruption();
  const station = await openStation(mission, flags.link, (time, news) =>
    tell(`${clock(time).padStart(7)}  ${news}`),
  );
  tell(`The ground station of ${mission.name} is on ${flags.link}. Ctrl-C ends it.`);
  await stopped;
  await station.close();
  const counts = [...station.received].map(
    ([name, messages]): string => `${count(messages, "message")} from ${name}`,
  );
  if (flags.json) printJson({ ok: true, received: Object.fromEntries(station.received), diagnostics });
  else print(`Received ${counts.length > 0 ? listOf(counts, "and") : "nothing"}.`);
}
