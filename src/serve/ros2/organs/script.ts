import { QOS, type RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { SortieError } from "../../../basics/diagnostics.ts";
import { listOf } from "../../../basics/words.ts";
import { entryOf, ScriptedRos } from "../../../dry-run/ros/scripted-ros.ts";
import { rosUsesOf } from "../../../mission/check-ros.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import { asMessage, KIND_OF, NOUN_OF, type RosUse } from "../../../vehicle/ros-requests.ts";
import type { ActionAnswer } from "../../../vehicle/ros-script.ts";
import type { Bench, Organ } from "../organ.ts";

/** What one endpoint does on each tick. */
type Play = () => void;
/** A call or a goal under way. True once it is over. */
type Job = () => boolean;

/** As in a dry-run, an answer that does not say otherwise is a success. A type without the field drops it. */
const WELL = { success: true };

const PLAYERS = { listen: publishTopic, publish: hearTopic, call: serveService, run: serveAction };

/** The topics, services and actions that the tree names, as the world scripts them. */
export function script(bench: Bench): Organ {
  const { node, table, ros = {} } = bench;
  const player = new ScriptedRos(ros);
  const rows = Object.values<Row>({ ...table.inputs }).concat(Object.values<Row>({ ...table.outputs }));
  const robots = rows
    .flatMap(({ names, toggle }) => [...names, toggle ?? []].flat())
    .map((name) => node.fullName(name));
  const uses = new Map<string, RosUse>();
  for (const use of rosUsesOf(bench.orders.program)) {
    const key = `${use.verb} ${node.fullName(use.name)}`;
    // The other organs serve the interface's own. A latched publisher suits both kinds of subscriber.
    if (!robots.includes(node.fullName(use.name)) && !uses.get(key)?.latched) uses.set(key, use);
  }
  const plays = [...uses.values()].map((use): Play => PLAYERS[use.verb](use, player, bench));
  return {
    obey(): void {
      player.advance(bench.craft.time);
      for (const play of plays) play();
    },
  };
}

function show(message: RosMessage): string {
  return JSON.stringify(message, (_, value: unknown) =>
    typeof value === "bigint"
      ? String(value)
      : ArrayBuffer.isView(value)
        ? [...(value as Uint8Array)]
        : value,
  );
}

/** A slip in the script would otherwise be sent as zeros. */
function vet(
  messages: readonly unknown[],
  part: "Response" | "Result" | "Feedback" | undefined,
  use: RosUse,
  { node }: Bench,
): void {
  const kind = KIND_OF[use.verb];
  const faults = messages
    .flatMap((message) =>
      message === undefined ? [] : node.faultsIn(asMessage(message), use.type, kind, part),
    )
    // Unlike a command, a reading may be NaN or infinite.
    .filter((fault): boolean => !/a finite number, not (NaN|-?Infinity)$/.test(fault));
  if (faults.length > 0)
    throw new SortieError(
      "bad-ros-message",
      `The script of the ${NOUN_OF[use.verb]} ${use.name} does not fit ${use.type}: ${listOf(faults, "and")}`,
      "Correct it under world.ros.",
    );
}

function publishTopic(use: RosUse, player: ScriptedRos, bench: Bench): Play {
  vet(
    (entryOf(bench.ros?.topics, use.name) ?? []).map(({ message }) => message),
    undefined,
    use,
    bench,
  );
  const publisher = bench.node.advertise(use, use.latched ? QOS.latched : QOS.sensor);
  let sent: unknown;
  return (): void => {
    const heard = player.newest(use);
    if (heard && heard !== sent) publisher.publish(heard.message);
    sent = heard;
  };
}

function hearTopic(use: RosUse, _: ScriptedRos, { node, log }: Bench): Play {
  const subscription = node.subscribe(use, QOS.command);
  return (): void => {
    for (const message of subscription.take()) log("topic", `${use.name} ${show(message)}`);
  };
}

function serveService(use: RosUse, player: ScriptedRos, bench: Bench): Play {
  vet(
    (entryOf(bench.ros?.services, use.name) ?? []).map(({ response }) => response),
    "Response",
    use,
    bench,
  );
  const server = player.serviceServer(use.name);
  const inbox = server.isAlive ? bench.node.serveCalls(use) : undefined;
  let jobs: Job[] = [];
  return (): void => {
    for (const incoming of inbox?.take() ?? []) {
      bench.log("service", `${use.name} ${show(incoming.request)}`);
      const call = player.call(use.name, Infinity);
      jobs.push((): boolean => {
        if (call.response) incoming.answer({ ...WELL, ...call.response });
        return call.isOver;
      });
    }
    jobs = jobs.filter((job): boolean => !job());
    if (!server.isAlive) inbox?.withdraw();
  };
}

function serveAction(use: RosUse, player: ScriptedRos, bench: Bench): Play {
  const answers = entryOf(bench.ros?.actions, use.name) ?? [];
  vet(
    answers.map(({ result }) => result),
    "Result",
    use,
    bench,
  );
  vet(
    answers.flatMap(({ feedback = [] }) => feedback),
    "Feedback",
    use,
    bench,
  );
  const note = (what: string): void => bench.log("action", `${use.name} ${what}`);
  const server = player.actionServer(use.name);
  const accepted: ActionAnswer[] = [];
  const accepts = (goal: RosMessage): boolean => {
    const answer = server.take();
    const isAccepted = answer !== undefined && answer.ends !== "rejected";
    if (isAccepted) accepted.push({ ...answer, acceptsAfter: 0 });
    note(`${isAccepted ? "accepted" : "rejected"} ${show(goal)}`);
    return isAccepted;
  };
  const inbox = server.isAlive ? bench.node.serveGoals(use, accepts) : undefined;
  let jobs: Job[] = [];
  return (): void => {
    for (const incoming of inbox?.take() ?? []) {
      const goal = player.run(use.name, accepted.shift(), Infinity);
      jobs.push((): boolean => {
        if (incoming.isCancelWanted) goal.cancel();
        const feedback = goal.takeFeedback();
        if (feedback) incoming.feedBack(feedback);
        if (!goal.isOver) return false;
        const { failure: how = "succeeded", result } = goal;
        if (how === "succeeded") incoming.end(how, { ...WELL, ...result });
        else if (how === "aborted" || how === "canceled") incoming.end(how, result ?? {});
        note(server.isAlive ? how : "died");
        return true;
      });
    }
    jobs = jobs.filter((job): boolean => !job());
    if (!server.isAlive) inbox?.withdraw();
  };
}
