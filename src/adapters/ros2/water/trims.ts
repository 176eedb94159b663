import { DRIVER_OF, isWithinRange, TRIM_NAMES } from "../wire/water.ts";
import type { Trim } from "../../../vehicle/inputs.ts";
import type { Request } from "../../../vehicle/outputs.ts";
import type { Kit } from "../kit.ts";
import { Outlet } from "./outlet.ts";
import type { Target } from "../wire/water.ts";

interface Setting {
  readonly value: number;
  /** Until it has been sent. */
  request: number | undefined;
}

/** The actuators that are set by hand. The robot keeps such a command, so each is put back to rest afterwards. */
export class Trims {
  readonly #outlets = new Map<Trim, Outlet>();
  readonly #byHand = new Map<Trim, Setting>();

  constructor(
    private readonly kit: Kit,
    private readonly isOff: (controller: Target) => boolean,
  ) {
    for (const trim of TRIM_NAMES) {
      const row = kit.table.outputs[trim];
      if (row) this.#outlets.set(trim, new Outlet(kit, row));
    }
  }

  get outlets(): Outlet[] {
    return [...this.#outlets.values()];
  }

  get lack(): string | undefined {
    return this.outlets.some(({ isHeard }) => isHeard)
      ? undefined
      : "the vehicle takes no vbs, lcg or tcg command";
  }

  displaces(controller: Target): boolean {
    return TRIM_NAMES.some((trim): boolean => DRIVER_OF[trim] === controller && this.#byHand.has(trim));
  }

  take({ id, command }: Request): boolean {
    if (command.kind !== "trim") return false;
    const { trim, value } = command;
    const refusal = value === undefined ? undefined : this.#objectionTo(trim, value);
    if (value === undefined) this.#giveBack(trim);
    if (value === undefined || refusal !== undefined) this.kit.reply(id, refusal);
    else {
      this.#dismiss(trim);
      this.#byHand.set(trim, { value, request: id });
    }
    return true;
  }

  cancel(id: number): void {
    for (const [trim, setting] of this.#byHand) {
      if (setting.request !== id) continue;
      setting.request = undefined;
      this.#giveBack(trim);
    }
  }

  act(isDriving: boolean): void {
    for (const [trim, setting] of this.#byHand) {
      if (!isDriving) this.#giveBack(trim);
      else if (setting.request !== undefined && this.isOff(DRIVER_OF[trim])) {
        this.#outlets.get(trim)?.send(setting.value);
        this.kit.reply(setting.request);
        setting.request = undefined;
      }
    }
  }

  #objectionTo(trim: Trim, value: number): string | undefined {
    if (!this.#outlets.get(trim)?.isHeard) return `nothing on the vehicle takes a ${trim} command`;
    if (!isWithinRange(trim, value)) return `${value} is out of range for ${trim}`;
    return this.kit.isDriving ? undefined : "the vehicle is not armed and guided";
  }

  #dismiss(trim: Trim): void {
    const request = this.#byHand.get(trim)?.request;
    if (request !== undefined) this.kit.reply(request, "it was called off before it could be sent");
  }

  /** An empty tank and centred weights, until a controller takes them. */
  #giveBack(trim: Trim): void {
    this.#dismiss(trim);
    if (this.#byHand.delete(trim)) this.#outlets.get(trim)?.send(0);
  }
}
