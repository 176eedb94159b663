import { atLeast } from "../../../basics/time.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Kit } from "../kit.ts";
import type { Call, ServiceClient } from "../wire/index.ts";

/** Within the life of a ticket. */
export const ANSWER_SECONDS = 2;
const RETRY_SECONDS = 1;

/** The row of the std_srvs/SetBool service that a row names as its toggle. */
export function toggleRow(row: Row | undefined): Row | undefined {
  if (row?.toggle === undefined) return undefined;
  return {
    ...row,
    role: `${row.role}.toggle`,
    name: row.toggle,
    names: [row.toggle],
    type: "std_srvs/SetBool",
  };
}

/** Of a call that has ended, to a service that answers with `success`. Undefined if it succeeded. */
export function refusalOf({ failure, response }: Call, service: string): string | undefined {
  if (failure) return `${service} ${failure === "no-server" ? "is not served" : "did not answer"}`;
  if (response?.success === true) return undefined;
  const words = response?.message;
  return `${service} refused${typeof words === "string" && words !== "" ? ` (${words})` : ""}`;
}

/** Keeps a row's toggle as it is wanted, and leaves alone one that Sortie never switched on. */
export class Toggle {
  /** Undefined while that is not known. */
  isOn: boolean | undefined;
  /** Why the last try at what is now wanted failed. */
  refusal: string | undefined;
  readonly #client: ServiceClient | undefined;
  readonly #name: string;
  #wanted = false;
  #call: Call | undefined;
  #triedAt = -Infinity;

  constructor(
    private readonly kit: Kit,
    row: Row,
  ) {
    this.#client = kit.service(toggleRow(row));
    this.#name = kit.node.fullName(row.toggle ?? row.name);
    // The process that was cut off had no chance to switch it off.
    this.isOn = kit.settings.resumes ? undefined : false;
  }

  get isAvailable(): boolean {
    return this.#client?.isAvailable ?? true;
  }

  get isCalling(): boolean {
    return this.#call !== undefined;
  }

  /** The next `keep` calls it, whatever it last answered. */
  forget(): void {
    this.isOn = this.refusal = undefined;
    this.#triedAt = -Infinity;
  }

  sense(): void {
    const call = this.#call;
    // A node that starts afresh starts switched off.
    if (this.isOn && !this.isAvailable) this.isOn = undefined;
    if (!call || call.status === "pending") return;
    this.#call = undefined;
    const refusal = refusalOf(call, this.#name);
    if (refusal !== undefined && refusal !== this.refusal && (this.#wanted || call.failure !== "no-server"))
      this.kit.notices.push(`Switching ${this.#wanted ? "on" : "off"} failed: ${refusal}.`);
    this.refusal = refusal;
    if (refusal === undefined) this.isOn = this.#wanted;
    else if (this.#wanted && !call.failure) this.isOn = false;
  }

  keep(wanted: boolean): void {
    const { time } = this.kit;
    if (wanted !== this.#wanted) {
      this.#call?.drop();
      this.#call = this.refusal = undefined;
      this.#triedAt = -Infinity;
      this.#wanted = wanted;
    }
    if (!this.#client) this.isOn = wanted;
    if (this.isOn === wanted || this.#call || !atLeast(time - this.#triedAt, RETRY_SECONDS)) return;
    this.#call = this.#client?.call({ data: wanted }, ANSWER_SECONDS);
    this.#triedAt = time;
    this.isOn = undefined;
  }
}
