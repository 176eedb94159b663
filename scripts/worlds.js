// Writes the maps in trees/maps/ that the ground examples drive on.
import { mkdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { PNG } from "pngjs";

const FOLDER = process.argv[2] ?? "trees/maps";

const within = (x, y, [west, south, east, north]) => x >= west && x <= east && y >= south && y <= north;

/** A walled yard of 24 m by 16 m, with two sheds, a wall with a gate, and a row of posts. */
function writeYard() {
  const [resolution, west, south, width, height] = [0.1, -3, -3, 240, 160];
  const inside = [-2.7, -2.7, 20.7, 12.7];
  const solids = [
    [3, 2.5, 7.5, 7.5],
    [12, 2.5, 15.5, 7.5],
    [7.5, 4.8, 8.5, 5.2],
    [11, 4.8, 12, 5.2],
    ...[4, 8, 12].map((x) => [x, 11.5, x + 0.3, 11.8]),
  ];
  const image = new PNG({ width, height });
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const [x, y] = [west + (column + 0.5) * resolution, south + (height - row - 0.5) * resolution];
      const isFree = within(x, y, inside) && !solids.some((solid) => within(x, y, solid));
      const grey = isFree ? 254 : 0;
      image.data.set([grey, grey, grey, 255], 4 * (row * width + column));
    }
  writeFileSync(`${FOLDER}/yard.png`, PNG.sync.write(image, { colorType: 0 }));
  writeFileSync(
    `${FOLDER}/yard.yaml`,
    `image: yard.png\nresolution: ${resolution}\norigin: [${west}, ${south}, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`,
  );
}

/** A floor of 24 m by 12 m, a deck 2 m above its western third, and a ramp up to that along the north side. */
function writeDecks() {
  const [deckHeight, rampTop, rampFoot, rampSouth] = [2, 5, 16, 5];
  const points = [];
  const steps = (from, to, step) =>
    Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => from + index * step);
  const surface = ([west, south, east, north], heightAt) => {
    for (const x of steps(west, east, 0.125))
      for (const y of steps(south, north, 0.125)) points.push([x, y, heightAt(x)]);
  };
  const rail = ([west, south, east, north], heightAt, tall) =>
    steps(0.08, tall, 0.08).forEach((up) => surface([west, south, east, north], (x) => heightAt(x) + up));
  const floor = () => 0;
  const deck = () => deckHeight;
  const ramp = (x) => (deckHeight * (rampFoot - x)) / (rampFoot - rampTop);

  surface([-3, -3, 21, rampSouth], floor);
  surface([rampFoot, rampSouth, 21, 9], floor);
  surface([-3, -3, rampTop, 9], deck);
  surface([rampTop, rampSouth, rampFoot, 9], ramp);
  rail([rampTop, -3, rampTop, rampSouth], deck, 0.8);
  rail([rampTop, rampSouth, rampFoot, rampSouth], ramp, 0.8);
  rail([9, 0, 9.5, 0.5], floor, 1.6);

  const header = `ply\nformat ascii 1.0\nelement vertex ${points.length}\nproperty float x\nproperty float y\nproperty float z\nend_header\n`;
  const rows = points.map((point) => point.map((value) => Number(value.toFixed(3))).join(" "));
  writeFileSync(`${FOLDER}/decks.ply.gz`, gzipSync(`${header}${rows.join("\n")}\n`, { level: 9 }));
}

mkdirSync(FOLDER, { recursive: true });
writeYard();
writeDecks();
