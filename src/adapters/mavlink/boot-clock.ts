/** A stamp that is further back than this is not just a late packet. */
const LATE_SECONDS = 2;

/** The vehicle's clock, from the time since boot in its messages. */
export class BootClock {
  /** It never goes back. */
  seconds: number | undefined;
  hasRebooted = false;
  #offset = 0;
  /** The last stamp, if it did not fit. One stray packet must not be taken for a reboot. */
  #stray: number | undefined;

  /** Returns whether a message with this stamp belongs to the present. */
  take(milliseconds: number): boolean {
    const stamp = milliseconds / 1000;
    const { seconds = stamp } = this;
    if (stamp + this.#offset < seconds - LATE_SECONDS) {
      const step = stamp - (this.#stray ?? -Infinity);
      this.#stray = stamp;
      if (step <= 0 || step > LATE_SECONDS) return false;
      this.hasRebooted = true;
      this.#offset = seconds - stamp;
    }
    this.#stray = undefined;
    this.seconds = Math.max(seconds, stamp + this.#offset);
    return true;
  }
}
