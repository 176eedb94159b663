import { isError, type Diagnostic } from "../basics/diagnostics.ts";
import type { Launch } from "../mission/launch.ts";
import { loadMission } from "../mission/load.ts";
import { chooseMember, type Mission } from "../mission/mission.ts";
import { Flight } from "../replay/flight.ts";
import { mediumOf } from "../vehicle/media.ts";
import { briefingOf } from "./briefing.ts";
import { linkSettingsOf, type Departure } from "./departure.ts";
import type { RunOptions } from "./options.ts";
import { preflight } from "./preflight.ts";

/** It checks the vehicle, and then the mission again: from where the vehicle really is, with the charge that it has. */
export function freshStart(
  file: string,
  options: RunOptions,
  mission: Mission,
  asWritten: readonly Diagnostic[],
): Departure {
  const { seed = 1, allow } = options;
  const written = chooseMember(mission, options.as);
  const { name, orders } = written;
  const { profile, origin, home } = orders;
  return {
    mission: mission.name,
    diagnostics: asWritten,
    settings: linkSettingsOf(mission, written, options),
    anchor: ({ link }): number => link.anchor(),
    clear({ telemetry, origin: laidAt }, examination): ReturnType<Departure["clear"]> {
      const objections = preflight(orders, examination, telemetry, { file, allow });
      const { position, battery } = telemetry;
      if (!position || objections.some(isError)) return { diagnostics: [...objections, ...asWritten] };

      const z = mediumOf(profile) === "water" ? Math.min(position.z, 0) : home.z;
      const start: Launch["start"] = [position.x, position.y, z, position.yaw];
      const loaded = loadMission(file, options, true, {
        member: name,
        origin: origin ?? laidAt,
        start,
        charge: battery,
      });
      const diagnostics = [...objections, ...loaded.diagnostics];
      if (!loaded.mission) return { diagnostics };
      const member = chooseMember(loaded.mission, options.as);
      const state = { position: member.orders.home, battery };
      const cleared = {
        briefing: briefingOf(mission.name, member.orders, examination, state, diagnostics),
        header: { mission: mission.name, bundle: loaded.bundle, seed, members: [{ name, seed }] },
        board: (): Flight => new Flight(member, seed),
      };
      return { diagnostics, cleared };
    },
  };
}
