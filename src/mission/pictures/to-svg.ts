import { round } from "../../basics/units.ts";
import { escapeXml } from "../../basics/xml.ts";
import { INK, PAPER } from "./drawing.ts";
import type { Colour, Drawing, Shape } from "./drawing.ts";
import { encodePng } from "./to-png.ts";

export function toSvg({ width, height, shapes }: Drawing): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    `  font-family="monospace" font-size="14" fill="${hex(INK)}" stroke-linecap="round" stroke-linejoin="round">`,
    `<rect width="100%" height="100%" fill="${hex(PAPER)}"/>`,
    ...shapes.map(elementOf),
    "</svg>\n",
  ].join("\n");
}

function elementOf(shape: Shape): string {
  if (shape.kind === "line") {
    const points = shape.points.map(({ x, y }): string => `${round(x, 1)} ${round(y, 1)}`);
    // A stretch of no length makes a lone point show as a dot.
    return `<path d="M${points.join(" ")}h0" fill="none" stroke="${hex(shape.colour)}" stroke-width="${shape.width}"/>`;
  }
  const place = `x="${round(shape.at.x, 1)}" y="${round(shape.at.y, 1)}"`;
  if (shape.kind === "text") return `<text ${place}>${escapeXml(shape.text)}</text>`;
  const { bitmap } = shape;
  const data = encodePng(bitmap).toString("base64");
  return `<image ${place} width="${bitmap.width}" height="${bitmap.height}" image-rendering="pixelated" href="data:image/png;base64,${data}"/>`;
}

function hex(colour: Colour): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}
