import { atLeast } from "../../../basics/time.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { LINK_TIMEOUT_SECONDS } from "../../../vehicle/telemetry.ts";
import { ARMED, Authority } from "../../mavlink/authority.ts";
import { ALT_HOLD, SUB } from "../../mavlink/firmware.ts";
import type { Kit } from "../kit.ts";
import type { Topic } from "../topic.ts";
import { QOS, type Call, type RosMessage, type ServiceClient } from "../wire/index.ts";
import { ANSWER_SECONDS, refusalOf } from "./toggle.ts";

/** It waits a tick at each yield, and returns why it failed, if it did. */
export type Errand = Generator<void, string | undefined>;

/** The state comes with the autopilot's heartbeat, once a second. */
const SHOW_SECONDS = 2.2;

export interface ArduSubRows {
  readonly autopilot: Row;
  readonly arm: Row;
  readonly mode: Row;
}

/** ArduSub, as MAVROS shows it. */
export class ArduSub {
  readonly authority = new Authority(SUB, ALT_HOLD);
  /** Its own name for its mode. */
  modeName = "";
  #isConnected = false;
  readonly #state: Topic<RosMessage> | undefined;
  readonly #arming: ServiceClient | undefined;
  readonly #modes: ServiceClient | undefined;

  constructor(
    private readonly kit: Kit,
    private readonly rows: ArduSubRows,
  ) {
    const { autopilot, arm, mode } = rows;
    kit.byType(autopilot, { "mavros_msgs/State": true });
    kit.byType(arm, { "mavros_msgs/CommandBool": true });
    kit.byType(mode, { "mavros_msgs/SetMode": true });
    // MAVROS keeps its last state for whoever comes late, however old it is.
    const row = { staleAfter: LINK_TIMEOUT_SECONDS, ...autopilot };
    this.#state = kit.listen(row, (message) => message, { qos: { ...QOS.latched, depth: 10 } });
    this.#arming = kit.service(arm);
    this.#modes = kit.service(mode);
  }

  get isConnected(): boolean {
    return this.#isConnected && !atLeast(this.kit.time - this.authority.heartbeatAt, LINK_TIMEOUT_SECONDS);
  }

  /** MAVROS has been heard, and says that it has no autopilot. */
  get isUnplugged(): boolean {
    return (this.#state?.heard ?? 0) > 0 && !this.#isConnected;
  }

  sense(isAlarmed: boolean): void {
    for (const { connected, armed, mode, system_status: status } of this.#state?.takeAll() ?? []) {
      this.#isConnected = connected === true;
      if (!this.#isConnected) continue;
      this.modeName = String(mode);
      const heartbeat = {
        customMode: modeNumber(this.modeName),
        baseMode: armed ? ARMED : 0,
        systemStatus: Number(status),
      };
      this.authority.take(heartbeat, { time: this.kit.time, isAlarmed, linkRefuges: SUB.refuges });
    }
  }

  /** It ends when the state has caught up, or else the manager would ask again. */
  *arm(value: boolean): Errand {
    const { authority, kit } = this;
    const [began, name] = [kit.time, kit.node.fullName(this.rows.arm.name)];
    const call = yield* answerTo(this.#arming?.call({ value }, ANSWER_SECONDS));
    const refusal = call ? refusalOf(call, name) : `${name} cannot be called`;
    if (refusal !== undefined)
      return call?.response ? `${refusal} with result ${String(call.response.result)}` : refusal;
    while (authority.isArmed !== value && !atLeast(kit.time - began, SHOW_SECONDS)) yield;
    return undefined;
  }

  /** Only the state shows that a mode was taken: `mode_sent` says no more than that MAVROS knew its name. */
  *setMode(mode: number): Errand {
    const { authority, kit } = this;
    const [began, name] = [kit.time, SUB.modes[mode] ?? ""];
    if (authority.mode !== mode) {
      authority.noteAsked(mode, began);
      const call = yield* answerTo(this.#modes?.call({ base_mode: 0, custom_mode: name }, ANSWER_SECONDS));
      if (call?.response?.mode_sent !== true)
        return `${kit.node.fullName(this.rows.mode.name)} did not send ${name}`;
    }
    for (; authority.mode !== mode; yield)
      if (atLeast(kit.time - began, SHOW_SECONDS))
        return `the autopilot stayed in ${this.modeName}, and did not take ${name}`;
    authority.confirm(mode);
    return undefined;
  }
}

/** MAVROS writes a mode that it has no name for as CMODE(19). */
function modeNumber(name: string): number {
  const known = Object.entries(SUB.modes).find(([, each]): boolean => each === name)?.[0];
  return Number(known ?? /^CMODE\((\d+)\)$/.exec(name)?.[1] ?? -1);
}

function* answerTo(call: Call | undefined): Generator<void, Call | undefined> {
  try {
    while (call?.status === "pending") yield;
    return call;
  } finally {
    call?.drop();
  }
}
