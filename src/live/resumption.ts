import { setImmediate as breathe } from "node:timers/promises";
import type { Examination, LinkSettings } from "../adapters/link.ts";
import { isError, SortieError, type Diagnostic } from "../basics/diagnostics.ts";
import { listOf } from "../basics/words.ts";
import { traitsOf } from "../leaf/traits.ts";
import type { Header, Log } from "../log/log.ts";
import { openLog, openLogBefore } from "../log/reader.ts";
import { changesSince, type Bundle } from "../mission/bundle.ts";
import { loadMission } from "../mission/load.ts";
import { chooseMember, type Member } from "../mission/mission.ts";
import { Retrace } from "../replay/retrace.ts";
import { flies } from "../vehicle/media.ts";
import { findBreakOff } from "./break-off.ts";
import { briefingOf } from "./briefing.ts";
import type { Contact } from "./contact.ts";
import { linkSettingsOf, type Departure } from "./departure.ts";
import type { Sequel } from "./feed.ts";
import { findSuccessor, isMarkedFinished } from "./log-files.ts";
import { describeCommand, LooseEnds, onceActionsOf } from "./loose-ends.ts";
import type { RunOptions } from "./options.ts";
import { preflight } from "./preflight.ts";

/** The replay lets the link tick this often. */
const MILLISECONDS_PER_SLICE = 10;

const AFRESH = "Start the mission afresh, without --resume.";

function refusal(log: string, code: string, reason: string, remedy = AFRESH): SortieError {
  return new SortieError(code, `${log} cannot be resumed: ${reason}.`, remedy);
}

type Kept = Pick<LinkSettings, "drive" | "systemId" | "target"> & { readonly heightOffset?: number };

/** A replay that goes live. Its constructor throws SortieError if the log or the mission rules that out. */
export class Resumption implements Departure {
  readonly mission: string;
  readonly diagnostics: readonly Diagnostic[] = [];
  readonly settings: LinkSettings;
  readonly earlier: { readonly log: Log; readonly sequel: Sequel };
  readonly #member: Member;
  readonly #bundle: Bundle;
  readonly #retrace: Retrace;
  readonly #kept: Kept;
  readonly #looseEnds = new LooseEnds();
  #heightOffset: number | undefined;

