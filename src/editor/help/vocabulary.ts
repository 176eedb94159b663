import { BUILT_IN } from "../../mission/catalogue.ts";
import { withDeclarations } from "../../mission/node-options.ts";
import { entryOf, subtreeEntry, type Entry, type Port } from "../entries.ts";
import type { Heading, Outline } from "../outline.ts";
import type { Owner } from "../spots/spot.ts";

/** All that one file may name. */
export class Vocabulary {
  readonly subtrees: readonly Heading[];
  readonly #entries: readonly Entry[];

  /** `outlines` starts with the file's own; `plugins` replace Sortie's nodes of the same name. */
  constructor(
    readonly outlines: readonly Outline[],
    plugins: readonly Entry[],
    readonly isXml: boolean,
  ) {
    this.subtrees = outlines.flatMap(({ trees }) => trees).filter(({ id }): boolean => id !== undefined);
    const catalogue = withDeclarations(
      BUILT_IN,
      outlines.flatMap(({ declarations }) => declarations),
    );
    this.#entries = [...plugins, ...catalogue.definitions.map(entryOf), ...this.subtrees.map(subtreeEntry)];
  }

  nameOf(entry: Entry): string {
    return this.isXml ? entry.tag : entry.name;
  }

  portName(port: Port): string {
    return (this.isXml ? port.xmlName : undefined) ?? port.name;
  }

  /** A condition may stand as an action. */
  entries(kind: Owner["kind"]): Entry[] {
    const kinds =
      kind === "tag" ? ["action", "condition", "control"] : kind === "action" ? [kind, "condition"] : [kind];
    const byName = new Map<string, Entry>();
    for (const entry of this.#entries)
      if (kinds.includes(entry.kind) && !byName.has(this.nameOf(entry)))
        byName.set(this.nameOf(entry), entry);
    return [...byName.values()];
  }

  find({ kind, name }: Owner): Entry | undefined {
    const entries = this.entries(kind);
    const isWord = (word: string): boolean => kind === "control" && word.toLowerCase() === name.toLowerCase();
    return (
      entries.find((entry): boolean => this.nameOf(entry) === name || isWord(entry.name)) ??
      entries.find(({ tag }): boolean => isWord(tag))
    );
  }

  port(owner: Owner, port: string | number): Port | undefined {
    const ports = this.find(owner)?.ports ?? [];
    return typeof port === "number"
      ? ports[port]
      : ports.find(({ name, xmlName }) => name === port || xmlName === port);
  }

  /** The mission's parameters, and the keys and parameters that the file itself has. */
  keys(): string[] {
    const [own] = this.outlines;
    const written = own?.source.text.matchAll(
      this.isXml
        ? /"\{@?([\p{L}_][\p{L}\p{N}_]*)\}/gu
        : /\$(?:"\s*:\s*")?(?!expr"|schema")([\p{L}_][\p{L}\p{N}_]*)/gu,
    );
    return [
      ...this.outlines.flatMap(({ keys }) => keys),
      ...(own?.trees ?? []).flatMap(({ parameters }) => parameters.map(({ name }): string => name)),
      ...Array.from(written ?? [], ([, name = ""]): string => name),
    ];
  }
}
