import type { Command } from "../vehicle/outputs.ts";
import type { PayloadCommand } from "../vehicle/payload.ts";
import type { Ticket } from "../vehicle/tickets.ts";

/** `unknown`: it was sent, and no answer came before the wait ran out or the action was halted. */
type UseResult = "accepted" | "refused" | "unknown";

export type PayloadEvent =
  | { type: "gripper"; gripper: number; action: "grab" | "release"; result: UseResult }
  | { type: "servo"; servo: number; pulse: number; result: UseResult };

interface Use {
  readonly command: PayloadCommand;
  readonly ticket: Ticket;
  sent: boolean;
}

function settingOf(command: Command): string | undefined {
  if (command.kind === "sensor") return command.sensor;
  if (command.kind === "trim") return command.trim;
  return command.kind === "trigger" || command.kind === "cameraMode" ? command.kind : undefined;
}

/** Makes an event of each use of a gripper or a servo, whichever leaf asked, and remembers how the rest was set. */
export class PayloadUses {
  #open: Use[] = [];
  readonly #settings = new Map<string, { readonly command: Command; readonly ticket: Ticket }[]>();

  constructor(private readonly emit: (event: PayloadEvent) => void) {}

  /** The last command for each thing that stays as it is set, unless that was refused. */
  get settings(): Command[] {
    return [...this.#settings.values()].flatMap(
      (tried) => tried.findLast(({ ticket }): boolean => ticket.status === "accepted")?.command ?? [],
    );
  }

  note(command: Command, ticket: Ticket): void {
    const setting = settingOf(command);
    if (setting !== undefined) {
      const earlier = this.#settings.get(setting)?.findLast((each) => each.ticket.status !== "refused");
      this.#settings.set(setting, [...(earlier ? [earlier] : []), { command, ticket }]);
    }
    if (command.kind === "gripper" || command.kind === "servo")
      this.#open.push({ command, ticket, sent: false });
  }

  /** Call as each tick's requests go out. */
  tick(): void {
    if (this.#open.length === 0) return;
    for (const use of this.#open) {
      const { status, interrupted } = use.ticket;
      if (status === "pending") use.sent = true;
      else if (status === "accepted" || (status === "refused" && !interrupted)) this.#report(use, status);
      else if (use.sent) this.#report(use, "unknown");
    }
    this.#open = this.#open.filter(({ ticket }): boolean => ticket.status === "pending");
  }

  #report({ command }: Use, result: UseResult): void {
    this.emit(
      command.kind === "gripper"
        ? { type: "gripper", gripper: command.gripper, action: command.action, result }
        : { type: "servo", servo: command.servo, pulse: command.pulse, result },
    );
  }
}