  constructor(
    private readonly file: string,
    private readonly options: RunOptions,
    from: string,
  ) {
    const whole = openLog(from);
    const breakOff = whole.ending && findBreakOff(whole);
    const log = breakOff ? openLogBefore(from, breakOff.time) : whole;
    const { bundle, members } = log.header;
    const live = liveOf(log);
    this.#kept = live.settings;
    // What was given on the first run need not be typed again, but for code.
    const set = { ...bundle.set, ...options.set };
    const vehicle = options.vehicle ?? (/[./]/.test(bundle.vehicle ?? "") ? undefined : bundle.vehicle);
    const loaded = loadMission(file, { ...options, set, vehicle }, true, bundle.launch);
    const changes = changesSince(bundle, loaded.bundle);
    if (changes.length > 0)
      throw refusal(
        from,
        "mission-changed",
        listOf(changes.slice(0, 5), "and"),
        `Put it back as it was. Or else: ${AFRESH}`,
      );
    if (!loaded.mission) throw refusal(from, "mission-changed", `${file} no longer passes its check`);
    const name = members[0]?.name;
    const member = (this.#member = chooseMember(loaded.mission, options.as ?? name));
    if (member.name !== name)
      throw refusal(from, "bad-option", `it is the log of ${name}`, "Leave out --as.");

    const deed = member.orders.program.nodes.find(
      (node): boolean => traitsOf(node).once === true && breakOff?.startedSince.has(node.name) === true,
    );
    if (deed)
      throw refusal(from, "log-finished", `${deed.name}, which must not be repeated, ran after the failsafe`);

    const { profile, home } = member.orders;
    const usual = linkSettingsOf(loaded.mission, member, options);
    const last = log.lastPose ?? usual.start;
    const { drive = this.#kept.drive, systemId = this.#kept.systemId, target = this.#kept.target } = options;
    const start = flies(profile) ? { ...last, z: home.z } : last;
    this.settings = { ...usual, start, drive, systemId, target, resumes: live.resumes + 1 };
    this.mission = loaded.mission.name;
    this.earlier = { log, sequel: { time: 0, replies: [], results: [], tasks: [] } };
    this.#bundle = loaded.bundle;
    this.#retrace = new Retrace(log, loaded.mission);
  }

  async prepare(contact: Contact): Promise<void> {
    const retrace = this.#retrace;
    const { log, sequel } = this.earlier;
    // In depth hold a pilot may be driving, and would have to fight neutral sticks.
    contact.isHolding = this.settings.drive !== "depth-hold";
    for (let since = performance.now(); retrace.step();) {
      if (retrace.last) this.#looseEnds.note(retrace.last.inputs, retrace.last.outputs);
      if (retrace.ticks % 64 !== 0 || performance.now() - since < MILLISECONDS_PER_SLICE) continue;
      await breathe();
      if (contact.isLeft) {
        retrace.close();
        return;
      }
      since = performance.now();
    }
    // Before anything is asked or refused: a goal outlives its client, and may be moving the vehicle.
    contact.link.cancelOrphans?.(this.#looseEnds.goals, [...this.#looseEnds.actions.values()]);
    const { difference, last } = retrace;
    if (difference)
      throw refusal(
        log.file,
        "replay-differs",
        `at ${difference.time} s${difference.node ? `, in ${difference.node},` : ""} its replay decides otherwise than the log`,
        "A plugin may read the clock or random numbers of its own; sortie replay shows where.",
      );
    if (log.hasGap)
      throw refusal(log.file, "bad-log", "a part of it is corrupt, so what was done after that is not known");
    const decided = last?.flight.executive.decided;
    if (decided)
      throw refusal(log.file, "log-finished", `the mission had ended, with the outcome ${decided.outcome}`);
    sequel.time = last?.inputs.time ?? 0;
  }

  /** What may have been done, and must not be done twice, is the operator's to say. */
  async settle(): Promise<void> {
    const { sequel } = this.earlier;
    const once = onceActionsOf(this.#member.orders.program);
    for (const { id, command } of this.#looseEnds.requests.values())
      if (await this.#wasDone(describeCommand(command))) sequel.replies.push({ id, accepted: true });
    for (const task of this.#looseEnds.tasks.values())
      if (once.has(task.action) && (await this.#wasDone(`the action ${task.action}`)))
        sequel.results.push({ id: task.id, result: "success", outputs: {} });
      else sequel.tasks.push(task);
  }

  anchor({ link, telemetry }: Contact): number {
    return (this.#heightOffset ??= link.anchor(telemetry.airborne ? this.#kept.heightOffset : undefined));
  }

  clear(contact: Contact, examination: Examination): ReturnType<Departure["clear"]> {
    const { orders } = this.#member;
    const { file, options, mission } = this;
    const { position, battery } = contact.telemetry;
    const [flight] = this.#retrace.flights;
    const diagnostics = preflight(orders, examination, contact.telemetry, {
      file,
      allow: options.allow,
      resumes: flight?.executive.vehicle,
    });
    if (!position || !flight || diagnostics.some(isError)) return { diagnostics };
    const briefing = {
      ...briefingOf(mission, orders, examination, { position, battery }, diagnostics),
      resumes: { seconds: flight.time, nodes: flight.recorder.running },
    };
    const { seed, members } = this.earlier.log.header;
    const header = { mission, bundle: this.#bundle, seed, members };
    return { diagnostics, cleared: { briefing, header, board: () => flight } };
  }

  async #wasDone(what: string): Promise<boolean> {
    const answer = await this.options.wasDone?.(what);
    if (typeof answer === "boolean") return answer;
    throw new SortieError(
      "result-unknown",
      `Sortie stopped during ${what}, which must not be repeated, and does not know whether it was done.`,
      "Look at the vehicle, and resume with --assume done or --assume not-done.",
    );
  }
}

function liveOf(log: Log): NonNullable<Header["live"]> {
  const { file, ending, header } = log;
  if (!header.live)
    throw refusal(file, "bad-log", "it is the log of a dry-run", "Give the log that run wrote.");
  if (ending) throw refusal(file, "log-finished", `the run is finished, with the outcome ${ending.outcome}`);
  if (isMarkedFinished(log))
    throw refusal(
      file,
      "log-finished",
      "the run is finished, though the disk did not take the end of its log",
    );
  const successor = findSuccessor(log);
  if (successor)
    throw refusal(
      file,
      "log-superseded",
      "it has been resumed already, and more was done",
      `Resume ${successor}.`,
    );
  return header.live;
}
