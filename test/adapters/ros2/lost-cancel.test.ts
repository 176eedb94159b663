import { PolledGoal } from "../../../src/adapters/ros2/wire/goal.ts";

it("repeats the cancel of a goal whose server came back, until it is answered", async () => {
  let [time, isAvailable] = [0, true];
  const cancels: number[] = [];
  const never = new Promise(() => undefined);
  const handle = {
    status: 2,
    isAccepted: () => true,
    getResult: () => never,
    // The first is lost on the way.
    cancelGoal: () =>
      cancels.push(time) === 1 ? never : Promise.resolve({ return_code: 0, goals_canceling: [{}] }),
  };
  const goal = new PolledGoal({
    seconds: 5,
    elapsed: () => time,
    isAvailable: () => isAvailable,
    servers: () => ["one"],
    send: async () => handle,
    read: (result) => result,
  });

  for (; time < 20; time++) {
    isAvailable = time !== 2;
    goal.advance(false);
    await new Promise(setImmediate);
  }

  expect([goal.failure, cancels]).toEqual(["server-lost", [3, 6]]);
});
