/** Of items in order of time, the index of the last that is not after `time`; −1 if there is none. */
export function indexAt(items: readonly (number | { readonly time: number })[], time: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = items[middle] ?? Infinity;
    if ((typeof item === "number" ? item : item.time) <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
