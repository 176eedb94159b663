import type { Examination } from "../adapters/link.ts";
import { SortieError, type Diagnostic } from "../basics/diagnostics.ts";
import { checkSeed } from "../basics/random.ts";
import { formatQuantity } from "../basics/units.ts";
import { rejection } from "../dry-run/make-report.ts";
import type { Report } from "../dry-run/report.ts";
import type { Ending } from "../executive/events.ts";
import { loadMission } from "../mission/load.ts";
import { chooseMember, type Member } from "../mission/mission.ts";
import { clear, type Request } from "./briefing.ts";
import { Contact } from "./contact.ts";
import { Feed } from "./feed.ts";
import { Flight } from "../replay/flight.ts";
import type { RunOptions } from "./options.ts";
import { statusOf, type Status } from "./status.ts";

/** A GPS receiver and a filter that have just been switched on need most of a minute. */
const USUAL_WAIT = { answer: 10, position: 90 };
/** For the readings that come only once a second, and the answers to the link's questions. */
const SETTLE_SECONDS = { readings: 3, examination: 20, stream: 8 };
const STEADY_SECONDS = 0.5;
/** After a fault in Sortie itself, the vehicle is told to abort for this long. */
const ABORT_SECONDS = 3;
const MILLISECONDS_PER_STATUS = 250;

const aborted = (code: string, message: string): Ending => ({ outcome: "aborted", cause: { code, message } });
const DECLINED = aborted("not-confirmed", "The operator did not agree to arm the vehicle.");
const LEFT = aborted("operator-abort", "The operator left before the vehicle was known to be safe.");

/** A mission on a real vehicle. */
export interface Run {
  /** Rejects with SortieError if a file cannot be opened, an option is wrong, or no vehicle answers. */
  readonly report: Promise<Report>;
  /** Halts the tree and makes the vehicle safe. Before it is armed, this ends the run. */
  abort(): void;
  /** Stops commanding the vehicle at once, and releases every override. */
  leave(): void;
}

/** Checks a mission, then the vehicle on a link, and once `confirm` agrees runs the one on the other. */
export function run(file: string, options: RunOptions): Run {
  const operation = new Operation(file, options);
  return { report: operation.carryOut(), abort: () => operation.abort(), leave: () => operation.leave() };
}

class Operation {
  #stage: Status["stage"] = "connecting";
  #feed: Feed | undefined;
  #flight: Flight | undefined;
  #stopped = false;
  #shownAt = -Infinity;

  constructor(
    private readonly file: string,
    private readonly options: RunOptions,
  ) {}

