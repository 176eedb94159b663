import { randomUUID } from "node:crypto";
import type { Examination } from "../adapters/link.ts";
import { openLink } from "../adapters/open-link.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { checkSeed } from "../basics/random.ts";
import { rejection } from "../dry-run/make-report.ts";
import type { MissionEvent, Report } from "../dry-run/report.ts";
import { aborted, type Ending } from "../executive/events.ts";
import type { LogWriter } from "../log/log.ts";
import { createLog } from "../log/writer.ts";
import { loadInterface } from "../mission/load-interface.ts";
import { loadMission } from "../mission/load.ts";
import type { Flight } from "../replay/flight.ts";
import type { OperatorCommand } from "../vehicle/inputs.ts";
import { Contact } from "./contact.ts";
import type { Cleared, Departure } from "./departure.ts";
import { examine, SETTLE_SECONDS } from "./examine.ts";
import { Feed } from "./feed.ts";
import { freshStart } from "./fresh-start.ts";
import { checkLogFile, newLogFile, sequelFile } from "./log-files.ts";
import { handOverMail } from "./mail.ts";
import type { RunOptions } from "./options.ts";
import { Resumption } from "./resumption.ts";
import { statusOf } from "./status.ts";
import { viewOf } from "./view.ts";
import type { RunWatcher } from "./watcher.ts";

/** After a fault in Sortie itself, the vehicle is told to abort for this long. */
const ABORT_SECONDS = 3;
const MILLISECONDS_PER_STATUS = 250;

const DECLINED = aborted("not-confirmed", "The operator did not agree to arm the vehicle.");
const LEFT_UNSAFE = aborted("operator-abort", "The operator left before the vehicle was known to be safe.");
const LEFT_UNFINISHED = aborted(
  "operator-left",
  "The operator left the mission unfinished. Its log can be resumed.",
);

/** A mission on a real vehicle. */
export interface Run {
  /** Rejects with SortieError if a file cannot be used, an option is wrong, or no vehicle answers. */
  readonly report: Promise<Report>;
  /** The vehicle holds, the tree's timers stop, and safety goes on. */
  pause(): void;
  /** Goes on after a pause, or takes the vehicle back from a pilot. */
  resume(): void;
  /** Halts the tree and makes the vehicle safe. Before it is armed, this ends the run. */
  abort(): void;
  /** Stops commanding the vehicle at once, and releases every override. A mission that has not ended can be resumed. */
  leave(): void;
}

/** Checks a mission, then the vehicle on a link, and once `confirm` agrees runs the one on the other. */
export function run(file: string, options: RunOptions): Run {
  return watchRun(file, options, undefined);
}

/** The same, with one who looks on from inside. */
export function watchRun(file: string, options: RunOptions, watcher: RunWatcher | undefined): Run {
  const operation = new Operation(file, options, watcher);
  return {
    report: operation.carryOut().then((report): Report => (watcher?.onReport(report), report)),
    pause: () => operation.command("pause"),
    resume: () => operation.command("resume"),
    abort: () => operation.command("abort"),
    leave: () => operation.leave(),
  };
}

class Operation {
  readonly #id = randomUUID();
  #contact: Contact | undefined;
  #feed: Feed | undefined;
  #flight: Flight | undefined;
  #isLeft = false;
  #shownAt = -Infinity;

  constructor(
    private readonly file: string,
    private readonly options: RunOptions,
    private readonly watcher: RunWatcher | undefined,
  ) {}

