export type * from "./node.ts";
export { QOS, qosOf } from "./qos.ts";
