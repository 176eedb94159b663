import { readdirSync } from "node:fs";
import { basename, extname } from "node:path";
import { Findings, isError, ReadError, SortieError, type Problem } from "../basics/diagnostics.ts";
import { childOf, placeAt, type DocumentNode } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import { shippedPath } from "../basics/shipped.ts";
import { describePlace, type Place, type Source } from "../basics/source.ts";
import { offerNames, quote } from "../basics/words.ts";
import type { InterfaceFile, RosInterface, Row, RowSpec } from "../vehicle/ros-interface.ts";
import { faultInRosName, faultInRosType } from "../vehicle/ros-names.ts";
import { isPath, MAX_EXTENDS, readDocument, readNamedSource } from "./documents.ts";
import { validateInterface } from "./validate.ts";

/** The members of a fleet share one topic, whatever their interfaces. */
function radioRow(side: string): Row {
  const name = "/sortie/radio";
  return {
    role: `${side}.radio`,
    name,
    names: [name],
    type: "std_msgs/String",
    writtenAt: "the built-in row",
  };
}

const BARE: RosInterface = {
  name: "",
  medium: undefined,
  frames: { map: "map", body: "base_link", mapPose: [0, 0, 0, 0] },
  inputs: { radio: radioRow("inputs") },
  outputs: { radio: radioRow("outputs") },
};

/** A shipped interface by its name, or a file by its path. Throws SortieError, with every mistake in the file. */
export function loadInterface(name: string): RosInterface {
  const findings = new Findings();
  const file = isPath(name) ? name : shippedFile(name);
  if (typeof file !== "string") throw new SortieError(file.code, file.message, file.remedy);
  const loaded = findings.attempt(() => readInterface(readSource(file), findings));
  const errors = findings.list().filter(isError);
  if (loaded && errors.length === 0) return loaded;
  throw new SortieError("bad-interface", `The interface ${quote(name)} cannot be used.`, undefined, errors);
}

/** Only an interface has these keys. */
export function isInterface(document: DocumentNode): boolean {
  const has = (key: string): boolean => childOf(document, key) !== undefined;
  return !["vehicle", "tree", "type"].some(has) && ["inputs", "outputs", "frames"].some(has);
}

export function readInterface(source: Source, findings: Findings, depth = 0): RosInterface {
  const document = readDocument(source);
  const file = validateInterface(document, findings);
  const base =
    file.extends === undefined ? BARE : extended(file.extends, placeAt(document, "extends"), findings, depth);
  const rowsOf = (side: "inputs" | "outputs"): Record<string, Row> =>
    mergeRows(side, base, file, document, findings);
  return {
    name: basename(source.file, extname(source.file)),
    medium: file.medium ?? base.medium,
    frames: { ...base.frames, ...file.frames },
    inputs: rowsOf("inputs"),
    outputs: rowsOf("outputs"),
  };
}

function shippedFile(name: string): string | Problem {
  const names = readdirSync(shippedPath("interfaces")).map((file): string => basename(file, ".yaml"));
  if (names.includes(name.toLowerCase())) return shippedPath("interfaces", `${name.toLowerCase()}.yaml`);
  return {
    code: "unknown-interface",
    message: `There is no interface named ${quote(name)}.`,
    remedy: `${offerNames(name, names, "interfaces")} A file of your own is given by its path.`,
  };
}

function extended(name: string, place: Place, findings: Findings, depth: number): RosInterface {
  if (depth >= MAX_EXTENDS)
    throw new ReadError(place, {
      code: "bad-interface",
      message: `These interfaces extend each other in a cycle, or past the limit of ${MAX_EXTENDS} files.`,
      remedy: "Let one of them extend a shipped interface, or nothing.",
    });
  if (isPath(name)) return readInterface(readNamedSource(name, place), findings, depth + 1);
  const file = shippedFile(name);
  if (typeof file !== "string") throw new ReadError(place, file);
  return readInterface(readSource(file), findings, depth + 1);
}

function mergeRows(
  side: "inputs" | "outputs",
  base: RosInterface,
  file: InterfaceFile,
  document: DocumentNode,
  findings: Findings,
): Record<string, Row> {
  const rows = new Map(Object.entries<Row>({ ...base[side] }));
  for (const [key, change] of Object.entries(file[side] ?? {}) as [string, RowSpec | string | boolean][]) {
    const [before, role] = [rows.get(key), `${side}.${key}`];
    rows.delete(key);
    if (change === false) continue;
    const spec =
      change === true ? { optional: false } : typeof change === "string" ? { name: change } : change;
    const names = [spec.name ?? before?.names ?? []].flat();
    const [name, type] = [names[0], spec.type ?? before?.type];
    const place = placeAt(document, side, key);
    const refuse = (part: string, message: string, remedy: string): void =>
      findings.error(placeAt(document, side, key, part), { code: "bad-interface", message, remedy });
    if (name === undefined || type === undefined) {
      refuse(
        "name",
        `${role} needs a name and a type.`,
        "Write it as { name: odom, type: nav_msgs/Odometry }.",
      );
      continue;
    }
    for (const [part, each] of [...names.map((one) => ["name", one]), ["toggle", spec.toggle]] as const) {
      const fault = each === undefined ? undefined : faultInRosName(each);
      if (fault) refuse(part, `${role} has a name that ROS 2 refuses, since ${fault}.`, "Correct the name.");
    }
    const fault = type === "auto" ? undefined : faultInRosType(type);
    if (fault)
      refuse("type", `${role} has a type that ROS 2 refuses, since ${fault}.`, "Write it as pkg/Name.");
    const writtenAt = describePlace(place);
    // A field belongs to its type.
    const kept =
      spec.type === undefined ? before : { ...before, field: undefined, scale: undefined, offset: undefined };
    const short = type.replace(/\/(msg|srv|action)\//, "/");
    rows.set(key, { ...kept, ...spec, role, name, names, type: short, writtenAt });
  }
  return Object.fromEntries(rows);
}
