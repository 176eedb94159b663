import type { Gestures, Picture } from "./drawing.ts";

const PAGE_ROWS = 10;

/** The keys of an ARIA tree, in which the choice follows the focus. Returns whether the key was one of them. */
export function pressKey(key: string, { folds, chosen }: Picture, gestures: Gestures): boolean {
  const { rows, cast } = folds;
  const index = folds.rowOf(chosen === undefined ? undefined : folds.standIn(chosen)) ?? -1;
  const row = rows[index];
  const moves: Partial<Record<string, number>> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + PAGE_ROWS,
    PageUp: index - PAGE_ROWS,
    Home: 0,
    End: rows.length - 1,
    ArrowRight: row?.isOpen ? index + 1 : index,
    ArrowLeft: folds.rowOf(cast.nodes[row?.id ?? -1]?.parent) ?? index,
    Enter: index,
  };
  const move = moves[key];
  if (move === undefined) return false;
  const togglers = row?.isOpen ? ["Enter", "ArrowLeft"] : ["Enter", "ArrowRight"];
  const target = rows[Math.max(0, Math.min(move, rows.length - 1))];
  if (row?.isOpen !== undefined && togglers.includes(key)) gestures.toggle(row.id);
  else if (target) gestures.choose(target.id);
  return true;
}
