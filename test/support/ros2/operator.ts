import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import { CLOCK, fromStamp } from "../../../src/adapters/ros2/wire/stamps.ts";

export const [DISARMED, ROV, AUV] = [1, 2, 3];

export const LONG_DRIVE = {
  "m.yaml": "vehicle: rover\ntree: t.mdsl\n",
  "t.mdsl": `root { sequence { action [SetMode, "AUV"] action [NavigateTo, x=4, y=0] action [GotoWaypoint, x=900, y=0] } }`,
};

/** A node that watches and commands Sortie, by the clock of `sim`. It works on the double and on real ROS 2. */
export async function openOperator(namespace: string) {
  const node = await openNode("operator", namespace);
  const waiters = new Set<() => void>();
  let time = 0;
  node.subscribe(CLOCK, QOS.sensor).onMessage = ({ clock }) => {
    node.poll((time = fromStamp(clock)));
    for (const look of waiters) look();
  };
  const until = (isDone) =>
    new Promise<void>((resolve) => {
      const look = () => isDone() && waiters.delete(look) && resolve();
      waiters.add(look);
    });
  const collect = (name, type, qos = QOS.latched) => {
    const messages = [];
    node.subscribe({ name, type }, { ...qos, depth: 10 }).onMessage = (message) => messages.push(message);
    return messages;
  };
  const [statuses, odometry] = [
    collect("sortie/status", "std_msgs/String"),
    collect("odom", "nav_msgs/Odometry", QOS.sensor),
  ];
  const services = Object.fromEntries(
    ["pause", "resume", "abort"].map((name) => [
      name,
      node.serviceClient({ name: `sortie/${name}`, type: "std_srvs/Trigger" }),
    ]),
  );
  const modes = node.actionClient({ name: "set_target_mode", type: "orca_msgs/TargetMode" });
  let goals = 0;
  return {
    ...{ node, until, collect, statuses },
    status: () => JSON.parse(statuses.at(-1)?.data ?? '{"nodes":[]}'),
    speed: () => Math.abs(odometry.at(-1).twist.twist.linear.x),
    async wait(seconds) {
      const end = time + seconds;
      await until(() => time >= end);
    },
    async call(name) {
      const call = services[name].call({}, 30);
      await until(() => call.status !== "pending");
      return call.response;
    },
    async setMode(mode) {
      const goal = modes.send({ target_mode: mode }, `goal ${goals++}`, 30);
      await until(() => goal.status === "succeeded" || goal.status === "failed");
      return goal.failure ?? goal.status;
    },
  };
}

/** For a child process: uses every topic and service, ends the mission one way or the other, and prints what it saw. */
export async function supervise(namespace: string, ending: "abort" | "disarm") {
  const { node, until, collect, status, speed, wait, call, setMode } = await openOperator(`/${namespace}`);
  const [paths, costmaps] = [
    collect("sortie/path", "nav_msgs/Path"),
    collect("sortie/costmap", "nav_msgs/OccupancyGrid"),
  ];
  console.error("ready");
  await until(() => status().nodes[0]?.startsWith("GotoWaypoint") && speed() > 0.3);
  const seen: Record<string, unknown> = {
    pathEnd: paths.find(({ poses }) => poses.length > 0).poses.at(-1).pose.position.x,
    isGridWhole: costmaps[0].data.length === costmaps[0].info.width * costmaps[0].info.height,
  };
  for (const [name, command] of Object.entries({
    pause: async () => (await call("pause")).success,
    resume: async () => (await call("resume")).success,
    rov: () => setMode(ROV),
    auv: () => setMode(AUV),
  })) {
    const answer = await command();
    await wait(4);
    seen[name] = [answer, status().stage, speed() > 0.1];
  }
  seen.end = ending === "abort" ? (await call("abort")).success : await setMode(DISARMED);
  console.log(JSON.stringify(seen));
  await node.close();
  process.exit(0);
}
