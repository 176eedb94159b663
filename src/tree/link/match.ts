import type { Findings } from "../../basics/diagnostics.ts";
import { count, offerNames, quote } from "../../basics/words.ts";
import { namedArguments } from "../formats/spelling.ts";
import type { Argument, Call } from "../model.ts";
import type { Ports } from "../ports.ts";

/** An argument that starts with an underscore is a note for other tools, such as Groot2's `_description`. */
export function isNote({ name }: Argument): boolean {
  return name?.startsWith("_") ?? false;
}

/** Gives each argument the name of its port. With `open`, arguments that have none keep their name or position. */
export function matchArguments(
  call: Call,
  owner: string,
  ports: Ports,
  open: boolean,
  findings: Findings,
): Map<string, Argument> {
  const names = Object.keys(ports);
  const matched = new Map<string, Argument>();
  let misspelt = false;
  for (const [position, argument] of namedArguments(call, { ports }).entries()) {
    const name = argument.name ?? (open ? String(position) : undefined);
    const port = name !== undefined && Object.hasOwn(ports, name) ? ports[name] : undefined;
    if (name === undefined) {
      const message = `${owner} takes ${names.length === 0 ? "no arguments" : `at most ${count(names.length, "argument")}`}.`;
      findings.error(argument.place, { code: "too-many-arguments", message, remedy: "Remove this one." });
      break;
    } else if (!port && isNote(argument)) continue;
    else if (!port && !open) {
      misspelt = true;
      const remedy = findings.isFull ? "" : offerNames(name, names, "ports");
      findings.error(argument.place, {
        code: "unknown-port",
        message: `${owner} has no port ${quote(name)}.`,
        remedy,
      });
    } else if (matched.has(name)) {
      const message = `${owner} is given ${name} twice.`;
      findings.error(argument.place, {
        code: "duplicate-argument",
        message,
        remedy: "Keep the one you mean.",
      });
    } else matched.set(name, argument);
  }
  for (const [name, port] of Object.entries(ports)) {
    // A misspelt port is most likely the missing one, and has been reported.
    if (matched.has(name) || port.optional || port.default !== undefined || misspelt) continue;
    const remedy = `Add ${name}=…${port.description ? ` (${port.description.replace(/\.$/, "")})` : ""}.`;
    findings.error(call.place, { code: "missing-argument", message: `${owner} needs ${name}.`, remedy });
  }
  return matched;
}
