import { defineAction, failure, input, output, success } from "sortie";

export const soundWater = defineAction({
  name: "SoundWater",
  description: "Measures the depth of the water here, as an average over some time.",
  ports: {
    duration: input.duration({ above: 0, default: 2, description: "How long to measure." }),
    waterDepth: output(input.length({ description: "From the surface to the seafloor." })),
  },
  needs: ["altimeter"],
  *run({ duration }, { vehicle, now, write }) {
    const end = now() + duration;
    let sum = 0;
    let readings = 0;
    while (now() < end) {
      if (vehicle.depth !== undefined && vehicle.altitude !== undefined) {
        sum += vehicle.depth + vehicle.altitude;
        readings += 1;
      }
      // Waits for the next tick.
      yield;
    }
    if (readings === 0) return failure("no-altitude", "The seafloor is out of the altimeter's range.");
    write("waterDepth", sum / readings);
    return success();
  },
});