  abort(): void {
    if (this.#feed) this.#feed.command("abort");
    else this.leave();
  }

  leave(): void {
    this.#stopped = true;
  }

  async carryOut(): Promise<Report> {
    const { file, options } = this;
    const { seed = 1, link: url, clock = "wall" } = options;
    checkSeed(seed);
    const { mission, diagnostics } = loadMission(file, options, true);
    if (!mission) return rejection(file, seed, diagnostics);
    const member = chooseMember(mission, options.as);
    const { profile, origin, home, homeYaw = 0 } = member.orders;
    // Loaded here, so that the library starts without MAVLink's tables.
    const { openLink } = await import("../adapters/open-link.ts");
    const link = await openLink(url, { ...options, profile, origin, start: { ...home, yaw: homeYaw } });
    const contact = new Contact(link, clock);
    contact.afterTick = (): void => this.#show(contact);
    try {
      return await this.#conduct({ file, options, mission, member, diagnostics }, contact, seed);
    } finally {
      await contact.close();
    }
  }

  async #conduct(request: Request, contact: Contact, seed: number): Promise<Report> {
    const { file, mission } = request;
    const unflown = (diagnostics: readonly Diagnostic[], ending?: Ending): Report => ({
      ...rejection(file, seed, [...diagnostics]),
      mission: mission.name,
      ...ending,
    });
    const examination = await this.#examine(contact);
    if (!examination) return unflown(request.diagnostics, DECLINED);
    const first = clear(request, contact, examination);
    if (!first.cleared) return unflown(first.diagnostics);

    this.#stage = "asking";
    const stopped = contact.until(() => this.#stopped);
    const agreed = await Promise.race([this.options.confirm(first.cleared.briefing), stopped]);
    if (agreed !== true) return unflown(first.diagnostics, DECLINED);
    // The operator may have taken minutes.
    contact.link.anchor();
    await this.#wait(
      contact,
      () => contact.telemetry.linked && !!contact.telemetry.position,
      SETTLE_SECONDS.readings,
    );
    const { cleared, diagnostics } = clear(request, contact, contact.link.examination ?? examination);
    if (this.#stopped) return unflown(diagnostics, DECLINED);
    if (!cleared) return unflown(diagnostics);

    const flight = await this.#fly(cleared.member, contact, seed);
    const link = { url: this.options.link, vehicle: examination.vehicle, tick: contact.work.summary() };
    return { ...flight.report(mission.name, LEFT), link, diagnostics };
  }

  /** Undefined if the operator stopped it first. */
  async #examine(contact: Contact): Promise<Examination | undefined> {
    const { link, telemetry } = contact;
    const { wait, link: url } = this.options;
    const patience = wait ?? USUAL_WAIT.answer;
    await this.#wait(contact, () => telemetry.linked || link.examination !== undefined, patience);
    if (telemetry.linked)
      await this.#wait(contact, () => link.examination !== undefined, SETTLE_SECONDS.examination);
    if (!link.examination && !this.#stopped)
      throw new SortieError(
        "no-vehicle",
        `No autopilot answered on ${url} in ${formatQuantity(patience, "duration")}.`,
        "Check that it is on and sends to this address, and that any signing key is its own. --wait gives it longer.",
      );
    this.#stage = "locating";
    const isHopeless = (): boolean =>
      link.examination?.concerns.some(({ severity }) => severity === "error") ?? true;
    const isLocated = (): boolean => link.examination?.isLocated === true && telemetry.position !== undefined;
    await this.#wait(contact, () => isHopeless() || isLocated(), wait ?? USUAL_WAIT.position);
    await this.#wait(contact, () => isHopeless() || telemetry.battery !== undefined, SETTLE_SECONDS.readings);
    // One position may come before the request for a stream of them has got through, and be stale by the check.
    let gapAt = telemetry.time;
    const isSteady = (): boolean => {
      if (telemetry.poseAge > STEADY_SECONDS / 2) gapAt = telemetry.time;
      return telemetry.time - gapAt >= STEADY_SECONDS;
    };
    if (telemetry.position)
      await this.#wait(contact, () => isHopeless() || isSteady(), SETTLE_SECONDS.stream);
    return this.#stopped ? undefined : link.examination;
  }

  async #fly(member: Member, contact: Contact, seed: number): Promise<Flight> {
    const flight = (this.#flight = new Flight(member, seed, this.options.onEvent));
    const feed = (this.#feed = new Feed(member.orders.program, contact.telemetry));
    // What has piled up while the mission was read is heard before the executive starts.
    await this.#wait(contact, () => !contact.telemetry.silent, SETTLE_SECONDS.readings);
    this.#stage = "running";
    contact.decide = (inputs) => feed.obey(flight.tick(feed.complete(inputs)));
    await contact.until(() => this.#stopped || !!contact.fault || !!flight.executive.ending);
    feed.close();
    if (!contact.fault) return flight;
    await contact.until(() => this.#stopped, ABORT_SECONDS);
    throw contact.fault.thrown;
  }

  async #wait(contact: Contact, isDone: () => boolean, seconds: number): Promise<void> {
    await contact.until(() => this.#stopped || !!contact.fault || isDone(), seconds);
    if (contact.fault) throw contact.fault.thrown;
  }

  #show(contact: Contact): void {
    if (performance.now() - this.#shownAt < MILLISECONDS_PER_STATUS) return;
    this.#shownAt = performance.now();
    this.options.onStatus?.(statusOf(this.#stage, contact, this.#flight));
  }
}
