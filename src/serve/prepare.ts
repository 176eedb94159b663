import { Signing } from "../adapters/mavlink/wire/index.ts";
import { readSigningKey } from "../adapters/signing-key.ts";
import { SortieError } from "../basics/diagnostics.ts";
import { parseQuantity, Quantity, type QuantityKind } from "../basics/units.ts";
import { quote } from "../basics/words.ts";
import { assignFaults, parseFault } from "../dry-run/parse-fault.ts";
import { ANY_PLACE, surroundingsOf } from "../dry-run/plain-world.ts";
import { chooseMember, seedOf, type Mission } from "../mission/mission.ts";
import { StandIn } from "./stand-in.ts";

/** As they were typed. */
export interface SimFlags {
  readonly as?: string;
  readonly seed?: string;
  readonly speed?: string;
  readonly loss?: string;
  readonly delay?: string;
  readonly fault?: readonly string[];
  readonly param?: readonly string[];
  readonly signingKeyFile?: string;
}

export interface Prepared {
  readonly standIn: StandIn;
  readonly name: string;
  readonly speed: number;
  readonly assumptions: readonly string[];
}

const REBOOT = /^\s*reboot\s*(?=@)/i;

/** Throws SortieError if a flag is wrong. */
export function prepareStandIn(mission: Mission, flags: SimFlags): Prepared {
  const { fault = [], param = [], signingKeyFile } = flags;
  const member = chooseMember(mission, flags.as);
  const { world, origin, assumptions } = surroundingsOf(member, mission);
  const seed = readAmount(
    "--seed",
    flags.seed ?? "1",
    undefined,
    "a whole number, 0 or more",
    (value) => Number.isSafeInteger(value) && value >= 0,
  );
  const speed = readAmount(
    "--speed",
    flags.speed ?? "1",
    undefined,
    "a number from 0.01 to 1000",
    (value) => value >= 0.01 && value <= 1000,
  );
  const faults = fault.filter((text): boolean => !REBOOT.test(text)).map(parseFault);
  if (faults.some(({ kind }): boolean => kind === "pause"))
    throw new SortieError(
      "bad-option",
      "A pause is the operator's doing, not the vehicle's.",
      "Pause the run instead.",
    );
  const standIn = new StandIn({
    orders: member.orders,
    world,
    origin: origin ?? ANY_PLACE,
    seed: seedOf(member, mission, seed),
    faults: assignFaults(faults, mission.members)[mission.members.indexOf(member)] ?? [],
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
  if (!origin)
    assumptions.push(`The file has no origin: assumed that (0, 0) is at ${ANY_PLACE.lat}, ${ANY_PLACE.lon}.`);
  return { standIn, name: member.name, speed, assumptions };
}

function readAmount(
  flag: string,
  text: string,
  kind: QuantityKind | undefined,
  wanted: string,
  fits: (value: number) => boolean,
): number {
  const amount = parseQuantity(text);
  const value = kind && amount instanceof Quantity && amount.is(kind) ? amount.si : amount;
  if (typeof value === "number" && fits(value)) return value;
  throw new SortieError("bad-option", `${flag} cannot be ${quote(text)}.`, `Give ${wanted}.`);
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
