import { Manager, type ManagerPlant, type Mode } from "../../src/machines/manager.ts";
import type { AutopilotReport, Reply } from "../../src/vehicle/inputs.ts";
import type { Command } from "../../src/vehicle/outputs.ts";
import { Tickets, type Ticket } from "../../src/vehicle/tickets.ts";

/** An autopilot that answers a tick later, with a log of every call: "arm@1". */
class Bench implements ManagerPlant {
  linked = true;
  poseSeen = true;
  report: AutopilotReport = { armed: false, mode: "manual", airborne: false };
  inControl = false;
  navigating = false;
  calls: string[] = [];
  modes: string[] = [];
  readonly refusing = new Set<string>();
  readonly ignoring = new Set<string>();
  readonly manager = new Manager(this, {
    timeout: 30,
    onMode: (to) => this.modes.push(`${to}@${this.time}`),
  });
  readonly tickets = new Tickets();
  #ticks = -1;

  get time(): number {
    return this.#ticks / 20;
  }

  send(command: Command): Ticket {
    this.calls.push(`${nameOf(command)}@${this.time}`);
    return this.tickets.send(command);
  }

  setControl(take: boolean): Ticket {
    return this.#local(take ? "take" : "release", () => (this.inControl = take));
  }

  setNavigator(on: boolean): Ticket {
    return this.#local(on ? "start" : "stop", () => (this.navigating = on));
  }

  to(time: number): this {
    while (this.#ticks < Math.round(time * 20)) {
      this.#ticks += 1;
      const heard = (this.tickets.takeRequests() ?? []).filter(
        ({ command }) => !this.ignoring.has(nameOf(command)),
      );
      const replies = heard.map(({ id, command }) => this.#obey(id, command));
      this.tickets.update(this.time, replies);
      this.manager.tick(this.time);
    }
    return this;
  }

  ask(mode: Mode, at: number): Ticket {
    return this.to(at).manager.request(mode);
  }

  /** In AUV at 2 s, with empty logs. */
  inAuv(): this {
    this.ask("AUV", 0.5);
    this.to(2);
    this.calls = [];
    this.modes = [];
    return this;
  }

  reports(change: Partial<AutopilotReport>): void {
    this.report = { ...this.report, ...change };
  }

  #obey(id: number, command: Command): Reply {
    if (this.refusing.has(nameOf(command))) return { id, accepted: false, reason: "PreArm: no baro" };
    this.reports(command.kind === "arm" ? { armed: command.armed } : { mode: command.mode });
    return { id, accepted: true };
  }

  #local(name: string, act: () => void): Ticket {
    this.calls.push(`${name}@${this.time}`);
    if (!this.refusing.has(name)) act();
    return { status: this.refusing.has(name) ? "refused" : "accepted", cancel() {} };
  }
}

function nameOf(command: Command): string {
  return command.kind === "mode" ? command.mode : command.armed ? "arm" : "disarm";
}

let bench: Bench;
beforeEach(() => {
  bench = new Bench();
});