  command(command: OperatorCommand): void {
    if (this.#feed) this.#feed.command(command);
    else if (command === "abort") this.leave();
  }

  leave(): void {
    this.#isLeft = true;
    if (this.#contact) this.#contact.isLeft = true;
  }

  async carryOut(): Promise<Report> {
    const { file, options } = this;
    const { seed = 1, link: url, clock = "wall", resume, log } = options;
    checkSeed(seed);
    if (log !== undefined) checkLogFile(log);
    let departure: Departure;
    if (resume === undefined) {
      const loaded = loadMission(file, options, true);
      const { mission, diagnostics } = loaded;
      this.watcher?.onLoad(loaded, options.as);
      if (!mission) return rejection(file, seed, diagnostics);
      departure = freshStart(file, options, mission, diagnostics);
    } else departure = new Resumption(file, options, resume);
    const runId = departure.earlier?.log.header.live?.id ?? this.#id;
    const settings = { ...departure.settings, isHurried: clock === "vehicle", runId, wait: options.wait };
    const contact = (this.#contact = new Contact(await openLink(url, settings, loadInterface), clock));
    contact.isLeft = this.#isLeft;
    contact.afterTick = (): void => this.#show(contact, departure.mission);
    try {
      return await this.#conduct(departure, contact);
    } finally {
      await contact.close();
    }
  }

  async #conduct(departure: Departure, contact: Contact): Promise<Report> {
    const { options } = this;
    const unflown = (diagnostics: readonly Diagnostic[], ending?: Ending): Report => ({
      ...rejection(this.file, options.seed ?? 1, [...diagnostics]),
      mission: departure.mission,
      ...ending,
    });
    const [examination] = await Promise.all([examine(contact, options), departure.prepare?.(contact)]);
    if (!examination || contact.isLeft) return unflown(departure.diagnostics, DECLINED);
    if (departure.earlier) await this.#anchor(departure, contact);
    const first = departure.clear(contact, examination);
    if (!first.cleared) return unflown(first.diagnostics);

    contact.stage = "asking";
    const { briefing } = first.cleared;
    const asked = (async () => (await departure.settle?.(), options.confirm(briefing)))();
    const agreed = await Promise.race([asked, contact.wait(() => false)]);
    if (agreed !== true) return unflown(first.diagnostics, DECLINED);
    // The operator may have taken minutes.
    const heightOffset = await this.#anchor(departure, contact);
    const { cleared, diagnostics } = departure.clear(contact, contact.link.examination ?? examination);
    if (this.#isLeft) return unflown(diagnostics, DECLINED);
    if (!cleared) return unflown(diagnostics);

    const { file, writer } = this.#openLog(departure, cleared, examination, heightOffset);
    const flight = cleared.board();
    this.watcher?.onBoard({ flight, header: cleared.header, vehicle: examination.vehicle, diagnostics });
    const report = await this.#fly(departure, flight, writer, contact);
    const { dropped } = contact.link.status;
    const link = {
      url: options.link,
      vehicle: examination.vehicle,
      tick: contact.work.summary(),
      ...(dropped && { dropped: [...dropped] }),
    };
    return { ...report, link, log: file, diagnostics };
  }

  async #anchor(departure: Departure, contact: Contact): Promise<number> {
    const { telemetry } = contact;
    const [heightOffset, before] = [departure.anchor(contact), telemetry.position];
    await contact.wait(
      () => telemetry.linked && ![before, undefined].includes(telemetry.position),
      SETTLE_SECONDS.readings,
    );
    return heightOffset;
  }

  #openLog(
    { earlier, settings: { drive, systemId, target }, mission }: Departure,
    { header }: Cleared,
    { vehicle }: Examination,
    heightOffset: number,
  ): { file: string; writer: LogWriter } {
    const { link: url, log, onLog } = this.options;
    const file = log ?? (earlier ? sequelFile(earlier.log) : newLogFile(mission));
    const { id, began, resumes } = earlier?.log.header.live ?? {
      id: this.#id,
      began: Date.now(),
      resumes: -1,
    };
    const live = {
      id,
      began,
      resumes: resumes + 1,
      url,
      vehicle,
      settings: { drive, systemId, target, heightOffset },
    };
    const onWarning = (message: string): void =>
      this.#flight?.recorder.onEvent({ type: "warning", code: "log-failed", message });
    const writer = createLog(file, { ...header, live }, { live: true, after: earlier?.log, onWarning });
    onLog?.(file);
    return { file, writer };
  }

  async #fly(
    departure: Departure,
    flight: Flight,
    log: LogWriter,
    contact: Contact,
  ): Promise<Omit<Report, "diagnostics">> {
    const { executive, recorder } = (this.#flight = flight);
    const feed = (this.#feed = new Feed(flight, log, contact.telemetry, departure.earlier?.sequel));
    let [isRestarting, stalled] = [departure.earlier !== undefined, undefined as Ending | undefined];
    recorder.listener = (event: MissionEvent): void => {
      isRestarting &&= event.type !== "resumed";
      // Nobody may be there to try again, and the log can still be resumed.
      if (isRestarting && event.type === "warning" && event.code === "resume-failed")
        stalled = aborted(event.code, event.message);
      this.watcher?.onEvent(event);
      this.options.onEvent?.(event);
    };
    const reportNow = (): Omit<Report, "diagnostics"> =>
      flight.report(departure.mission, stalled ?? (executive.decided ? LEFT_UNSAFE : LEFT_UNFINISHED));
    try {
      // What has piled up while the mission was read is heard before the executive starts.
      await contact.wait(() => !contact.telemetry.silent, SETTLE_SECONDS.readings);
      contact.stage = "running";
      contact.decide = (inputs) => feed.tick(inputs);
      await contact.until(() => contact.isLeft || !!(contact.fault ?? executive.ending ?? stalled));
      if (executive.ending) await handOverMail(flight, contact);
      if (!contact.fault) return reportNow();
      await contact.until(() => contact.isLeft, ABORT_SECONDS);
      throw contact.fault.thrown;
    } finally {
      feed.close();
      // The vehicle is let go first, as the disk may be slow.
      await contact.close();
      const { outcome, cause } = reportNow();
      await log.close(executive.decided && outcome !== "rejected" ? { outcome, cause } : undefined);
    }
  }

  #show(contact: Contact, mission: string): void {
    if (contact.link.show !== undefined || this.watcher?.afterTick) {
      const status = statusOf(contact, this.#flight);
      const view = viewOf({
        mission,
        status,
        flight: this.#flight,
        hasCommandWaiting: this.#feed?.hasCommandWaiting ?? false,
        command: (command) => this.command(command),
      });
      contact.link.show?.(view);
      this.watcher?.afterTick?.(view, status);
    }
    if (performance.now() - this.#shownAt < MILLISECONDS_PER_STATUS) return;
    this.#shownAt = performance.now();
    this.options.onStatus?.(statusOf(contact, this.#flight));
  }
}
