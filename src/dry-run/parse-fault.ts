export * from "../mission/parse-fault.ts";
