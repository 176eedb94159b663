import fc from "fast-check";
import { Camera } from "../../src/console/page/map/camera.ts";
import { passNear, placeAt, thin, type Line } from "../../src/console/page/map/line.ts";
import {
  boxOf,
  fitted,
  holds,
  lengthText,
  NOWHERE,
  panned,
  roundLength,
  toMap,
  toScreen,
  zoomed,
  type Box,
} from "../../src/console/page/map/view.ts";

const view = { x: 10, y: 20, scale: 4, width: 400, height: 200 };

describe("the map's view", () => {
  it("has east to the right and north up", () => {
    expect(toScreen(view, 15, 30)).toEqual([220, 60]);
    expect(toMap(view, 220, 60)).toEqual([15, 30]);
    expect(boxOf(view)).toEqual([-40, -5, 60, 45]);
  });

  it("moves with a drag", () => {
    expect(toScreen(panned(view, 8, 12), 15, 30)).toEqual([228, 72]);
  });

  it("zooms about the pointer, even at the ends of its range", () => {
    const pixel = fc.integer({ min: 0, max: 400 });
    fc.assert(
      fc.property(fc.integer({ min: -30, max: 30 }), pixel, pixel, (power, left, top) => {
        const [x, y] = toScreen(zoomed(view, 2 ** power, [left, top]), ...toMap(view, left, top));
        expect(Math.hypot(x - left, y - top)).toBeLessThan(1e-6);
      }),
      { seed: 1 },
    );
  });

  it("fits the tighter side, and copes with one place or none", () => {
    expect(fitted([0, 0, 100, 20], 440, 240, 20)).toMatchObject({ x: 50, y: 10, scale: 4 });
    expect(fitted([0, 0, 20, 100], 440, 240, 20).scale).toBe(2);
    expect(fitted([3, 4, 3, 4], 60, 60, 0)).toMatchObject({ x: 3, y: 4, scale: 10 });
    expect(fitted(NOWHERE, 60, 60, 0)).toMatchObject({ x: 0, y: 0, scale: 10 });
  });

  it.each([
    [1, "100 m"],
    [1.01, "50 m"],
    [4, "20 m"],
    [0.04, "2 km"],
    [300, "0.2 m"],
  ])("at %f pixels a metre, has a scale bar of %s in 100 pixels", (scale, text) => {
    expect(lengthText(roundLength(scale, 100))).toBe(text);
  });

  it("keeps a growing track in sight, until the user moves it", () => {
    const camera = new Camera();
    const look = (east: number) => camera.look(400, 300, [0, 0, east, 10], undefined);
    const first = look(50);
    expect(look(50.1)).toBe(first);
    expect(holds(boxOf(look(200)), [0, 0, 200, 10])).toBe(true);
    camera.move((each) => panned(each, 5, 0));
    const chosen = look(200);
    expect(look(900)).toBe(chosen);
  });

  it("follows the vehicle through a zoom, but not through a pan", () => {
    const camera = new Camera();
    const look = (x: number) => camera.look(400, 300, [0, 0, 50, 10], [x, 5]);
    look(0);
    camera.isFollowing = true;
    camera.move((each) => zoomed(each, 2));
    expect(look(300).x).toBe(300);
    camera.move((each) => panned(each, 0, 5));
    expect(look(0).x).toBe(300);
  });
});

describe("a track", () => {
  const along = (x: (number | null)[]): Line => ({ time: x.map((_, index) => index), x, y: x.map(() => 0) });
  const drawn = (line: Line, from: number, to: number, tolerance: number, box: Box = [-99, -99, 99, 99]) => {
    const steps: string[] = [];
    thin(line, from, to, tolerance, box, {
      moveTo: (x) => steps.push(`M${x}`),
      lineTo: (x) => steps.push(`L${x}`),
    });
    return steps.join(" ");
  };
  const straight = along([0, 1, 2, 3, 4, 5, 6, 7]);

  it("is thinned to steps of the tolerance, and ends at the vehicle", () => {
    expect(drawn(straight, 0, 7, 3)).toBe("M0 L3 L6 L7");
    expect(drawn(straight, 2, 5.5, 2)).toBe("M2 L4 L5.5");
  });

  it("is broken where the place was not known", () => {
    const line = along([0, 1, 2, null, 8, 9]);
    expect(drawn(line, 0, 5, 5)).toBe("M0 L2 M8 L9");
    expect([1.25, 2.5, 3.5].map((time) => placeAt(line, time))).toEqual([[1.25, 0], [2, 0], undefined]);
    expect(passNear(line, [5, 0], 1, 0)).toBeUndefined();
  });

  it("is drawn only where it is in sight", () => {
    expect(drawn(straight, 0, 7, 0.1, [2.5, -1, 3.5, 1])).toBe("M2 L3 L4");
    expect(drawn(along([]), 0, 7, 1)).toBe("");
  });

  it("gives the moment at which it passed a place: of several, the nearest to now", () => {
    const thereAndBack = along([0, 4, 8, 4, 0]);
    expect(passNear(thereAndBack, [1, 0.5], 1, 0)).toEqual({ time: 0.25, distance: 0.5 });
    expect(passNear(thereAndBack, [1, 0.5], 1, 3)).toEqual({ time: 3.75, distance: 0.5 });
    expect(passNear(thereAndBack, [1, 2], 1, 0)).toBeUndefined();
  });
});
