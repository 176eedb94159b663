import { atLeast } from "../../basics/time.ts";
import { norm, type Point3 } from "../../basics/vectors.ts";
import { Capture } from "../../vehicle/capture.ts";
import type { Sliced } from "../sliced.ts";
import { Effort } from "./effort.ts";
import { Airspace } from "./flight/airspace.ts";
import type { Ways } from "./flight/flood.ts";
import { Roadmap } from "./flight/roadmap.ts";
import { Traffic } from "./flight/traffic.ts";
import { mapStructure } from "./map/known-structure.ts";
import { Occupancy } from "./map/occupancy.ts";
import { ScanReader } from "./map/scan-reader.ts";
import { approachFrom, cellsOf } from "./map/site.ts";
import type { Briefing, Mail, Senses } from "./seam.ts";
import { MapExchange, type MapLetter } from "./team/map-exchange.ts";
import { Team, type Job, type Status } from "./team/team.ts";
import { Territories } from "./team/territories.ts";
import { Album, type AlbumNews } from "./views/album.ts";
import { Frontiers } from "./views/frontiers.ts";

/** A few milliseconds each: for keeping up with the map, and for planning. */
const EFFORT_PER_TICK = 400_000;
const NARROW_SHARE = 0.7;
const POST_SECONDS = 1;
const SURVEY_SECONDS = 1;
/** While the camera moves, pictures are credited this often. */
const PICTURE_SECONDS = 0.5;

/** What one drone knows of the structure and of the others' work, kept up from its sensors and its mail. */
export class Knowledge {
  readonly ways: Ways;
  /** With less of a margin: for a drone that later scans have shut in, by showing its way in to be too tight. */
  readonly narrowWays: Ways;
  readonly capture: Capture;
  readonly album: Album;
  /** Only a drone with a lidar keeps them. */
  readonly frontiers: Frontiers | undefined;
  readonly team: Team;
  senses: Senses;
  /** False until a structure that the user gave is on the map. */
  ready = false;
  /** Whether the others should expect more of the map from this drone. */
  mapping: boolean;
  /** What the others are told that this drone is doing. */
  intent: { job: Job; goal: Readonly<Point3> };
  readonly #mail: Mail;
  readonly #chores = new Effort(EFFORT_PER_TICK);
  readonly #reader: ScanReader | undefined;
  readonly #exchange: MapExchange;
  readonly #upkeep: Sliced<never>;
  #postedAt = -Infinity;
  #pictureAt = -Infinity;
  #pictureWasStill = false;

  constructor(
    readonly briefing: Briefing,
    mail: Mail,
    senses: Senses,
  ) {
    const { name, roster, boxes, optics, margin, pace } = briefing;
    const self = roster.find((mate) => mate.name === name);
    if (!self) throw new Error(`${name} is not on its own roster.`);
    const map = new Occupancy(
      cellsOf(
        boxes,
        roster.map(({ start }) => start),
      ),
    );
    const effort = new Effort(EFFORT_PER_TICK);
    const traffic = new Traffic(self.radius, new Map(roster.map((mate) => [mate.name, mate.radius])));
    const waysWith = (kept: number): Ways => {
      const airspace = new Airspace(map, self.radius + kept, briefing.allows);
      return { map, airspace, roadmap: new Roadmap(map, airspace, pace, effort), traffic, pace, effort };
    };
    this.ways = waysWith(margin);
    this.narrowWays = waysWith(NARROW_SHARE * margin);
    this.capture = new Capture(optics, briefing.resolution);
    this.album = new Album(map, boxes, this.capture, -optics.mount[2], effort);
    const approaches = roster
      .filter(({ inspects }) => inspects)
      .map(({ start }) => approachFrom(start, boxes));
    this.frontiers = self.explores ? new Frontiers(map, boxes, approaches, effort) : undefined;
    this.team = new Team(name, roster, new Territories(boxes, map.blocks.coarser(2)));
    this.senses = senses;
    this.mapping = self.explores;
    this.intent = { job: "other", goal: self.start };
    this.#mail = mail;
    this.#reader = self.explores ? new ScanReader(map) : undefined;
    this.#exchange = new MapExchange(name, map, this.#chores);
    this.#upkeep = this.#keepUp();
  }

