/** "3:41", or "1:02:03". */
export function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const two = (part: number): string => String(part).padStart(2, "0");
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

/** Lines of aligned columns. Those of figures, which are flush right, are all but the first unless it is told. */
export function table(
  rows: readonly (readonly string[])[],
  holdsFigures = (column: number): boolean => column > 0,
): string[] {
  const pad = (cell: string, column: number): string => {
    const width = Math.max(...rows.map((row): number => row[column]?.length ?? 0));
    return holdsFigures(column) ? cell.padStart(width) : cell.padEnd(width);
  };
  return rows.map((row): string => row.map(pad).join("  ").trimEnd());
}
