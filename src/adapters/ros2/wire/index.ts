export type * from "./node.ts";
export { QOS } from "./qos.ts";
