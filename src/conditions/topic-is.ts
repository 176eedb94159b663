import { longerThan } from "../basics/time.ts";
import { defineCondition } from "../leaf/define.ts";
import { listenUse, maxAgeOf, topicPorts, unmetTest } from "../leaf/ros.ts";

export const topicIs = defineCondition({
  name: "TopicIs",
  description:
    "The newest message on a ROS 2 topic is recent, and passes the tests. False if the topic is silent.",
  ports: topicPorts,
  reaches: listenUse,
  test(args, { lastHeard }): boolean {
    const use = listenUse(args);
    const heard = use && lastHeard(use);
    return !!heard && !longerThan(heard.age, maxAgeOf(args)) && unmetTest(heard.data, args) === undefined;
  },
});
