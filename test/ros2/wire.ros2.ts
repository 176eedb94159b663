import { join } from "node:path";
import type { RclField, RclInterface } from "../../src/adapters/ros2/wire/rclnodejs.ts";
import { CASES } from "../support/ros2/conformance/index.ts";
import { requireType } from "../support/ros2/messages.ts";
import { SHAPES } from "../support/ros2/shapes.ts";
import { describeWithTypes, freeDomain, isInstalled } from "./domain.ts";

const STAGE = join(__dirname, "wire-stage.ts");

describeWithTypes(
  ["example_interfaces/action/Fibonacci", "nav_msgs/msg/Path"],
  "a node on real rclnodejs",
  () => {
    it.each(Object.keys(CASES))("%s", async (title) => {
      const { namespace, script } = await freeDomain();

      const { status, signal, stdout, stderr } = await script(STAGE, "play", title, namespace).ended;

      expect({ status, signal, stdout, stderr: status === 0 ? "" : stderr }).toEqual({
        status: 0,
        signal: null,
        stdout: "",
        stderr: "",
      });
    });

    it("is still there to cancel its goal after Ctrl-C, and then lets the process end", async () => {
      const { namespace, script } = await freeDomain();
      script(STAGE, "server", namespace);
      const client = script(STAGE, "interrupted", namespace);
      await client.says("running");

      client.kill("SIGINT");

      expect(await client.ended).toMatchObject({ status: 0, stdout: "running\ncanceled\n", stderr: "" });
    });
  },
);

describe("the double's table of shapes", () => {
  const lines = (definition: RclInterface["ROSMessageDef"]) =>
    definition!.fields.map(({ name, type, default_value: value }: RclField & { default_value?: unknown }) => {
      const list = type.isArray ? `[${type.arraySize ?? ""}]` : "";
      return `${type.pkgName ?? ""}/${type.type}${list} ${name}${value ? `=${value}` : ""}`;
    });

  for (const [folder, shapes] of Object.entries(SHAPES)) {
    const types = Object.keys(shapes).map((name) => `${folder}/${name}`);
    const installed = types.filter(isInstalled);
    for (const type of types)
      if (!isInstalled(type)) it.skip(`${type} (skipped, since it is not installed)`, () => undefined);
    if (installed.length === 0) continue;

    it(`agrees with ${folder}`, async () => {
      const { stdout } = await (await freeDomain()).script(STAGE, "definitions", installed).ended;
      const real: RclInterface["ROSMessageDef"][][] = JSON.parse(stdout);

      for (const [index, type] of installed.entries()) {
        const whole = requireType(type);
        const ours = (whole.ROSMessageDef ? [whole] : Object.values(whole)).map((part) =>
          lines(part.ROSMessageDef),
        );
        // The table is Humble's. Later releases add fields and defaults, and drop Nav2's empty result.
        const expected =
          process.env.ROS_DISTRO === "humble"
            ? ours
            : ours.map((part) =>
                expect.arrayContaining(
                  part
                    .filter((line) => !line.endsWith("/Empty result"))
                    .map((line) => expect.stringContaining(line)),
                ),
              );
        expect({ [type]: real[index].map(lines) }).toEqual({ [type]: expected });
      }
    });
  }
});
