import { and, assign, enqueueActions, not, raise, setup } from "xstate";
import type { Ticket } from "../vehicle/tickets.ts";
import type { ModeChange } from "./mode-change.ts";
import { LET_GO, type ManagerPlant, type Mode } from "./mode-steps.ts";

interface Context {
  readonly plant: ManagerPlant;
  /** The request under way. */
  readonly change: ModeChange | undefined;
}

export type ManagerEvent =
  | { type: "request"; change: ModeChange; from: Mode }
  | { type: "cancel"; change: ModeChange }
  | { type: "second"; time: number }
  | { type: "reply" }
  | { type: "linkLost" }
  | { type: "report"; wasArmed: boolean }
  | { type: "reached"; mode: Mode }
  | { type: "abandoned" };

interface Ending {
  readonly status: Ticket["status"];
  readonly reason?: string;
  readonly interrupted?: boolean;
}

const AIRBORNE: Ending = {
  status: "refused",
  reason: "the vehicle is airborne, and disarming would drop it",
};

function settle(change: ModeChange | undefined, ending: Ending): void {
  if (change) Object.assign(change.ticket, ending);
}

function requestOf(event: ManagerEvent): ModeChange | undefined {
  return event.type === "request" ? event.change : undefined;
}

function wouldDrop(change: ModeChange | undefined): boolean {
  return change?.target === "DISARMED" && change.plant.report?.airborne === true;
}

const definitions = setup({
  types: { context: {} as Context, events: {} as ManagerEvent, input: {} as ManagerPlant },
  guards: {
    asksToDisarm: ({ event }) => requestOf(event)?.target === "DISARMED",
    // A vehicle that someone else has armed still has to be disarmed.
    alreadyThere: ({ context, event }) =>
      event.type === "request" &&
      event.change.target === event.from &&
      (event.from !== "DISARMED" || context.plant.report?.armed !== true),
    asksToDrop: ({ event }) => wouldDrop(requestOf(event)),
    wouldDrop: ({ context }) => wouldDrop(context.change),
    isCurrent: ({ context, event }) => event.type === "cancel" && event.change === context.change,
    overdue: ({ context, event }) =>
      event.type === "second" && context.change?.isOverdue(event.time) === true,
    needsMet: ({ context }) => context.change?.unmetNeed === undefined,
    hasStep: ({ context }) => context.change?.nextStep !== undefined,
    answered: ({ context }) => context.change?.call?.status !== "pending",
    mayGoOn: ({ context: { change } }) =>
      change?.call?.status === "accepted" || change?.procedure.pressesOn === true,
    isReached: ({ context }) => context.change?.isReached === true,
    reached: ({ event }, mode: Mode) => event.type === "reached" && event.mode === mode,
    disarming: ({ context }) => context.change?.target === "DISARMED",
    armed: ({ context }) => context.plant.report?.armed === true,
    wasArmed: ({ event }) => event.type === "report" && event.wasArmed,
    manual: ({ context }) => context.plant.report?.mode === "manual",
    inControl: ({ context }) => context.plant.inControl,
  },
  actions: {
    answerAtOnce: ({ event }, ending: Ending) => settle(requestOf(event), ending),
    refuseAsBusy: ({ context, event }) => {
      const reason = `the manager is busy with a change to ${context.change?.target ?? "another mode"}`;
      settle(requestOf(event), { status: "refused", reason });
    },
    adopt: assign({ change: ({ event }) => requestOf(event) }),
    forget: assign({ change: undefined }),
    beginRound: ({ context }) => context.change?.beginRound(),
    startNextStep: ({ context }) => context.change?.startNextStep(),
    succeed: enqueueActions(({ context: { change }, enqueue }) => {
      enqueue(() => settle(change, { status: "accepted" }));
      if (change) enqueue.raise({ type: "reached", mode: change.target });
    }),
    giveUp: ({ context: { change } }, ending: Ending) => {
      settle(change, { ...ending, reason: ending.reason ?? change?.obstacle });
      change?.undo();
    },
    announceAbandoned: raise({ type: "abandoned" }),
    letGo: ({ context: { plant } }) => {
      for (const step of LET_GO) if (!step.isDone(plant, plant.report)) step.start(plant);
    },
  },
});

