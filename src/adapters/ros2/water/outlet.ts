import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Concern } from "../../link.ts";
import { numberMessage } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Publisher, RosMessage } from "../wire/index.ts";

/** A row on which one number is sent. */
export class Outlet {
  readonly #publisher: Publisher | undefined;

  constructor(
    private readonly kit: Kit,
    readonly row: Row,
  ) {
    this.#publisher = kit.speak(row);
  }

  get isHeard(): boolean {
    return (this.#publisher?.matched ?? 0) > 0;
  }

  get concerns(): Concern[] {
    return this.#publisher ? aboutField(this.kit, this.row, numberMessage(this.row, 1)) : [];
  }

  send(value: number): void {
    if (!Number.isFinite(value)) return;
    // A type that has no header drops it.
    this.#publisher?.publish({ header: { stamp: this.kit.clock.stamp }, ...numberMessage(this.row, value) });
  }
}

/** A field that the type lacks would be dropped without a word, and the robot sent zero. */
export function aboutField({ node }: Kit, { role, type, writtenAt }: Row, sample: RosMessage): Concern[] {
  return node
    .faultsIn(sample, type, "msg")
    .slice(0, 1)
    .map((fault): Concern => ({
      severity: "error",
      code: "ros-wrong-type",
      message: `${role} cannot be sent as ${type}: ${fault.replace(/\.$/, "")}.`,
      remedy: `Name its field at ${writtenAt}.`,
    }));
}
