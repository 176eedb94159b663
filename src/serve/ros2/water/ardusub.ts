import { QOS } from "../../../adapters/ros2/wire/index.ts";
import { TICKS_PER_SECOND } from "../../../basics/time.ts";
import type { Command } from "../../../vehicle/outputs.ts";
import type { Bench, Organ } from "../organ.ts";
import { serve } from "./services.ts";

/** The modes that it has. Others that MAVROS can name are sent, and not taken. */
const MODES: Readonly<Partial<Record<string, Command>>> = {
  MANUAL: { kind: "mode", mode: "manual" },
  STABILIZE: { kind: "mode", mode: "manual" },
  ALT_HOLD: { kind: "mode", mode: "guided" },
  SURFACE: { kind: "land" },
};
const OTHER_MODES = ["ACRO", "AUTO", "GUIDED", "CIRCLE", "POSHOLD"];
const PILOTS_MODE = "POSHOLD";
/** Above this height, SURFACE gives way to ALT_HOLD. */
const SURFACED_Z = -0.2;
const STATUS = { standby: 3, active: 4 };
const RESULT = { accepted: 0, failed: 4 };

/** ArduSub as MAVROS shows it. Its state is told only with its heartbeat, once a second. */
export function ardusub(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const { arm: armRow, mode: modeRow } = table.outputs;
  const publisher = bench.publisher(table.inputs.autopilot, QOS.latched);
  if (!publisher || !armRow || !modeRow) return undefined;
  let mode = "";
  const become = (name: string): void => {
    if (name !== mode && mode !== "") bench.log("mode", name);
    mode = name;
  };
  const choose = (name: string): void => {
    const command = MODES[name];
    if (command && !craft.truth.piloted)
      craft.request(command, (refusal) => refusal === undefined && become(name));
    else bench.log("refusal", `mode ${name}`);
  };
  become("MANUAL");
  choose("MANUAL");

  const services = [
    serve(bench, armRow, (call): void => {
      const armed = call.request.value === true;
      craft.request({ kind: "arm", armed }, (refusal): void => {
        if (refusal === undefined) bench.log(armed ? "armed" : "disarmed");
        else bench.log("refusal", `arming: ${refusal}`);
        call.answer({
          success: refusal === undefined,
          result: refusal === undefined ? RESULT.accepted : RESULT.failed,
        });
      });
    }),
    serve(bench, modeRow, (call): void => {
      const name = String(call.request.custom_mode).toUpperCase();
      const isKnown = Object.hasOwn(MODES, name) || OTHER_MODES.includes(name);
      if (isKnown) choose(name);
      call.answer({ mode_sent: isKnown });
    }),
  ];
  return {
    obey(): void {
      if (craft.truth.piloted) become(PILOTS_MODE);
      else if (mode === "SURFACE" && craft.pose.z > SURFACED_Z) choose("ALT_HOLD");
      for (const service of services) service();
    },
    tell(): void {
      if (bench.ticks % TICKS_PER_SECOND !== 1) return;
      const { armed } = craft.truth;
      const status = armed ? STATUS.active : STATUS.standby;
      publisher.publish({
        header: bench.header(""),
        connected: true,
        armed,
        manual_input: true,
        mode,
        system_status: status,
      });
    },
  };
}
