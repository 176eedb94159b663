import { Metronome } from "../../src/live/metronome.ts";

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

/** A simulator that goes on by a tick each millisecond, but never over two ticks past the last one made. */
function secondsInHalfASecond(isHeldBack: boolean) {
  const link = { clock: 0, onClock: undefined as (() => void) | undefined, passInSilence: () => undefined };
  let last = 0;
  const metronome = new Metronome((time) => (last = time), link);
  metronome.isHeldBack = () => isHeldBack;
  for (let millisecond = 0; millisecond < 500; millisecond++) {
    if (link.clock < last + 0.099) {
      link.clock += 0.05;
      link.onClock?.();
    }
    jest.advanceTimersByTime(1);
  }
  metronome.stop();
  return last;
}

it("keeps up with a fast simulator, but not while it waits for the disk", () => {
  expect(secondsInHalfASecond(false)).toBeGreaterThan(10);
  // A leaf that waits for the disk has 2 s of mission time.
  expect(secondsInHalfASecond(true)).toBeGreaterThan(0.4);
  expect(secondsInHalfASecond(true)).toBeLessThan(2);
});
