// What RosNode must do, both on the double and on real rclnodejs. The cases use node:assert, since the real runs are outside Jest.
import { CALL_CASES } from "./calls.ts";
import { GOAL_CASES } from "./goals.ts";
import { RAW_CASES } from "./raw.ts";
import type { Cases } from "./stage.ts";
import { TOPIC_CASES } from "./topics.ts";

export const CASES: Cases = { ...TOPIC_CASES, ...CALL_CASES, ...GOAL_CASES, ...RAW_CASES };