  isLinked(unit: string): boolean {
    return this.senses.radio.isLinked(unit);
  }

  /** Some of the others' map has come, and is not yet in this one. */
  get isBehind(): boolean {
    return this.#exchange.isBehind;
  }

  get hasAnyLink(): boolean {
    return this.briefing.roster.some(({ name }) => this.isLinked(name));
  }

  /** Where a unit was last known to be. */
  whereabouts(unit: string): Readonly<Point3> {
    const start = this.briefing.roster.find(({ name }) => name === unit)?.start ?? this.senses.pose;
    const [seen, told] = [this.senses.radio.neighbours.get(unit), this.team.statusOf(unit)];
    return (told && told.time > (seen?.time ?? -1) ? told.goal : seen?.pose) ?? start;
  }

  update(senses: Senses): void {
    const { time, scan, detections } = senses;
    this.senses = senses;
    this.ways.traffic.update(time, senses.pose, senses.radio.neighbours.values());
    this.capture.take(senses);
    if (scan) this.#reader?.read(scan);
    for (const detection of detections ?? []) this.album.detect(detection);
    this.#chores.renew();
    this.#readMail();
    this.#creditPicture();
    this.#upkeep.next();
    if (atLeast(time - this.#postedAt, POST_SECONDS)) this.#post();
    this.ways.effort.renew();
  }

  #creditPicture(): void {
    const { time, velocity, yawRate, gimbal } = this.senses;
    // With a slow camera there is no telling what it caught on the way.
    if (this.briefing.pictureSeconds > PICTURE_SECONDS) return;
    const still =
      norm(velocity.x, velocity.y, velocity.z) < 0.02 &&
      norm(yawRate + gimbal.yawRate, gimbal.pitchRate) < 0.01;
    if ((still && this.#pictureWasStill) || !atLeast(time - this.#pictureAt, PICTURE_SECONDS)) return;
    this.#pictureAt = time;
    this.#pictureWasStill = still;
    this.album.takePicture();
  }

  #readMail(): void {
    const mail = this.#mail;
    for (const { from, payload } of mail.take("inspection/map"))
      this.#exchange.receive(from, payload as MapLetter);
    for (const { payload } of mail.take("inspection/album")) this.album.merge(payload as AlbumNews);
    for (const { from, payload } of mail.take("inspection/status")) {
      const status = payload as Status;
      this.team.hear(from, { ...status, time: status.time - (this.senses.epoch ?? 0) });
    }
  }

  #post(): void {
    const { time, epoch = 0 } = this.senses;
    const [map, album] = [this.#reader?.takeNews(), this.album.takeNews()];
    this.#postedAt = time;
    if (map) this.#mail.post("inspection/map", this.#exchange.write(map));
    if (album) this.#mail.post("inspection/album", album);
    this.#mail.post(
      "inspection/status",
      { time: time + epoch, mapping: this.mapping, ...this.intent } satisfies Status,
      {
        newestOnly: true,
      },
    );
  }

  *#keepUp(): Sliced<never> {
    const { map, roadmap } = this.ways;
    const { structure } = this.briefing;
    if (structure) yield* mapStructure(map, structure, 0, this.intent.goal, this.#chores);
    for (;;) {
      const began = this.senses.time;
      yield* this.#exchange.catchUp();
      for (const block of map.takeChanged()) {
        map.settle(block);
        roadmap.invalidate(block);
        this.narrowWays.roadmap.invalidate(block);
        this.album.survey(block);
        this.frontiers?.survey(block);
        this.#chores.spend(700);
        if (this.#chores.exhausted) yield;
      }
      this.album.publish();
      this.frontiers?.publish();
      this.ready = true;
      do yield;
      while (!atLeast(this.senses.time - began, SURVEY_SECONDS));
    }
  }
}
