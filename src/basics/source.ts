/** The text of one file, with "\n" line ends and no byte-order mark. */
export class Source {
  readonly text: string;
  readonly usesCrlf: boolean;
  #lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.usesCrlf = text.includes("\r\n");
    this.text = text.replace(/^\uFEFF/, "").replaceAll(/\r\n?/g, "\n");
  }

  /** XML spells some things differently, and messages follow the file. */
  get isXml(): boolean {
    return /^\s*</.test(this.text);
  }

  place(start: number, end = start + 1): Place {
    return { source: this, start, end };
  }

  /** Both counted from 1. */
  lineAndColumn(offset: number): { line: number; column: number } {
    const starts = (this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\n/g), (end) => end.index + 1),
    ]);
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }
}

/** A stretch of a source, by offsets; `end` is just past it. */
export interface Place {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function lineOf(place: Place): number {
  return place.source.lineAndColumn(place.start).line;
}

/** "loop.mdsl:14". */
export function describePlace(place: Place): string {
  return `${place.source.file}:${lineOf(place)}`;
}
