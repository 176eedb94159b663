import { atLeast } from "../basics/time.ts";
import type { ActuatorFeedback, CtdReading, Inputs, SensorName, SensorReport } from "./inputs.ts";

/** Equipment that has been silent this long is taken to be absent. */
const ABSENT_SECONDS = 3;

/** What the payloads and actuators last said. One that is absent or has gone silent is undefined. */
export class Equipment {
  readonly #sensors = new Map<SensorName, Heard<SensorReport>>();
  #ctd: Heard<CtdReading> | undefined;
  #actuators: Heard<ActuatorFeedback> | undefined;
  #time = 0;

  get ctd(): CtdReading | undefined {
    return this.#ifFresh(this.#ctd);
  }

  get actuators(): ActuatorFeedback | undefined {
    return this.#ifFresh(this.#actuators);
  }

  sensor(name: SensorName): SensorReport | undefined {
    return this.#ifFresh(this.#sensors.get(name));
  }

  /** @internal */
  update({ time, sensors, ctd, actuators }: Inputs): void {
    this.#time = time;
    if (sensors) for (const value of sensors) this.#sensors.set(value.sensor, { value, time });
    if (ctd) this.#ctd = { value: ctd, time };
    if (actuators) this.#actuators = { value: actuators, time };
  }

  #ifFresh<T>(heard: Heard<T> | undefined): T | undefined {
    return heard && !atLeast(this.#time - heard.time, ABSENT_SECONDS) ? heard.value : undefined;
  }
}

interface Heard<T> {
  readonly value: T;
  readonly time: number;
}
