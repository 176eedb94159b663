// `npm run test:peers`. SORTIE_PYTHON names a Python that has pymavlink and MAVProxy.
import { dirname } from "node:path";
import { Running, startSim } from "../support/live.ts";
import { scratch } from "../support/scratch.ts";

const python = process.env.SORTIE_PYTHON ?? "python3";
const tree = () => scratch({ "idle.mdsl": 'root { action [SetMode, "DISARMED"] }' });
const forPython = (url: string) => url.replace("udpin://", "udpout:").replace("://", ":");

describe.each([
  { vehicle: "bluerov2", down: 2, link: "udpin", passphrase: [], name: "ArduSub" },
  { vehicle: "quadrotor", down: -3, link: "tcp", passphrase: [], name: "ArduCopter" },
  { vehicle: "rover", down: 0, link: "udpin", passphrase: ["open sesame"], name: "ArduRover" },
])("sim as $name over $link", ({ vehicle, down, link, passphrase }) => {
  const flags = ["--vehicle", vehicle, "--link", `${link}://127.0.0.1:0`];

  it(`is flown 4 m north and 3 m east by pymavlink${passphrase.length > 0 ? ", signed" : ""}`, async () => {
    const signing = passphrase.flatMap((key) => ["--signing-key-file", scratch({ key })]);
    const sim = await startSim(tree(), ...flags, ...signing, "--speed", "5");
    const pilot = new Running(python, [
      "test/peers/fly.py",
      forPython(sim.urls[0]),
      `${down}`,
      ...passphrase,
    ]);

    expect(await pilot.json()).toEqual({
      results: down < 0 ? [0, 0] : [0],
      mode: "GUIDED",
      armed: true,
      heeded: 255,
      lost: 0,
      errors: 0,
      signed: passphrase.length > 0,
    });
    const [x, y, z] = (await sim.stop()).position;
    expect(Math.hypot(x - 3, y - 4, z + down)).toBeLessThan(0.5);
  });

  it("gives MAVProxy its parameters, and is set to GUIDED and armed by it", async () => {
    const file = tree();
    const sim = await startSim(file, ...flags);
    const options = [
      `--master=${forPython(sim.urls[0])}`,
      "--no-state",
      "--default-modules=param,mode,arm,wp,ftp",
    ];
    const station = new Running(python, ["-u", "-m", "MAVProxy.mavproxy", ...options], dirname(file));

    await station.printed(/Received \d+ parameters/);
    for (const line of ["param set FS_GCS_TIMEOUT 20", "mode GUIDED", "arm throttle"]) station.type(line);
    await station.printed(/Mode GUIDED/);
    await station.printed(/\bARMED/);
    await sim.printed(/parameter FS_GCS_TIMEOUT = 20/);
    await station.kill("SIGKILL");

    expect(await sim.stop()).toMatchObject({ mode: "GUIDED", armed: true });
  });
});
