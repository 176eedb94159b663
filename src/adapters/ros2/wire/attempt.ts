/** For what rclnodejs calls back: a throw there aborts the process, whatever handlers it has. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
