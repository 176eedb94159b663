import type { TextEdit } from "vscode-languageserver";
import type { Place } from "../../basics/source.ts";
import { nearestName } from "../../basics/words.ts";
import { rangeOf } from "../ranges.ts";

export interface Fix extends TextEdit {
  readonly oldText: string;
}

/** Turns a remedy's "Did you mean" into an edit of the one word that was misspelt. */
export function quickFixOf({ source, start, end }: Place, remedy: string): Fix | undefined {
  const meant = /Did you mean "\$?([\p{L}\p{N}_-]+)"\?/u.exec(remedy)?.[1];
  if (meant === undefined || end - start > 200) return undefined;
  const words = [...source.text.slice(start, end).matchAll(/[\p{L}_][\p{L}\p{N}_-]*/gu)].filter(
    ([word]) => word !== meant,
  );
  const [wrong, rival] = words.filter(([word]): boolean => nearestName(word, [meant]) !== undefined);
  if (!wrong || rival) return undefined;
  const from = start + wrong.index;
  return { range: rangeOf(source.place(from, from + wrong[0].length)), oldText: wrong[0], newText: meant };
}
