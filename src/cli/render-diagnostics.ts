import type { Diagnostic } from "../basics/diagnostics.ts";
import { readSource } from "../basics/files.ts";
import { count } from "../basics/words.ts";

/** Of a longer line, such as minified JSON, only the part around the mistake is shown. */
const WIDEST_LINE = 140;

/** Each with its place, a code frame and its remedy; one about a whole file is a single line. */
export async function renderDiagnostics(diagnostics: readonly Diagnostic[]): Promise<string> {
  if (diagnostics.length === 0) return "";
  const { codeFrameColumns } = await import("@babel/code-frame");
  const files = new Map<string, string[]>();

  const render = ({
    severity,
    code,
    message,
    remedy = "",
    file,
    line,
    column,
    length,
  }: Diagnostic): string => {
    if (length === undefined) return `${file}: ${severity} ${code}: ${message} ${remedy}`.trimEnd();
    const lines = files.get(file) ?? linesOf(file);
    files.set(file, lines);
    const heading = `${file}:${line}:${column} ${severity} ${code}: ${message}`;
    if (line > lines.length) return `${heading}\n  ${remedy}\n`;
    const faulty = lines[line - 1] ?? "";
    const from = faulty.length > WIDEST_LINE ? Math.max(0, column - WIDEST_LINE / 2) : 0;
    const shown = lines
      .slice(Math.max(line - 2, 0), line)
      .map((text): string => text.slice(from, from + WIDEST_LINE));
    const start = column - from;
    const end = Math.max(start + 1, Math.min(start + length, (shown.at(-1)?.length ?? 0) + 1));
    const frame = codeFrameColumns(
      shown.join("\n"),
      { start: { line, column: start }, end: { line, column: end } },
      { linesAbove: 1, linesBelow: 0, startLine: line - shown.length + 1 } as object,
    );
    return `${heading}\n${frame}\n  ${remedy}\n`;
  };
  return diagnostics.map(render).join("\n");
}

/** None of a file that is gzipped, larger than a text may be, or gone since it was read. */
function linesOf(file: string): string[] {
  try {
    return readSource(file).text.split("\n");
  } catch {
    return [];
  }
}

/** "2 errors, 1 warning", or nothing. */
export function tally(diagnostics: readonly Diagnostic[]): string {
  return (["error", "warning"] as const)
    .map(
      (severity) =>
        [diagnostics.filter((each): boolean => each.severity === severity).length, severity] as const,
    )
    .flatMap(([amount, severity]): string[] => (amount > 0 ? [count(amount, severity)] : []))
    .join(", ");
}