const abandon = (
  ending: Ending,
): { target: "#idle"; actions: [{ type: "giveUp"; params: Ending }, "announceAbandoned"] } => ({
  target: "#idle",
  actions: [{ type: "giveUp", params: ending }, "announceAbandoned"],
});

/**
 * Two regions side by side: the `mode` that has been reached, and the `request` for another. A request works in
 * rounds, one each whole second, and a round goes through the steps that are not yet done.
 */
export const managerMachine = definitions.createMachine({
  id: "manager",
  context: ({ input }) => ({ plant: input, change: undefined }),
  type: "parallel",
  states: {
    mode: {
      initial: "DISARMED",
      on: {
        reached: [
          { guard: { type: "reached", params: "AUV" }, target: ".AUV" },
          { guard: { type: "reached", params: "ROV" }, target: ".ROV" },
          { target: ".DISARMED" },
        ],
      },
      states: {
        DISARMED: {},
        ROV: {
          on: {
            // Arming is left to the pilot, so only a vehicle that was armed can be found disarmed.
            report: { guard: and(["wasArmed", not("armed")]), target: "DISARMED" },
          },
        },
        AUV: {
          exit: "letGo",
          on: {
            report: [
              // These reports are the manager's own doing, not a pilot's.
              { guard: "disarming" },
              { guard: not("armed"), target: "DISARMED" },
              { guard: "manual", target: "ROV" },
            ],
            abandoned: [
              { guard: not("armed"), target: "DISARMED" },
              { guard: "manual", target: "ROV" },
              { guard: not("inControl"), target: "ROV" },
            ],
          },
        },
      },
    },
    request: {
      initial: "idle",
      states: {
        idle: {
          id: "idle",
          entry: "forget",
          on: {
            request: [
              { guard: "asksToDrop", actions: { type: "answerAtOnce", params: AIRBORNE } },
              { guard: "alreadyThere", actions: { type: "answerAtOnce", params: { status: "accepted" } } },
              { target: "pending", actions: "adopt" },
            ],
          },
        },
        pending: {
          initial: "waiting",
          on: {
            request: [
              { guard: "asksToDrop", actions: { type: "answerAtOnce", params: AIRBORNE } },
              {
                guard: "asksToDisarm",
                target: ".waiting",
                actions: [
                  {
                    type: "giveUp",
                    params: { status: "cancelled", reason: "a request to disarm took its place" },
                  },
                  "adopt",
                ],
              },
              { guard: "alreadyThere", actions: { type: "answerAtOnce", params: { status: "accepted" } } },
              { actions: "refuseAsBusy" },
            ],
            cancel: { guard: "isCurrent", ...abandon({ status: "cancelled", reason: "it was cancelled" }) },
            linkLost: abandon({
              status: "refused",
              reason: "the link to the autopilot was lost",
              interrupted: true,
            }),
            second: [
              { guard: "overdue", ...abandon({ status: "timed-out" }) },
              { guard: "wouldDrop", ...abandon(AIRBORNE) },
            ],
          },
          states: {
            waiting: {
              on: {
                second: {
                  guard: and(["needsMet", not("overdue"), not("wouldDrop")]),
                  target: "choosing",
                  actions: "beginRound",
                },
              },
            },
            choosing: {
              always: [
                { guard: "hasStep", target: "calling" },
                { guard: "isReached", target: "#idle", actions: "succeed" },
                { target: "waiting" },
              ],
            },
            calling: {
              entry: "startNextStep",
              always: { guard: "answered", target: "answered" },
              on: { reply: "answered" },
            },
            answered: { always: [{ guard: "mayGoOn", target: "choosing" }, { target: "waiting" }] },
          },
        },
      },
    },
  },
});
