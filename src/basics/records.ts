/**
 * `{ ...base, ...more }`, for code that runs on every tick. In Node 20, adding a key after a leading spread takes ten
 * times as long as this, and leaves a new layout behind each time, which only a full collection frees.
 */
export function merged<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
