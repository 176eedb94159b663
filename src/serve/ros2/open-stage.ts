import type { RosAddress } from "../../adapters/ros2/wire/address.ts";
import type { RosNode } from "../../adapters/ros2/wire/index.ts";
import { openNode } from "../../adapters/ros2/wire/open-node.ts";
import { tokenOf } from "../../adapters/ros2/wire/packets.ts";
import { SortieError } from "../../basics/diagnostics.ts";
import { listOf } from "../../basics/words.ts";
import { parseFault } from "../../mission/parse-fault.ts";
import { loadInterface } from "../../mission/load-interface.ts";
import { chooseMember, type Member, type Mission } from "../../mission/mission.ts";
import type { RosInterface, Row } from "../../vehicle/ros-interface.ts";
import { prepareCraft, type Prepared, type SimFlags } from "../prepare.ts";
import { Robot } from "./robot.ts";
import { Stage, type Actor } from "./stage.ts";

/** Every member of the mission, or the one that `--as` names. Throws SortieError if a flag is wrong, or ROS 2 is not there. */
export async function openStage(
  mission: Mission,
  address: RosAddress,
  flags: SimFlags,
): Promise<Omit<Prepared, "craft"> & { stage: Stage }> {
  const served = flags.as === undefined ? mission : alone(mission, chooseMember(mission, flags.as));
  const { members } = served;
  const isFleet = members.length > 1;
  const table = isFleet ? forFleet(loadInterface(address.interface)) : loadInterface(address.interface);
  const namespaces = isFleet ? namespacesOf(members, address.namespace) : [address.namespace];
  const prepared = members.map((member) => ({
    member,
    ...prepareCraft(mission, { ...flags, as: member.name }),
  }));
  const faults = (flags.fault ?? []).map(parseFault);
  const nodes: RosNode[] = [];
  try {
    const cast: Actor[] = [];
    for (const [index, { member, craft }] of prepared.entries()) {
      const node = await openNode("sortie_sim", namespaces[index] ?? "");
      nodes.push(node);
      const orders = { ...craft.orders, fleet: member.orders.fleet };
      cast.push({ member, robot: new Robot({ ...craft, orders }, node, table) });
    }
    const places = members.map(({ name }, index): string => `${name} is under ${namespaces[index] ?? ""}`);
    return {
      stage: new Stage(
        served,
        cast as [Actor, ...Actor[]],
        table,
        Number(flags.seed ?? 1),
        members[0].orders.fleet ? faults : [],
      ),
      name: isFleet ? mission.name : members[0].name,
      speed: prepared[0]?.speed ?? 1,
      assumptions: [
        ...(isFleet ? [`${listOf(places, "and")}.`] : []),
        ...new Set(prepared.flatMap(({ assumptions }) => assumptions)),
      ],
    };
  } catch (thrown) {
    await Promise.all(nodes.map((node) => node.close()));
    throw thrown;
  }
}

/** With no other unit in its world, it has no radio there. */
function alone(mission: Mission, member: Member): Mission {
  return { ...mission, members: [{ ...member, orders: { ...member.orders, fleet: undefined } }] };
}

function namespacesOf(members: readonly Member[], parent: string): string[] {
  const namespaces = members.map(({ name }): string => `${parent.replace(/\/$/, "")}/${tokenOf(name)}`);
  const shared = namespaces.find((each, index): boolean => namespaces.indexOf(each) !== index);
  if (shared === undefined) return namespaces;
  throw new SortieError(
    "bad-option",
    `Two members would share the namespace ${shared}.`,
    "Rename one of them.",
  );
}

/** Each robot keeps its frames under its own namespace. Any other name that they would share is refused. */
function forFleet(table: RosInterface): RosInterface {
  const inputs = { ...table.inputs };
  for (const role of ["tf", "tfStatic"] as const) {
    const row = inputs[role];
    const name = row?.name.replace(/^\//, "");
    if (row && name) inputs[role] = { ...row, name, names: [name] };
  }
  const rows = [...Object.values(inputs), ...Object.values(table.outputs)] as Row[];
  const shared = rows.find(({ name, role }): boolean => name.startsWith("/") && !role.endsWith(".radio"));
  if (!shared) return { ...table, inputs };
  throw new SortieError(
    "bad-interface",
    `${shared.writtenAt}: every member would have ${shared.name} (${shared.role}).`,
    "Extend the interface with names that have no leading slash, or serve one member with --as.",
  );
}
