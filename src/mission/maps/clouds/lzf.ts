/** The longest copy is 264 bytes, and takes three to write. */
export const LZF_BEST_RATIO = 88;

/** Unpacks LibLZF's format. Returns undefined unless it gives exactly `size` bytes. */
export function unpackLzf(packed: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let to = 0;
  let at = 0;
  while (at < packed.length) {
    const control = packed[at++] ?? 0;
    let length = control >> 5;
    if (length === 0) {
      for (let left = control + 1; left > 0; left--) bytes[to++] = packed[at++] ?? 0;
    } else {
      if (length === 7) length += packed[at++] ?? 0;
      let from = to - ((control & 0x1f) << 8) - (packed[at++] ?? 0) - 1;
      if (from < 0) return undefined;
      // A copy may overlap what it writes, which is how runs are stored.
      for (let left = length + 2; left > 0; left--) bytes[to++] = bytes[from++] ?? 0;
    }
    if (to > size) return undefined;
  }
  return at === packed.length && to === size ? bytes : undefined;
}
