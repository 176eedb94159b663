import type { Problem } from "../../basics/diagnostics.ts";

/** mistreevous's `[least, most]`, from which a count or a duration is drawn. */
export function validateRange(
  least: number | undefined,
  most: number | undefined,
  lacksLeast: boolean,
): Problem | undefined {
  if (most === undefined || !(lacksLeast || (least !== undefined && least > most))) return undefined;
  const message = lacksLeast ? "A range needs its lower end too." : "The range starts above its end.";
  return { code: "wrong-arguments", message, remedy: "Write the smaller number first, then the larger." };
}
