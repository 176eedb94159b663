import type { Endpoint, IncomingCall } from "../../../adapters/ros2/wire/index.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Bench } from "../organ.ts";

/** Call the result on each tick. What is asked behind a cut link is lost. */
export function serve(bench: Bench, endpoint: Endpoint, handle: (call: IncomingCall) => void): () => void {
  const inbox = bench.node.serveCalls(endpoint);
  return (): void => {
    for (const call of inbox.take()) if (!bench.harm.linkCut && !bench.craft.isDead) handle(call);
  };
}

/** The same, for a row's toggle if it has one. */
export function serveToggle(
  bench: Bench,
  { toggle }: Row,
  handle: (on: boolean, answer: (refusal?: string) => void) => void,
): () => void {
  if (toggle === undefined) return (): void => undefined;
  return serve(bench, { name: toggle, type: "std_srvs/SetBool" }, (call): void =>
    handle(call.request.data === true, (refusal): void => {
      if (refusal !== undefined) bench.log("refusal", `${toggle}: ${refusal}`);
      call.answer({ success: refusal === undefined, message: refusal ?? "" });
    }),
  );
}
