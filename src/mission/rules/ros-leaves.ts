import { keyTwins, nodeTwins, type Rule } from "./rule.ts";

const call = (service: string, type = "std_srvs/Trigger"): string =>
  `action [CallService, ${service}, "${type}"]`;
const scripted = (name: string): string => `world: { ros: { services: { ${name}: [{ takes: 1s }] } } }`;

export const ROS_LEAF_RULES: readonly Rule[] = [
  {
    code: "bad-ros-name",
    rule: "The name of a topic, a service or an action has only letters, digits, _ and single slashes, and no part of it begins with a digit.",
    ...nodeTwins(call('"take-sample"'), call('"take_sample"')),
  },
  {
    code: "bad-ros-type",
    rule: "A ROS type is written package/Name, and one name has one type. Before arming, it must also be installed.",
    ...nodeTwins(call('"sample"', "Trigger"), call('"sample"')),
  },
  {
    code: "bad-ros-field",
    rule: "A field of a message is written as a path, such as pose.position.x or ranges[0].",
    ...nodeTwins(
      'action [ReadTopic, "ctd", "sensor_msgs/Temperature", "header/stamp"]',
      'action [ReadTopic, "ctd", "sensor_msgs/Temperature", "header.stamp"]',
    ),
  },
  {
    code: "bad-ros-message",
    rule: "A message holds null or a number that is not finite. Before arming, or when it is sent, its fields are also held against its type.",
    ...nodeTwins(
      'action [Publish, "lamp", "std_msgs/Float64", Infinity]',
      'action [Publish, "lamp", "std_msgs/Float64", 100%]',
    ),
  },
  {
    code: "changing-ros-name",
    rule: "The name or the type of a topic, a service or an action comes from a key that the tree writes. Making an endpoint blocks, so all are made before arming.",
    ...nodeTwins(`sequence { action [$name := "sample"] ${call("$name")} }`, call('"sample"')),
  },
  {
    code: "unused-script",
    rule: "A warning: world.ros scripts a name that no leaf uses, which is most often a slip.",
    ...keyTwins(scripted("smaple"), scripted("sample"), call('"sample"')),
  },
];
