import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { shippedPath } from "../../basics/shipped.ts";
import { hashOf } from "../../mission/bundle.ts";

/** What must be the same on two computers for a run to give the same result on both. */
export interface Build {
  readonly version: string;
  /** A hash of the built code, and of the versions of the packages that it uses. */
  readonly code: string;
  /** A hash of what Math gives, whose last digits depend on Node's version and on the processor. */
  readonly arithmetic: string;
}

interface Manifest {
  readonly version: string;
  readonly dependencies: Readonly<Record<string, string>>;
}

const PROBES = 2000;

/** As it is on the disk now, which is what a new thread would run. */
export function readBuild(): Build {
  const { version, dependencies } = readManifest(shippedPath("package.json"));
  const files = readdirSync(shippedPath("dist")).filter((name): boolean => name.endsWith(".js"));
  const code = files.sort().map((name): string => hashOf(readFileSync(shippedPath("dist", name))));
  const packages = Object.keys(dependencies).map(installedVersion);
  return { version, code: hashOf([...code, ...packages].join()), arithmetic: hashOf(probeMath().join()) };
}

/** Why a worker may not run a campaign's trials, as "it …"; undefined if it may. */
export function mismatch(worker: Build, campaign: Build): string | undefined {
  if (worker.version !== campaign.version)
    return `it runs Sortie ${worker.version}, and the campaign ${campaign.version}; install the same version on both`;
  if (worker.code !== campaign.code)
    return `it runs another build of Sortie ${worker.version} than the campaign; build the same source on both, after npm ci`;
  if (worker.arithmetic !== campaign.arithmetic)
    return "it rounds otherwise than the campaign; use the same version of Node and kind of processor on both";
  return undefined;
}

function readManifest(file: string): Manifest {
  return JSON.parse(readFileSync(file, "utf8")) as Manifest;
}

function installedVersion(name: string): string {
  const folders = createRequire(shippedPath("package.json")).resolve.paths(name) ?? [];
  const file = folders.map((folder): string => join(folder, name, "package.json")).find(existsSync);
  return file === undefined ? "" : readManifest(file).version;
}

function probeMath(): number[] {
  const { sin, cos, tan, asin, acos, atan2, exp, log, tanh, hypot, pow } = Math;
  return Array.from({ length: PROBES }, (_, index): number[] => {
    const x = (index + 0.5) / PROBES;
    const angles = [sin(50 * x), cos(50 * x), tan(x), asin(x), acos(x), atan2(x, 0.3)];
    return [...angles, exp(9 * x), log(x), tanh(x), hypot(x, 0.7), pow(x, 1.7)];
  }).flat();
}
