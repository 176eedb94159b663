export interface Stamp {
  readonly sec: number;
  readonly nanosec: number;
}

export function toStamp(seconds: number): Stamp {
  const microseconds = Math.round(seconds * 1e6);
  const sec = Math.floor(microseconds / 1e6);
  return { sec, nanosec: (microseconds - sec * 1e6) * 1000 };
}

export function fromStamp({ sec, nanosec }: Stamp): number {
  return sec + nanosec / 1e9;
}

/** While it follows a simulator's clock, Sortie says here on every tick whether it is steering. */
export const KEEPING_UP = { name: "sortie/keeping_up", type: "std_msgs/Bool" } as const;
export const CLOCK = { name: "/clock", type: "rosgraph_msgs/Clock" } as const;
