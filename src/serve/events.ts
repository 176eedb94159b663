export type EventType =
  | "armed"
  | "disarmed"
  | "mode"
  | "takeoff"
  | "goal"
  | "refusal"
  | "failsafe"
  | "fault"
  | "parameter"
  | "reboot"
  | "gripper"
  | "servo"
  | "camera"
  | "gimbal"
  | "topic"
  | "service"
  | "action"
  | "message"
  | "score"
  | "violation";

export interface SimEvent {
  /** Simulated seconds since `sim` started. */
  readonly time: number;
  /** In a fleet: the unit that it befell. */
  readonly vehicle?: string;
  readonly type: EventType;
  readonly detail: string;
}

export type Log = (type: EventType, detail?: string) => void;
