import { listOf } from "../../basics/words.ts";
import { traitOf } from "../../leaf/traits.ts";
import { rosUsesOf } from "../../mission/check-ros.ts";
import type { Program } from "../../tree/link/program.ts";
import type { RosUse } from "../../vehicle/ros-requests.ts";
import type { RosScript } from "../../vehicle/ros-script.ts";
import { entryOf } from "./scripted-ros.ts";

/** What a dry-run or a sim makes up about the topics, services and actions of a tree. */
export function rosAssumptions(program: Program, script: RosScript = {}): string[] {
  const uses = rosUsesOf(program);
  const say = (
    test: (use: (typeof uses)[number]) => boolean,
    sentence: (names: string) => string,
  ): string[] => {
    const names = [...new Set(uses.filter(test).map(({ name }): string => name))];
    return names.length > 0 ? [sentence(listOf(names, "and"))] : [];
  };
  const isUnheard = ({ verb, name }: RosUse): boolean =>
    verb === "listen" &&
    !entryOf(script.topics, name) &&
    !uses.some((other): boolean => other.verb === "publish" && other.name === name);
  const isUnserved = ({ verb, name }: RosUse): boolean =>
    (verb === "call" && !entryOf(script.services, name)) ||
    (verb === "run" && !entryOf(script.actions, name));
  const moves = ({ verb, node }: (typeof uses)[number]): boolean => {
    const linked = program.nodes[node];
    return verb === "run" && !!linked && !!traitOf(linked, "drives")?.length;
  };
  return [
    ...say(isUnheard, (names) => `world.ros does not script ${names}: assumed silent.`),
    ...say(
      isUnserved,
      (names) => `world.ros does not script ${names}: assumed to succeed at once, with an empty answer.`,
    ),
    ...say(moves, (names) => `Not rehearsed: the motion of ${names}. The vehicle was not steered meanwhile.`),
  ];
}
