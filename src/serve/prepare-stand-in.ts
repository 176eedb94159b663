import { Signing } from "../adapters/mavlink/wire/index.ts";
import { readSigningKey } from "../adapters/signing-key.ts";
import { SortieError } from "../basics/diagnostics.ts";
import { quote } from "../basics/words.ts";
import { parseFault } from "../mission/parse-fault.ts";
import type { Mission } from "../mission/mission.ts";
import { prepareCraft, readAmount, type Prepared, type SimFlags } from "./prepare.ts";
import { StandIn } from "./stand-in.ts";

const REBOOT = /^\s*reboot\s*(?=@)/i;

/** Throws SortieError if a flag is wrong. */
export function prepareStandIn(mission: Mission, flags: SimFlags): Prepared & { readonly standIn: StandIn } {
  const { fault = [], param = [], signingKeyFile } = flags;
  const prepared = prepareCraft(mission, {
    ...flags,
    fault: fault.filter((text): boolean => !REBOOT.test(text)),
  });
  const standIn = new StandIn({
    ...prepared.craft,
    reboots: fault.filter((text): boolean => REBOOT.test(text)).map(readReboot),
    parameters: Object.fromEntries(param.map(readParameter)),
    loss: readAmount(
      "--loss",
      flags.loss ?? "0",
      "fraction",
      "a share from 0% to 100%",
      (value) => value >= 0 && value <= 1,
    ),
    delay: readAmount(
      "--delay",
      flags.delay ?? "0",
      "duration",
      "a time from 0 to 10s, such as 300ms",
      (value) => value >= 0 && value <= 10,
    ),
    signing: signingKeyFile === undefined ? undefined : new Signing(readSigningKey(signingKeyFile), Date.now),
  });
  return { ...prepared, standIn };
}

/** Like a crash, it has a time and no duration. */
function readReboot(text: string): number {
  try {
    return parseFault(text.replace(REBOOT, "crash")).time;
  } catch {
    throw new SortieError(
      "bad-option",
      `Cannot read the fault ${quote(text)}.`,
      "Write reboot@TIME, as reboot@80.",
    );
  }
}

function readParameter(text: string): [string, number] {
  const [, written, number = ""] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (written === undefined)
    throw new SortieError(
      "bad-option",
      `Cannot read the parameter ${quote(text)}.`,
      "Write NAME=VALUE, as FS_GCS_ENABLE=0.",
    );
  const name = written.trim().toUpperCase();
  const isSystem = name === "MAV_SYSID" || name === "MAV_GCS_SYSID";
  const fits = (value: number): boolean => !isSystem || (value >= 1 && value <= 255);
  return [name, readAmount(name, number, undefined, isSystem ? "a number from 1 to 255" : "a number", fits)];
}
