import { FaultSchedule } from "../../src/simulator/fault-schedule.ts";
import { UNHARMED, worstOf } from "../../src/vehicle/faults/harm.ts";
import { FAULT_KINDS, FAULTS, harmOf } from "../../src/vehicle/faults/index.ts";

it("takes the worst of each harm, whichever way that lies and in any order", () => {
  const harms = [
    { thrust: 0.5, flooding: 0.1, murky: true },
    { thrust: 0, flooding: 0.004, murky: false },
    { thrust: 0.9 },
  ];
  const worst = { ...UNHARMED, thrust: 0, flooding: 0.1, murky: true };

  expect([worstOf(harms), worstOf(harms.toReversed())]).toEqual([worst, worst]);
});

it("has overlapping faults of one kind misread once, timed from the first that still lasts", () => {
  const misread = jest.spyOn(FAULTS.operator, "misread");
  const schedule = new FaultSchedule(
    [
      { kind: "operator", time: 1, duration: 3 },
      { kind: "operator", time: 2, duration: 3 },
    ],
    () => undefined,
  );

  for (let time = 0; time <= 6; time++) {
    schedule.update(time);
    schedule.misread({ time });
  }

  expect(misread.mock.calls).toEqual([
    [{ time: 1 }, 0],
    [{ time: 2 }, 1],
    [{ time: 3 }, 2],
    [{ time: 4 }, 2],
  ]);
  misread.mockRestore();
});

it("has no fault that would lose a part of its effect where the simulator is not given it", () => {
  const mixed = FAULT_KINDS.filter((kind) => {
    const harm = harmOf({ kind });
    const isActedOutside = harm.linkCut || harm.piloted || harm.radioOff;
    return isActedOutside && (Object.keys(harm).length > 1 || "misread" in FAULTS[kind]);
  });

  expect(mixed).toEqual([]);
});
