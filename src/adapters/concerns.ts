import type { Concern } from "./link.ts";

function concernOf(
  severity: Concern["severity"],
): (code: string, message: string, remedy: string) => Concern {
  return (code, message, remedy): Concern => ({ severity, code, message, remedy });
}

export const error = concernOf("error");
export const warning = concernOf("warning");
