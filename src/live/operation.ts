import { randomUUID } from "node:crypto";
import { openLink } from "../adapters/open-link.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { checkSeed } from "../basics/random.ts";
import { rejection } from "../dry-run/make-report.ts";
import type { MissionEvent, Report } from "../dry-run/report.ts";
import { aborted, type Ending } from "../executive/events.ts";
import { loadInterface } from "../mission/load-interface.ts";
import { loadMission } from "../mission/load.ts";
import type { Flight } from "../replay/flight.ts";
import type { OperatorCommand } from "../vehicle/inputs.ts";
import { Contact } from "./contact.ts";
import type { Departure } from "./departure.ts";
import { examine, SETTLE_SECONDS } from "./examine.ts";
import { Feed } from "./feed.ts";
import { freshStart } from "./fresh-start.ts";
import { checkAllowed } from "./hazards.ts";
import { checkLogFile } from "./log-files.ts";
import { handOverMail } from "./mail.ts";
import type { RunOptions } from "./options.ts";
import { Resumption } from "./resumption.ts";
import { RunLog } from "./run-log.ts";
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

/** One run, from the reading of its mission to the closing of its link. */
export class Operation {
  readonly #leaving = new AbortController();

  #feed: Feed | undefined;
  #flight: Flight | undefined;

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
    this.#leaving.abort();
  }

  async carryOut(): Promise<Report> {
    const { file, options } = this;
    const { seed = 1, link: url, clock = "wall", resume, log } = options;
    checkSeed(seed);
    checkAllowed(options.allow);
    if (log !== undefined) checkLogFile(log);
    let departure: Departure;
    if (resume === undefined) {
      const loaded = loadMission(file, options, true);
      const { mission, diagnostics } = loaded;
      this.watcher?.onLoad(loaded, options.as);
      if (!mission) return rejection(file, seed, diagnostics);
      departure = freshStart(file, options, mission, diagnostics);
    } else departure = new Resumption(file, options, resume);
    const runId = departure.earlier?.log.header.live?.id ?? randomUUID();
    const settings = { ...departure.settings, isHurried: clock === "vehicle", runId, wait: options.wait };
    const contact = new Contact(await openLink(url, settings, loadInterface), clock, this.#leaving.signal);
    contact.afterTick = (): void => this.#show(contact, departure.mission);
    try {
      return await this.#conduct(departure, contact, runId);
    } finally {
      await contact.close();
    }
  }

  async #conduct(departure: Departure, contact: Contact, id: string): Promise<Report> {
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
    if (this.#leaving.signal.aborted) return unflown(diagnostics, DECLINED);
    if (!cleared) return unflown(diagnostics);

    const log = new RunLog(departure, cleared, { ...options, id, heightOffset }, (message): void =>
      this.#flight?.recorder.onEvent({ type: "warning", code: "log-failed", message }),
    );
    options.onLog?.(log.file);
    const flight = cleared.board();
    this.watcher?.onBoard({ flight, header: cleared.header, vehicle: examination.vehicle, diagnostics });
    const report = await this.#fly(departure, flight, log, contact);
    const { dropped } = contact.link.status;
    const link = {
      url: options.link,
      vehicle: examination.vehicle,
      tick: contact.work.summary(),
      ...(dropped && { dropped: [...dropped] }),
    };
    return { ...report, link, log: log.file, diagnostics };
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

  async #fly(
    departure: Departure,
    flight: Flight,
    log: RunLog,
    contact: Contact,
  ): Promise<Omit<Report, "diagnostics">> {
    const { executive, recorder } = (this.#flight = flight);
    const feed = (this.#feed = new Feed(flight, log.writer, contact.telemetry, departure.earlier?.sequel));
    contact.holdBackWhile((): boolean => feed.isWaitingForDisk);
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
