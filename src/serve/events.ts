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
  | "violation";

export interface SimEvent {
  /** Simulated seconds since `sim` started. */
  readonly time: number;
  readonly type: EventType;
  readonly detail: string;
}

export type Log = (type: EventType, detail?: string) => void;
