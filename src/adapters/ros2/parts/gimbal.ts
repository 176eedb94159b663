import { can } from "../../../vehicle/capabilities.ts";
import type { GimbalState } from "../../../vehicle/capture.ts";
import { pointAt } from "../wire/fields.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";

export function gimbal(kit: Kit): Part | undefined {
  const {
    inputs: { gimbal: input },
    outputs: { gimbal: output },
  } = kit.table;
  if (!input || !output || !can(kit.settings.profile, "gimbal")) return undefined;
  kit.byType(input, { "geometry_msgs/TwistStamped": true });
  kit.byType(output, { "geometry_msgs/Twist": true });
  const topic = kit.listen(input, (message): GimbalState => {
    const [angles, rates] = [pointAt(message, "twist.linear"), pointAt(message, "twist.angular")];
    return { pitch: angles.y, yaw: angles.z, pitchRate: rates.y, yawRate: rates.z };
  });
  const publisher = kit.speak(output);
  kit.supplies.add("gimbal");
  return {
    sense(inputs): void {
      inputs.gimbal = topic?.take();
    },
    act({ gimbal: command }): void {
      if (!command || !Number.isFinite(command.pitch + command.yaw)) return;
      const { mode, pitch: y, yaw: z } = command;
      publisher?.publish(
        mode === "angle" ? { linear: { x: 1, y, z } } : { linear: { x: -1 }, angular: { y, z } },
      );
    },
    examine: () =>
      topic?.heard ? {} : { lacks: { gimbal: `nothing comes on ${kit.node.fullName(input.name)}` } },
  };
}
