import type { Ending } from "../executive/events.ts";
import type { LogWriter } from "../log/log.ts";
import { createLog } from "../log/writer.ts";
import type { Cleared, Departure } from "./departure.ts";
import { markFinished, newLogFile, sequelFile } from "./log-files.ts";
import type { RunOptions } from "./options.ts";

/** The log that a run on a vehicle is writing. */
export class RunLog {
  readonly file: string;
  readonly writer: LogWriter;

  /** Throws SortieError if the file cannot be made. */
  constructor(
    { earlier, settings: { drive, systemId, target }, mission }: Departure,
    { header, briefing: { vehicle } }: Cleared,
    private readonly setting: { readonly id: string; readonly heightOffset: number } & Pick<
      RunOptions,
      "link" | "log"
    >,
    onWarning: (message: string) => void,
  ) {
    const { id, heightOffset, link: url, log } = setting;
    const { began = Date.now(), resumes = -1 } = earlier?.log.header.live ?? {};
    const live = {
      id,
      began,
      resumes: resumes + 1,
      url,
      vehicle,
      settings: { drive, systemId, target, heightOffset },
    };
    this.file = log ?? (earlier ? sequelFile(earlier.log) : newLogFile(mission));
    this.writer = createLog(this.file, { ...header, live }, { live: true, after: earlier?.log, onWarning });
  }

  /** With an ending, the run can never be resumed. */
  async close(ending: Ending | undefined): Promise<void> {
    const isWhole = await this.writer.close(ending);
    if (ending && !isWhole) await markFinished(this.file, this.setting.id);
  }
}