describe("a request for AUV at 0.5 s", () => {
  it("takes its four steps at 1 s, each on the reply to the last, and is reached at 2 s", () => {
    const ticket = bench.ask("AUV", 0.5);
    bench.to(1.95);
    expect(ticket.status).toBe("pending");
    bench.to(2);
    expect(bench.calls).toEqual(["arm@1", "guided@1.05", "take@1.1", "start@1.1"]);
    expect(bench.modes).toEqual(["AUV@2"]);
    expect([ticket.status, bench.manager.mode]).toEqual(["accepted", "AUV"]);
  });

  it.each([
    { step: "arm", calls: "arm@1 arm@2 arm@3 guided@3.05 take@3.1 start@3.1" },
    { step: "guided", calls: "arm@1 guided@1.05 guided@2 guided@3 take@3.05 start@3.05" },
  ])("resumes at $step when that is refused twice, and is reached at 4 s", ({ step, calls }) => {
    bench.refusing.add(step);
    bench.ask("AUV", 0.5);
    bench.to(2.5).refusing.clear();
    expect(bench.to(5).calls.join(" ")).toBe(calls);
    expect(bench.modes).toEqual(["AUV@4"]);
  });

  it("skips the steps that are already true", () => {
    bench.reports({ armed: true, mode: "guided" });
    bench.ask("AUV", 0.5);
    expect(bench.to(2).calls).toEqual(["take@1", "start@1"]);
    expect(bench.modes).toEqual(["AUV@1"]);
  });

  it("waits for a link and a pose", () => {
    bench.linked = bench.poseSeen = false;
    bench.ask("AUV", 0.5);
    bench.to(2.5).linked = true;
    bench.to(4.5).poseSeen = true;
    expect(bench.to(7).modes).toEqual(["AUV@6"]);
  });

  it.each<{ reason: string; spoil: () => unknown; undone: string[] }>([
    { reason: "arming was refused: PreArm: no baro", spoil: () => bench.refusing.add("arm"), undone: [] },
    { reason: "arming was not answered", spoil: () => bench.ignoring.add("arm"), undone: ["disarm@31"] },
    { reason: "no position estimate has arrived", spoil: () => (bench.poseSeen = false), undone: [] },
    { reason: "the autopilot has not been heard", spoil: () => (bench.linked = false), undone: [] },
    {
      reason: "starting the navigator was refused",
      spoil: () => bench.refusing.add("start"),
      undone: ["release@31", "manual@31", "disarm@31"],
    },
  ])("times out at 31 s because $reason", ({ reason, spoil, undone }) => {
    spoil();
    const ticket = bench.ask("AUV", 0.5);
    bench.to(30.95).calls = [];
    expect(ticket.status).toBe("pending");
    bench.to(31);
    expect(ticket).toMatchObject({ status: "timed-out", reason });
    expect(bench.to(35).calls).toEqual(undone);
    expect([bench.modes, bench.inControl, bench.report.armed]).toEqual([[], false, false]);
  });

  it.each([
    { at: 0.9, undone: "" },
    { at: 1, undone: "disarm@1" },
    { at: 1.05, undone: "manual@1.05 disarm@1.05" },
    { at: 1.5, undone: "stop@1.5 release@1.5 manual@1.5 disarm@1.5" },
  ])("is undone in reverse when cancelled at $at s", ({ at, undone }) => {
    const ticket = bench.ask("AUV", 0.5);
    bench.to(at).calls = [];
    ticket.cancel();
    expect(bench.to(5).calls.join(" ")).toBe(undone);
    expect([ticket.status, bench.modes, bench.report.armed]).toEqual(["cancelled", [], false]);
  });

  it("withdraws an arming whose reply has not come", () => {
    bench.ignoring.add("arm");
    const ticket = bench.ask("AUV", 0.5);
    bench.to(1.5);
    ticket.cancel();
    expect(bench.tickets.takeCancelled()).toEqual([1]);
    expect(bench.calls).toEqual(["arm@1", "disarm@1.5"]);
  });

  it.each([
    { vehicle: "that was armed before", before: { armed: true }, after: {} },
    { vehicle: "that is airborne", before: {}, after: { airborne: true } },
  ])("does not disarm a vehicle $vehicle when cancelled", ({ before, after }) => {
    bench.reports(before);
    const ticket = bench.ask("AUV", 0.5);
    bench.to(1.5).reports(after);
    ticket.cancel();
    expect(bench.to(3).report.armed).toBe(true);
  });

  it("fails as soon as the link is lost", () => {
    const ticket = bench.ask("AUV", 0.5);
    bench.to(1.5).linked = false;
    bench.to(1.55);
    expect(ticket).toMatchObject({ status: "refused", reason: "the link to the autopilot was lost" });
    expect(bench.inControl).toBe(false);
  });

  it.each([1, 1.5])("gives way to a request to disarm at %d s", (at) => {
    const first = bench.ask("AUV", 0.5);
    const second = bench.ask("DISARMED", at);
    bench.to(3);
    expect([first.status, second.status]).toEqual(["cancelled", "accepted"]);
    expect([bench.modes, bench.report.armed, bench.inControl]).toEqual([[], false, false]);
  });

  it.each<Mode>(["ROV", "AUV"])("makes a request for %s busy", (mode) => {
    const first = bench.ask("AUV", 0.5);
    expect(bench.ask(mode, 0.6)).toMatchObject({
      status: "refused",
      reason: expect.stringContaining("busy"),
    });
    bench.to(2);
    expect(first.status).toBe("accepted");
  });
});

