import type { LoadOptions } from "../mission/load.ts";
import type { Reproducer } from "./groups.ts";

/** The command of one run, as a POSIX shell takes it. */
export function reproducerOf(file: string, { vehicle, set = {}, plugins = [] }: LoadOptions): Reproducer {
  const flags = [
    ...(vehicle === undefined ? [] : ["--vehicle", vehicle]),
    ...Object.entries(set).flatMap(([name, value]) => [
      "--set",
      `${name}=${typeof value === "string" ? value : JSON.stringify(value)}`,
    ]),
    ...plugins.flatMap((plugin) => ["--plugin", plugin]),
  ];
  const path = file.startsWith("-") ? `./${file}` : file;
  return (seed, faults): string =>
    [
      "sortie",
      "dry-run",
      path,
      ...flags,
      "--seed",
      `${seed}`,
      ...faults.flatMap((fault) => ["--fault", fault]),
    ]
      .map((word): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
      .join(" ");
}
