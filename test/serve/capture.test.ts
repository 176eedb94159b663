import { readFileSync } from "node:fs";
import { common, minimal, readTlog } from "../../src/adapters/mavlink/wire/index.ts";
import type { Frame, Message, MessageClass } from "../../src/adapters/mavlink/wire/index.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { Peer } from "../support/stand-in.ts";

type Half = { time: number; frame: Frame }[];

function only<T extends Message>(half: Half, type: MessageClass<T>) {
  return half.flatMap(({ time, frame }) => (frame.as(type) ? [{ ...frame.as(type)!, time }] : []));
}

describeWithData("sim, given the client's half of a real ArduSub's capture", () => {
  let real: Half;
  let ours: Half;

  beforeAll(() => {
    const entries = [...readTlog(readFileSync(dataFile("mavlink/sub-dive-leak.tlog")))];
    const capture = entries.map(({ time, frame }) => ({ time: time - entries[0].time, frame }));
    const mission = { origin: { lat: 33.810313, lon: -118.393867 }, world: { seafloorDepth: 50 } };
    const peer = new Peer("bluerov2", { param: ["FS_LEAK_ENABLE=2"] }, mission);
    peer.isSilent = true;
    for (const { time, frame } of capture) {
      peer.wait(Math.floor(20 * (time - peer.standIn.time)) / 20);
      if (frame.system === 255) peer.standIn.receive(frame, "client");
    }
    real = capture.filter(({ frame }) => frame.system === 1);
    ours = peer.heard;
  });

  function expectAlike(view: (half: Half) => unknown[], length: number) {
    expect(view(real)).toHaveLength(length);
    expect(view(ours)).toEqual(view(real));
  }

  it("acknowledges each command as the real one did", () => {
    expectAlike((half) => only(half, common.CommandAck).map((ack) => ({ ...ack, time: 0 })), 9);
  });

  it("says the same, in the same chunks", () => {
    const view = (half: Half) =>
      only(half, common.StatusText).flatMap(({ text, severity, id, chunkSeq }) =>
        text.startsWith("EKF3") ? [] : [[text, severity, id, chunkSeq]],
      );
    expectAlike(view, 8);
  });

  it("gives the reason for the refusal after the refusal", () => {
    const at = (test: (frame: Frame) => unknown) => ours.findIndex(({ frame }) => test(frame));
    const refusal = at((frame) => frame.as(common.CommandAck)?.result === 4);
    expect(refusal).toBeGreaterThan(0);
    expect(at((frame) => frame.as(common.StatusText)?.text.startsWith("PreArm"))).toBeGreaterThan(refusal);
  });

  it("takes the mission and the parameters in the same steps", () => {
    const view = (half: Half) => [
      ...[...only(half, common.MissionRequest), ...only(half, common.MissionAck)].map((each) => ({
        ...each,
        time: 0,
      })),
      ...only(half, common.ParamValue).flatMap(({ paramId, paramValue, paramIndex }) =>
        /GCS|RC_/.test(paramId) ? [[paramId, paramValue, paramIndex]] : [],
      ),
    ];
    expectAlike(view, 5);
  });

  it("goes through the same modes, arming and alarms, each within 3 s of the real one", () => {
    const changes = (half: Half) =>
      only(half, minimal.Heartbeat)
        .map(({ time, baseMode, customMode, systemStatus }) => ({
          time,
          state: `${baseMode} ${customMode} ${systemStatus}`,
        }))
        .filter(({ state }, index, all) => state !== all[index - 1]?.state);
    expectAlike((half) => changes(half).map(({ state }) => state), 8);
    changes(ours).forEach(({ time }, index) =>
      expect(Math.abs(time - changes(real)[index].time)).toBeLessThan(3),
    );
  });

  it("has the same origin, and is where the real one was", () => {
    const [origin] = only(ours, common.GpsGlobalOrigin);
    expect([origin.latitude, origin.longitude]).toEqual([338103130, -1183938670]);
    const gapAt = (moment: number) => {
      const [a, b] = [real, ours].map((half) =>
        only(half, common.LocalPositionNed).find(({ time }) => time >= moment)!,
      );
      return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
    };
    expect(gapAt(19)).toBeLessThan(0.2);
    // The real one made only 0.36 m/s of the 0.5 that it was asked for 11 s.
    expect(gapAt(43)).toBeLessThan(0.14 * 11);
  });
});
