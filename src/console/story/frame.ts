import { basename, extname } from "node:path";
import type { Source } from "../../basics/source.ts";
import { lineOf } from "../../basics/source.ts";
import { clip } from "../../basics/words.ts";
import { traitOf } from "../../leaf/traits.ts";
import { depthOf, positionOf } from "../../leaf/waypoint.ts";
import { portable, type Bundle } from "../../mission/bundle.ts";
import type { Loaded } from "../../mission/load.ts";
import type { Member, Mission, Orders } from "../../mission/mission.ts";
import { kindsOf } from "../../mission/parse-fault.ts";
import type { LinkedNode } from "../../tree/link/program.ts";
import { mediumOf } from "../../vehicle/media.ts";
import { briefPlace } from "./diary.ts";
import { sceneryOf } from "./make-scenery.ts";
import type { Cast, Run, Story, StoryNode, XY } from "./story.ts";

const ARGS_WIDTH = 160;

/** A story, but for what happened. */
export type Frame = Pick<Story, "mission" | "sources" | "diagnostics" | "members" | "scenery">;

type Sources = { file: string; text: string }[];

/** A mission that was rejected, or a tree that can only be checked, has its sources and no members. */
export function frameOf(
  { mission, diagnostics, bundle }: Pick<Loaded, "mission" | "diagnostics" | "bundle">,
  dryRun?: Run,
): Frame {
  const sources = sourcesOf(bundle);
  const members = mission ? castsOf(mission, sources) : [];
  return {
    mission: mission?.name ?? basename(bundle.file, extname(bundle.file)),
    members,
    sources,
    diagnostics,
    scenery: mission
      ? sceneryOf(mission, { seed: dryRun?.seed, reach: reachOf(members, dryRun) })
      : { areas: [] },
  };
}

function reachOf(members: readonly Cast[], run: Run | undefined): XY[] {
  return [
    ...members.flatMap(({ route }): XY[] => route.map(({ at: [x, y] }): XY => [x, y])),
    ...(run?.members ?? []).flatMap(({ samples: { trueX, trueY } }): XY[] =>
      trueX.map((x, at): XY => [x, trueY[at] ?? 0]),
    ),
  ];
}

function sourcesOf({ files }: Bundle): Sources {
  return files.flatMap(({ path, text }) => (typeof text === "string" ? [{ file: path, text }] : []));
}

/** Adds to `sources` the texts that are in no file, such as Sortie's own search for a lost map. */
export function castsOf({ members }: Pick<Mission, "members">, sources: Sources = []): Cast[] {
  const indexes = new Map<Source, number>();
  const indexOf = (source: Source): number => {
    let index = indexes.get(source);
    if (index !== undefined) return index;
    const file = portable(source.file);
    index = sources.findIndex((each): boolean => each.file === file);
    if (index < 0) index = sources.push({ file, text: source.text }) - 1;
    indexes.set(source, index);
    return index;
  };
  return members.map((member): Cast => castOf(member, indexOf));
}

function castOf(member: Member, indexOf: (source: Source) => number): Cast {
  const { name, orders } = member;
  const { program, main, profile, limits, home } = orders;
  const { maxDepth, minAltitude, maxAltitude, batteryReserve } = limits;
  const bounds = {
    maxDepth,
    minAltitude,
    maxAltitude,
    maxSpeed: profile.motion.forward.speed,
    batteryReserve,
  };
  return {
    name,
    profile: profile.name,
    medium: mediumOf(profile),
    faultKinds: kindsOf(member),
    nodes: program.nodes.map((node): StoryNode => storyNodeOf(node, indexOf(node.written.place.source))),
    roots: [
      { node: main.id, title: "Mission" },
      ...Array.from(program.entries, ([entry, { id }]) => ({ node: id, title: titleOf(entry, orders) })),
    ],
    keys: program.keys.map((key): string => key.name),
    keyOwners: program.keys.map(({ owner }): number => owner ?? -1),
    home: briefPlace(home),
    route: routeOf(orders),
    limits: Object.fromEntries(Object.entries(bounds).filter(([, bound]): boolean => Number.isFinite(bound))),
  };
}

function titleOf(entry: string, { failsafes }: Orders): string {
  const causes = Object.entries(failsafes).flatMap(([name, response]) => (response === entry ? [name] : []));
  return causes.length > 0 ? `Failsafe: ${causes.join(", ")}` : "Search for a lost map";
}

function storyNodeOf(node: LinkedNode, source: number): StoryNode {
  const { parent, name, written, definition } = node;
  const attribute = parent?.attributes.find((each): boolean => each.node === node)?.attribute;
  const args = written.args.map(
    ({ name: port, value }): string =>
      (port === undefined ? "" : `${port}=`) + value.text.slice(0, 10 * ARGS_WIDTH),
  );
  // Without its plugin, a node is known only by how it was written.
  const kind = written.kind === "branch" ? "subtree" : (definition?.kind ?? written.kind ?? "action");
  return {
    parent: parent?.id ?? -1,
    kind: attribute ? "attribute" : kind,
    name: attribute ? `${attribute} ${name}` : name,
    args: clip(args.join(", "), ARGS_WIDTH),
    source,
    line: lineOf(written.place),
  };
}

/** What a waypoint leaves out stays as it was. */
function routeOf(orders: Orders): Cast["route"] {
  const { program, main, home } = orders;
  const route: Cast["route"][number][] = [];
  let { z } = home;
  for (const node of program.nodes.slice(main.id, main.lastId + 1)) {
    for (const waypoint of traitOf(node, "route") ?? []) {
      const depth = depthOf(waypoint);
      if (depth !== undefined) z = -depth;
      else if (waypoint.landed) z = home.z;
      else if (mediumOf(orders.profile) === "air") z = waypoint.altitude ?? z;
      const place = positionOf(waypoint, orders);
      if (place) route.push({ at: briefPlace({ x: place.x, y: place.y, z }), node: node.id });
    }
  }
  return route;
}
