import { resolve } from "node:path";
import { SymbolKind } from "vscode-languageserver";
import type { CompletionItem, DocumentSymbol, Hover, Position, Range, TextEdit } from "vscode-languageserver";
import { Source, type Place } from "../../basics/source.ts";
import { pathFrom, syntaxOf } from "../../mission/documents.ts";
import { standardLayout } from "../../mission/format.ts";
import { DeskShelf, unlessFaulty, type Desk } from "../desk.ts";
import type { Entry } from "../entries.ts";
import { outlineOf, outlinesFrom } from "../outline.ts";
import { inEditor, offsetAt, pastMark, rangeOf } from "../ranges.ts";
import type { FileKind } from "../recognise.ts";
import { findSpot } from "../spots/find-spot.ts";
import type { Spot } from "../spots/spot.ts";
import { complete } from "./complete.ts";
import { hoverAt } from "./describe.ts";
import { Vocabulary } from "./vocabulary.ts";

export interface Asked {
  readonly file: string;
  readonly text: string;
  readonly kind: FileKind;
  /** The missions that use the file, and their plugins' nodes. */
  readonly missions: readonly string[];
  readonly nodes: readonly Entry[];
}

/** Answers an editor's questions about one open file. */
export class Helpdesk {
  readonly #source: Source;
  readonly #shelf: DeskShelf;

  constructor(
    private readonly desk: Desk,
    private readonly asked: Asked,
  ) {
    this.#source = new Source(asked.file, asked.text);
    this.#shelf = new DeskShelf(desk);
  }

  completion(position: Position, takesSnippets: boolean): CompletionItem[] {
    const found = this.#at(position);
    if (!found) return [];
    const isMdsl = syntaxOf(this.#source) === "mdsl";
    return complete(found.spot, found.vocabulary, { ...found, isMdsl, takesSnippets });
  }

  hover(position: Position): Hover | undefined {
    const found = this.#at(position);
    const contents = found?.word ? hoverAt(found.spot, found.word, found.vocabulary) : undefined;
    return contents && { contents, range: found?.range };
  }

  definition(position: Position): { file: string; range: Range } | undefined {
    const found = this.#at(position);
    if (!found) return undefined;
    const { spot, word, vocabulary } = found;
    let place: Place | undefined;
    if (spot.wants === "file") place = this.#shelf.find(this.#pathOf(word))?.place(0, 0);
    else if (spot.wants === "name" && spot.kind === "subtree")
      place = vocabulary.subtrees.find(({ id }): boolean => id === word)?.place;
    else if (spot.wants === "name")
      place = vocabulary.outlines
        .flatMap((each) => each.declarations)
        .find(({ name }) => name === word)?.place;
    return place && { file: place.source.file, range: this.#rangeOf(place) };
  }

  symbols(): DocumentSymbol[] {
    return outlineOf(this.#source).trees.map(({ id, place }): DocumentSymbol => {
      const range = this.#rangeOf(place);
      return { name: id?.trim() ? id : "root", kind: SymbolKind.Function, range, selectionRange: range };
    });
  }

  /** No edit if the file does not parse, or if the layout would lose something. */
  formatting(): TextEdit[] {
    const source = this.#source;
    const text = this.asked.kind === "tree" ? unlessFaulty(() => standardLayout(source)) : undefined;
    if (text === undefined || text === source.text) return [];
    const newText = source.usesCrlf ? text.replaceAll("\n", "\r\n") : text;
    return [{ range: this.#rangeOf(source.place(0, source.text.length)), newText }];
  }

  #at(position: Position): { spot: Spot; word: string; range: Range; vocabulary: Vocabulary } | undefined {
    const { file, text, kind, missions, nodes } = this.asked;
    const source = this.#source;
    const spot = findSpot(source, kind, offsetAt(source, pastMark(text, position, -1)));
    if (!spot) return undefined;
    const files = spot.member ? [this.#pathOf(spot.member)] : [file, ...missions];
    return {
      spot,
      word: source.text.slice(spot.start, spot.end),
      range: this.#rangeOf(source.place(spot.start, spot.end)),
      vocabulary: new Vocabulary(
        [...outlinesFrom(files, this.#shelf).values()],
        nodes,
        syntaxOf(source) === "xml",
      ),
    };
  }

  #pathOf(written: string): string {
    return resolve(pathFrom(this.#source.place(0), written));
  }

  #rangeOf(place: Place): Range {
    return inEditor(this.desk.open.get(place.source.file)?.text, rangeOf(place));
  }
}
