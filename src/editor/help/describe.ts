import type { MarkupContent } from "vscode-languageserver";
import type { Entry, Port } from "../entries.ts";
import type { Spot } from "../spots/spot.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** What to show over `word`, which fills the spot. */
export function hoverAt(spot: Spot, word: string, vocabulary: Vocabulary): MarkupContent | undefined {
  if (spot.wants === "name" || spot.wants === "node") {
    const entry = vocabulary.find({ kind: spot.wants === "name" ? spot.kind : "control", name: word });
    return entry && describeEntry(entry, vocabulary);
  }
  if (spot.wants !== "port" && spot.wants !== "value") return undefined;
  const { owner } = spot;
  const port =
    spot.wants === "value"
      ? vocabulary.port(owner, spot.port)
      : (vocabulary.port(owner, word) ??
        (spot.bare ? undefined : vocabulary.port(owner, spot.position ?? -1)));
  return port && { kind: "markdown", value: portLine(port, vocabulary) };
}

export function describeEntry(entry: Entry, vocabulary: Vocabulary): MarkupContent {
  const { kind, description, children, needs, requires, ports } = entry;
  const paragraphs = [
    `**${plain(vocabulary.nameOf(entry))}** (${kind === "control" ? "control node" : kind})`,
    plain(description),
    ports.map((port): string => `- ${portLine(port, vocabulary)}`).join("\n"),
    children === undefined ? "" : `Children: ${children}.`,
    needs.length > 0 ? `Needs: ${plain(needs.join(", "))}.` : "",
    requires.length > 0 ? `Requires: ${plain(requires.join(", "))}.` : "",
  ];
  return { kind: "markdown", value: paragraphs.filter(Boolean).join("\n\n") };
}

export function portFacts({ direction, type, allowed, required, default: fallback }: Port): string {
  const facts = [
    direction === "in" ? type : `${direction} ${type}`,
    allowed,
    fallback === undefined ? required && "required" : `default ${fallback}`,
  ];
  return facts.filter(Boolean).join("; ");
}

function portLine(port: Port, vocabulary: Vocabulary): string {
  return `**${plain(vocabulary.portName(port))}** (${plain(portFacts(port))}) ${plain(port.description)}`.trim();
}

/** A comment in somebody's tree must not become a link or a fetched image. */
function plain(text: string): string {
  return text.replaceAll(/[\\`*_[\]<>#|~]/g, "\\$&");
}
