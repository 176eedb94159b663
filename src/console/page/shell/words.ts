/** The seconds between the labels of a time axis. */
export const TIME_STEPS = [
  1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 86400, 604800,
];

/** As 1:20 or 1:02:03, which --fault also takes. With `decimals`, as 1:20.05; without, rounded as the terminal does. */
export function clock(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  // The tiny addition keeps a sum of ticks that falls just short from being shown a step early.
  const steps = decimals === 0 ? Math.round(seconds) : Math.floor(seconds * scale + 1e-6);
  const minutes = Math.floor(steps / scale / 60);
  const rest = ((steps % (60 * scale)) / scale).toFixed(decimals).replace(/^\d(?!\d)/, "0$&");
  if (minutes < 60) return `${minutes}:${rest}`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}:${rest}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function baseName(file: string): string {
  return file.split(/[\\/]/).at(-1) ?? file;
}

/** Leaves text that has not changed alone, so that a selection in it lasts and a screen reader does not repeat it. */
export function write(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}
