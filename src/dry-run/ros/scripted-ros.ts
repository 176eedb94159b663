import type { ActionClient, RosMessage, ServiceClient } from "../../adapters/ros2/wire/index.ts";
import { atLeast } from "../../basics/time.ts";
import { asMessage, type RosUse } from "../../vehicle/ros-requests.ts";
import type { ActionAnswer, RosScript, ServiceAnswer } from "../../vehicle/ros-script.ts";
import { ScriptedCall, ScriptedGoal, ScriptedServer } from "./scripted-work.ts";

const PUBLISH_SECONDS = 0.1;

interface Published {
  readonly message: RosMessage;
  readonly time: number;
  /** The script's entry that was in force. */
  readonly source: unknown;
}

export function entryOf<Entry>(section: Record<string, Entry> | undefined, name: string): Entry | undefined {
  return section && Object.hasOwn(section, name) ? section[name] : undefined;
}

/** Plays a world's script. A service or an action that it lacks succeeds at once, and such a topic is silent. */
export class ScriptedRos {
  readonly #heard = new Map<string, Published>();
  readonly #services = new Map<string, ScriptedServer<ServiceAnswer>>();
  readonly #actions = new Map<string, ScriptedServer<ActionAnswer>>();
  #work: (ScriptedCall | ScriptedGoal)[] = [];
  #time = 0;

  constructor(private readonly script: RosScript) {}

  advance(time: number): void {
    this.#time = time;
    for (const [name, entries] of Object.entries(this.script.topics ?? {})) {
      const source = entries.findLast(({ from = 0 }): boolean => atLeast(time, from));
      const last = this.#heard.get(name);
      if (source?.message === undefined) continue;
      if (last?.source !== source || atLeast(time - last.time, PUBLISH_SECONDS))
        this.#heard.set(name, { message: asMessage(source.message), time, source });
    }
    for (const work of this.#work) work.advance(time);
    this.#work = this.#work.filter(({ isOver }): boolean => !isOver);
  }

  prepare(_: RosUse, message: RosMessage): RosMessage {
    return message;
  }

  /** As on a real link, the tree hears what it publishes itself. */
  publish({ name }: RosUse, message: RosMessage): void {
    this.#heard.set(name, { message, time: this.#time, source: this.#heard.get(name)?.source });
  }

  newest({ name }: Pick<RosUse, "name">): Published | undefined {
    return this.#heard.get(name);
  }

  service({ name }: RosUse): Pick<ServiceClient, "call"> {
    return { call: (_, seconds) => this.call(name, seconds) };
  }

  action({ name }: Pick<RosUse, "name">): Pick<ActionClient, "send" | "cancelOrphan"> {
    return {
      send: (_, __, seconds) => this.run(name, this.actionServer(name).take(), seconds),
      cancelOrphan: () => ({ status: "answered", drop: (): void => undefined }),
    };
  }

  call(name: string, seconds: number): ScriptedCall {
    return this.#begin(new ScriptedCall(this.serviceServer(name), this.#time, seconds));
  }

  run(name: string, answer: ActionAnswer | undefined, seconds: number): ScriptedGoal {
    return this.#begin(new ScriptedGoal(this.actionServer(name), answer, this.#time, seconds));
  }

  serviceServer(name: string): ScriptedServer<ServiceAnswer> {
    return serverOf(this.#services, name, entryOf(this.script.services, name) ?? [{}]);
  }

  actionServer(name: string): ScriptedServer<ActionAnswer> {
    return serverOf(this.#actions, name, entryOf(this.script.actions, name) ?? [{}]);
  }

  #begin<Work extends ScriptedCall | ScriptedGoal>(work: Work): Work {
    this.#work.push(work);
    return work;
  }
}

function serverOf<Answer>(
  servers: Map<string, ScriptedServer<Answer>>,
  name: string,
  answers: readonly Answer[],
): ScriptedServer<Answer> {
  const server = servers.get(name) ?? new ScriptedServer(answers);
  servers.set(name, server);
  return server;
}
