import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import type { IncomingCall } from "../wire/index.ts";

const DONE = {
  pause: "The mission is paused.",
  resume: "The mission is resuming.",
  abort: "The mission is aborted.",
};

/** Sortie's pause, resume and abort. Each is answered after the tick that takes it. */
export function ownServices({ node }: Kit): Part {
  const inboxes = (Object.keys(DONE) as (keyof typeof DONE)[]).map((command) => ({
    command,
    calls: node.serveCalls({ name: `sortie/${command}`, type: "std_srvs/Trigger" }),
  }));
  const owed: { readonly call: IncomingCall; readonly message: string }[] = [];
  const settle = (): void => {
    for (const { call, message } of owed.splice(0)) call.answer({ success: true, message });
  };
  return {
    show(view): void {
      if (!view.hasCommandWaiting) settle();
      for (const { command, calls } of inboxes)
        for (const call of calls.take()) {
          const objection = view.command(command);
          if (objection === undefined) owed.push({ call, message: DONE[command] });
          else call.answer({ success: false, message: objection });
        }
    },
    // An abort before arming ends the run with no further tick.
    leave: (): boolean => owed.length > 0 && (settle(), true),
  };
}