describe("in AUV", () => {
  beforeEach(() => {
    bench.inAuv();
  });

  it.each<{ mode: Mode; calls: string[]; modes: string[] }>([
    { mode: "AUV", calls: [], modes: [] },
    { mode: "ROV", calls: ["release@3", "stop@3"], modes: ["ROV@3"] },
    {
      mode: "DISARMED",
      calls: ["disarm@3", "manual@3.05", "release@3.1", "stop@3.1"],
      modes: ["DISARMED@4"],
    },
  ])("a request for $mode makes the calls $calls", ({ mode, calls, modes }) => {
    const ticket = bench.ask(mode, 2.5);
    expect(ticket.status).toBe(mode === "AUV" ? "accepted" : "pending");
    expect(bench.to(6)).toMatchObject({ calls, modes });
    expect(ticket.status).toBe("accepted");
  });

  it("a refused disarming does not keep the later steps from being tried", () => {
    bench.refusing.add("disarm");
    const ticket = bench.ask("DISARMED", 2.5);
    expect(bench.to(4).calls).toEqual(["disarm@3", "manual@3.05", "release@3.1", "stop@3.1", "disarm@4"]);
    expect(bench.to(33).modes).toEqual(["ROV@33"]);
    expect(ticket).toMatchObject({ status: "timed-out", reason: "disarming was refused: PreArm: no baro" });
  });

  it("a refused release is tried again", () => {
    bench.refusing.add("release");
    bench.ask("ROV", 2.5);
    bench.to(3.5).refusing.clear();
    expect(bench.to(5).modes).toEqual(["ROV@4"]);
  });

  it("a disarming is not undone by a cancel", () => {
    const ticket = bench.ask("DISARMED", 2.5);
    bench.to(3);
    ticket.cancel();
    expect(bench.to(5)).toMatchObject({
      modes: ["DISARMED@3.05"],
      inControl: false,
      report: { armed: false },
    });
  });

  it.each([2.4, 2.6])("disarming is refused if the vehicle is airborne from %d s", (from) => {
    if (from < 2.5) bench.reports({ airborne: true });
    const ticket = bench.ask("DISARMED", 2.5);
    bench.to(2.6).reports({ airborne: true });
    expect(bench.to(5).calls).toEqual([]);
    expect(ticket).toMatchObject({ status: "refused", reason: expect.stringContaining("airborne") });
  });

  it.each<{ report: Partial<AutopilotReport>; modes: string[]; calls: string[] }>([
    { report: { armed: false }, modes: ["DISARMED@2.55"], calls: ["release@2.55", "stop@2.55"] },
    { report: { mode: "manual" }, modes: ["ROV@2.55"], calls: ["release@2.55", "stop@2.55"] },
    { report: { mode: "recovering" }, modes: [], calls: [] },
  ])("a report of $report gives $modes", ({ report, modes, calls }) => {
    bench.to(2.5).reports(report);
    expect(bench.to(5)).toMatchObject({ modes, calls });
  });
});

describe("from DISARMED", () => {
  it("DISARMED succeeds at once", () => {
    expect(bench.ask("DISARMED", 0.5).status).toBe("accepted");
  });

  it("DISARMED still disarms a vehicle that someone else armed", () => {
    bench.reports({ armed: true });
    bench.ask("DISARMED", 0.5);
    expect(bench.to(3).calls).toEqual(["disarm@1"]);
  });

  it("ROV leaves arming to the pilot, and ends when the pilot disarms", () => {
    bench.ask("ROV", 0.5);
    bench.to(3).reports({ armed: true });
    bench.to(5).reports({ armed: false });
    expect(bench.to(6)).toMatchObject({ calls: [], modes: ["ROV@1", "DISARMED@5.05"] });
  });

  it.each(["FLY", "toString"])("%s is not a mode", (name) => {
    expect(bench.ask(name as Mode, 0.5)).toMatchObject({
      status: "refused",
      reason: `"${name}" is not a mode`,
    });
  });
});
