import { ReadError } from "../../basics/diagnostics.ts";
import { childOf, toJson } from "../../basics/document.ts";
import type { DocumentNode } from "../../basics/document.ts";
import { decodeText, readBytes, readSource } from "../../basics/files.ts";
import { NO_BREAK_SPACE } from "../../basics/lookalikes.ts";
import { OCCUPIED, UNSEEN } from "../../basics/occupancy.ts";
import type { MapMode, OccupancyGrid } from "../../basics/occupancy.ts";
import type { Place, Source } from "../../basics/source.ts";
import { nearestName, quote } from "../../basics/words.ts";
import { readDocument, readNamed } from "../documents.ts";
import { badImage, MAX_IMAGE_BYTES } from "./image.ts";
import type { Image } from "./image.ts";
import { readPgm } from "./read-pgm.ts";
import { readPng } from "./read-png.ts";

const KEYS = ["image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh", "mode"];
const MODES: readonly MapMode[] = ["trinary", "scale", "raw"];

interface Shading {
  readonly mode: MapMode;
  readonly negate: boolean;
  readonly free: number;
  readonly occupied: number;
}

/** Reads a map_server YAML file and its image. Throws SortieError if the former cannot be opened, or else ReadError. */
export function readOccupancyMap(file: string | Source): OccupancyGrid {
  const document = readDocument(typeof file === "string" ? readSource(file) : file);
  checkKeys(document);
  const imageNode = required(document, "image");
  const resolution = numberAt(document, "resolution", "more than 0", (value) => value > 0);
  const [originX, originY] = readOrigin(required(document, "origin"));
  const shading = readShading(document);
  const { width, height, shades, white, seeThrough } = readImage(imageNode);

  const valueOf = Int8Array.from({ length: white + 1 }, (_, shade): number =>
    occupancyOf(shade, white, shading),
  );
  const hidden = shading.mode === "raw" ? undefined : seeThrough;
  const data = new Int8Array(width * height);
  for (let row = 0; row < height; row++) {
    for (
      let from = row * width, end = from + width, to = (height - 1 - row) * width;
      from < end;
      from++, to++
    )
      data[to] = hidden?.[from] ? UNSEEN : (valueOf[shades[from] ?? 0] ?? UNSEEN);
  }
  return { width, height, resolution, originX, originY, data, mode: shading.mode };
}

function occupancyOf(shade: number, white: number, { mode, negate, free, occupied }: Shading): number {
  if (mode === "raw") {
    const value = Math.round((255 * shade) / white);
    return value > OCCUPIED ? UNSEEN : value;
  }
  const chance = (negate ? shade : white - shade) / white;
  if (chance >= occupied) return OCCUPIED;
  if (chance <= free) return 0;
  if (mode === "trinary") return UNSEEN;
  const scaled = (OCCUPIED * (chance - free)) / (occupied - free);
  return scaled % 1 === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
}

/** Other programs add keys of their own, so only a near miss is refused: a misspelt mode would change the whole map. */
function checkKeys(document: DocumentNode): void {
  if (document.kind !== "map")
    throw badMap(
      document.place,
      "This is not a map's YAML file.",
      `It needs the keys ${KEYS.slice(0, -1).join(", ")}.`,
    );
  const absent = KEYS.filter((key): boolean => !document.entries.has(key));
  for (const [key, { keyPlace }] of document.entries) {
    const meant = KEYS.includes(key) ? undefined : nearestName(key, absent);
    if (meant === undefined || key.length > meant.length + 1) continue;
    throw new ReadError(keyPlace, {
      code: "unknown-key",
      message: `A map has no key ${quote(key)}.`,
      remedy: `Did you mean ${quote(meant)}?`,
    });
  }
}

function readShading(document: DocumentNode): Shading {
  const isShare = (value: number): boolean => value >= 0 && value <= 1;
  const occupied = numberAt(document, "occupied_thresh", "from 0 to 1", isShare);
  const free = numberAt(
    document,
    "free_thresh",
    `from 0 to less than occupied_thresh, ${occupied}`,
    (value) => value >= 0 && value < occupied,
  );
  const negateNode = required(document, "negate");
  const negate = ["0", "false", "no", "off", "1", "true", "yes", "on"].indexOf(wordOf(negateNode));
  if (negate < 0) throw wrongValue(negateNode, "negate", "0, 1, true or false");
  const modeNode = childOf(document, "mode");
  const mode = MODES.find((each): boolean => each === (modeNode ? wordOf(modeNode) : "trinary"));
  if (!mode) throw wrongValue(modeNode ?? document, "mode", "trinary, scale or raw");
  return { mode, negate: negate >= 4, free, occupied };
}

function readOrigin(node: DocumentNode): [number, number] {
  const [x = NaN, y = NaN, yaw = NaN, ...rest] = node.kind === "list" ? node.items.map(numberOf) : [];
  if (!Number.isFinite(x + y + yaw) || rest.length > 0)
    throw wrongValue(node, "origin", "three numbers, [x, y, yaw]");
  if (yaw === 0) return [x, y];
  const message = `The map is turned by a yaw of ${yaw}, which a costmap cannot follow.`;
  throw badMap((childOf(node, "2") ?? node).place, message, "Turn the image itself, and give a yaw of 0.");
}

function readImage(node: DocumentNode): Image {
  if (node.kind !== "scalar" || typeof node.value !== "string" || node.value === "")
    throw wrongValue(node, "image", "the path of a PGM or PNG file");
  return readNamed(node.value, node.place, readImageFile);
}

function readImageFile(file: string): Image {
  const bytes = readBytes(file, MAX_IMAGE_BYTES);
  const start = bytes.toString("latin1", 0, 8);
  if (start === "\x89PNG\r\n\x1A\n") return readPng(file, bytes);
  if (start.startsWith("P5")) return readPgm(file, bytes);
  // A text image may have been through an editor.
  if (/^\s*P2/.test(decodeText(bytes.subarray(0, 64))))
    return readPgm(file, Buffer.from(decodeText(bytes).trimStart().replaceAll(NO_BREAK_SPACE, " ")));
  throw badImage(file, "This is neither a PGM nor a PNG image.", "Save the map as one of those.");
}

function required(document: DocumentNode, key: string): DocumentNode {
  const node = childOf(document, key);
  if (node) return node;
  const remedy = `A map's YAML file has the keys ${KEYS.slice(0, -1).join(", ")}.`;
  throw new ReadError(document.place.source.place(0, 0), {
    code: "missing-key",
    message: `The map needs the key ${quote(key)}.`,
    remedy,
  });
}

function numberAt(
  document: DocumentNode,
  key: string,
  range: string,
  holds: (value: number) => boolean,
): number {
  const node = required(document, key);
  const value = numberOf(node);
  if (!Number.isFinite(value) || !holds(value)) throw wrongValue(node, key, `a number ${range}`);
  return value;
}

function numberOf(node: DocumentNode): number {
  const word = wordOf(node);
  return word === "" ? NaN : Number(word);
}

function wordOf(node: DocumentNode): string {
  return node.kind === "scalar" ? String(node.value).trim().toLowerCase() : "";
}

function wrongValue(node: DocumentNode, key: string, wanted: string): ReadError {
  const given = JSON.stringify(toJson(node)).slice(0, 60);
  return badMap(
    node.place,
    `${key} must be ${wanted}, but is ${given}.`,
    /^"\d+,\d+"$/.test(given) ? "Write a decimal point." : "Correct the value.",
  );
}

function badMap(place: Place, message: string, remedy: string): ReadError {
  return new ReadError(place, { code: "bad-map", message, remedy });
}
