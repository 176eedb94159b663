import type { Command } from "commander";
import { loadMission } from "../mission/load.ts";
import type { SimFlags } from "../serve/prepare.ts";
import { interruption } from "./interruption.ts";
import { loadOptionsOf, repeatable, withMissionFlags, type MissionFlags } from "./options.ts";
import { EXIT, print, printAside, printJson } from "./output.ts";
import { printRejection } from "./print-rejection.ts";
import { renderInspection } from "./render-inspection.ts";
import { clock } from "./render-text.ts";

interface Flags extends MissionFlags, SimFlags {
  readonly link: string[];
}

export function addSim(program: Command): void {
  withMissionFlags(program.command("sim"))
    .description("serve a mission's simulated vehicle as a MAVLink autopilot or a ROS 2 robot")
    .argument("<file>")
    .requiredOption("--link <url>", "where to serve it; port 0 picks a free one (repeatable)", repeatable)
    .option("--speed <n>", "run up to this much faster, while the peer that drives it keeps up", "1")
    .option("--seed <n>", "of the noise and the lost packets", "1")
    .option("--fault <kind@time[+duration]>", "inject a fault, or reboot@TIME (repeatable)", repeatable)
    .option("--param <name=value>", "set a parameter of the autopilot (repeatable)", repeatable)
    .option("--loss <share>", "lose this share of packets, each way")
    .option("--delay <time>", "delay packets this long, each way")
    .option("--as <name>", "the one member of a fleet to serve; without it, a ROS 2 link serves all")
    .option(
      "--signing-key-file <file>",
      "sign with this key or passphrase, and drop what is not signed with it",
    )
    .addHelpText("after", "\nExample:\n  sortie sim trees/loop.yaml --link udpin://127.0.0.1:14550")
    .action(simulate);
}

async function simulate(file: string, flags: Flags): Promise<void> {
  const tell = flags.json ? printAside : print;
  const { mission, diagnostics } = loadMission(file, loadOptionsOf(flags), true);
  if (!mission) return printRejection(diagnostics, flags);
  // Loaded here, so that other commands do not wait for the simulator.
  const { serve } = await import("../serve/service.ts");
  const stopped = interruption();
  const service = await serve(mission, flags.link, flags);
  const { name, assumptions, urls, journal } = service;
  tell(`Serving ${name} as ${service.summary().autopilot} on ${urls.join(" and ")}`);
  tell(assumptions.join("\n"));
  journal.onEvent = ({ time, vehicle, type, detail }): void =>
    tell(`${clock(time).padStart(7)}  ${vehicle ? `${vehicle}: ` : ""}${type} ${detail}`.trimEnd());

  await stopped;
  await service.close();
  const summary = service.summary();
  const { seconds } = summary;
  const vehicles = service.members?.() ?? [{ name, ...summary }];
  const [isFleet, inspection] = [vehicles.length > 1, service.inspection?.()];
  const ok = vehicles.every(({ violations }): boolean => violations.length === 0);
  process.exitCode = ok ? EXIT.ok : EXIT.finding;
  if (flags.json) {
    printJson({ ok, name, ...(isFleet ? { seconds, vehicles } : summary), inspection, diagnostics });
    return;
  }
  for (const { name: member, distance, position } of vehicles)
    print(
      `${isFleet ? `${member} stopped` : "Stopped"} after ${clock(seconds)} and ${distance.toFixed(1)} m, at (${position.map((axis) => axis.toFixed(1)).join(", ")}).`,
    );
  if (inspection) print(renderInspection({ inspection, seconds, vehicles }).join("\n"));
}
