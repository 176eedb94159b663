import { defineAction } from "../leaf/define.ts";
import { named, requireRadio } from "../leaf/radio.ts";
import { input, output } from "../tree/ports.ts";
import { failure, success, type Result } from "../tree/results.ts";

export const locateUnit = defineAction({
  name: "LocateUnit",
  description: "Gives the place where another unit was when it was last linked.",
  ports: {
    unit: input.text({ description: "Its name." }),
    x: output(input.length({ description: "East of the origin." })),
    y: output(input.length({ description: "North of the origin." })),
    z: output(input.length({ description: "Above the origin." })),
    age: output(input.duration({ description: "How long it has been out of touch." })),
  },
  talksTo: ({ unit }) => named(unit),
  run({ unit }, { comms, write }): Result {
    const radio = requireRadio("LocateUnit", comms);
    const pose = radio.neighbour(unit)?.pose;
    if (!pose) return failure("not-linked", `There has never been a link to ${unit}.`);
    for (const axis of ["x", "y", "z"] as const) write(axis, pose[axis]);
    write("age", radio.silence(unit));
    return success();
  },
});
