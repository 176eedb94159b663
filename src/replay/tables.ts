import { statSync } from "node:fs";
import { resolve } from "node:path";
import { SortieError } from "../basics/diagnostics.ts";
import { fromMap } from "../basics/geodesy.ts";
import { round } from "../basics/units.ts";
import { OWN_FILE } from "../executive/responses.ts";
import type { Entry, LoggedEvent, State } from "../log/log.ts";
import { describeCall } from "../tree/runtime/describe.ts";
import { CsvFile, type Cell } from "./csv.ts";
import type { Flight } from "./flight.ts";

const TRACK = "time,vehicle,x,y,z,yaw,lat,lon,depth,altitude,battery,mode,localization,action".split(",");
const EVENTS = "time,vehicle,type,node,file,line,code,message,details".split(",");

export interface TableOptions {
  /** A CSV file to write, with a row for each tick. */
  readonly csvTrack?: string | undefined;
  /** A CSV file to write, with a row for each event, and for the start and the end of each action. */
  readonly csvEvents?: string | undefined;
  /** Replaces those files if they exist. */
  readonly force?: boolean | undefined;
}

/** The track and the events of a replay, written as it goes. */
export class Tables {
  #track: CsvFile | undefined;
  #events: CsvFile | undefined;

  open(log: string, { csvTrack, csvEvents, force = false }: TableOptions): void {
    const files = [log, csvTrack, csvEvents].filter((file) => file !== undefined);
    if (new Set(files.map(identify)).size < files.length)
      throw new SortieError(
        "bad-option",
        "The log and each table need a file of their own.",
        "Choose another name.",
      );
    if (csvTrack !== undefined) this.#track = new CsvFile(csvTrack, TRACK, force);
    if (csvEvents !== undefined) this.#events = new CsvFile(csvEvents, EVENTS, force);
  }

  /** Call after each of a flight's ticks. */
  addTick(flight: Flight): void {
    if (!this.#track) return;
    const { time, member, action } = flight;
    const { position, origin, depth, altitude, battery, mode, localization } = flight.executive.vehicle;
    const geo = position && origin && fromMap(position, origin);
    const state = { time, position, geo, depth, altitude, battery, mode, localization };
    this.#track.add([...trackRow(member.name, state), action && describeCall(action)]);
  }

  /** Events are always the log's own. So is the track, where the replay has not been. */
  addEntry(entry: Entry, vehicle: string, wasReplayed: boolean): void {
    const { time } = entry;
    if (entry.kind === "event") this.#events?.add([time, vehicle, ...eventCells(entry.event)]);
    else if (entry.kind === "nodes") {
      // Of a control node only a failure of its own is worth a row.
      for (const { change, name, file, line, code, message, deed } of entry.changes)
        if (deed ?? code)
          this.#events?.add([
            time,
            vehicle,
            change,
            name,
            ...(file === OWN_FILE ? ["", ""] : [file, line]),
            code,
            message,
            "",
          ]);
    } else if (!wasReplayed) this.#track?.add([...trackRow(vehicle, entry), ""]);
  }

  commit(): void {
    this.#track?.commit();
    this.#events?.commit();
  }

  discard(): void {
    this.#track?.discard();
    this.#events?.discard();
  }
}

/** The same for every name of a file, links included. */
function identify(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false, bigint: true });
  return stats ? `${stats.dev}:${stats.ino}` : resolve(file);
}

function eventCells(event: LoggedEvent): Cell[] {
  const { type, node, file, line, code, message, ...rest } = event as Record<string, Cell>;
  const details = Object.entries(rest as Record<string, unknown>).map(
    ([name, value]): string => `${name}=${typeof value === "string" ? value : JSON.stringify(value, brief)}`,
  );
  return [type, node, file, line, code, message, details.join(" ")];
}

function brief(_: string, value: unknown): unknown {
  return typeof value === "number" ? round(value, 3) : value;
}

function trackRow(vehicle: string, state: State): Cell[] {
  const { time, position, geo, depth, altitude, battery, mode, localization } = state;
  const to = (digits: number, ...values: (number | undefined)[]): Cell[] =>
    values.map((value) => (value === undefined ? undefined : round(value, digits)));
  return [
    time,
    vehicle,
    ...to(3, position?.x, position?.y, position?.z),
    ...to(4, position?.yaw),
    ...to(8, geo?.lat, geo?.lon),
    ...to(3, depth, altitude),
    ...to(4, battery),
    mode,
    localization,
  ];
}
