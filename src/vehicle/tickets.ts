import { atLeast } from "../basics/time.ts";
import type { Reply } from "./inputs.ts";
import type { Command, Request } from "./outputs.ts";

/** A request under way. Poll `status` on later ticks. */
export interface Ticket {
  readonly status: "pending" | "accepted" | "refused" | "timed-out" | "cancelled";
  /** Why it was not accepted. */
  readonly reason?: string;
  readonly code?: string;
  /** What the newest reply carried: news while it is pending, and then the answer. */
  readonly value?: unknown;
  /** It ended only because the link was lost, so it is worth asking again. */
  readonly interrupted?: boolean;
  /** Does nothing once the ticket has ended. */
  cancel(): void;
  /** Tells the vehicle to stop what it has accepted, and may still be doing. */
  revoke?(): void;
}

interface OpenTicket {
  status: Ticket["status"];
  reason?: string;
  code?: string;
  value?: unknown;
  readonly patience: number;
  /** Infinity while it is shelved. */
  sentAt: number;
  readonly request: Request;
  cancel(): void;
  revoke(): void;
}

/** Room for a link's three tries, a second apart. */
const REPLY_TIMEOUT_SECONDS = 3;

/** Sends commands to the vehicle, and matches its replies to their tickets. */
export class Tickets {
  readonly #open = new Map<number, OpenTicket>();
  #requests: Request[] | undefined;
  #cancelled: number[] | undefined;
  #nextId = 1;
  #time = 0;

  /** `patience` is in seconds. It may be Infinity where the link itself sees to it that an answer comes. */
  send(command: Command, once = false, patience = REPLY_TIMEOUT_SECONDS): Ticket {
    const id = this.#nextId++;
    const request: Request = once ? { id, command, once } : { id, command };
    const ticket: OpenTicket = {
      status: "pending",
      sentAt: this.#time,
      patience,
      request,
      cancel: (): void => this.#giveUp(id, "cancelled", "it was cancelled"),
      revoke: (): void => {
        if (ticket.status === "accepted") (this.#cancelled ??= []).push(id);
      },
    };
    this.#open.set(id, ticket);
    (this.#requests ??= []).push(request);
    return ticket;
  }

  /** Keeps the open tickets from timing out, until `resend`. A reply still closes one. */
  shelve(): void {
    for (const ticket of this.#open.values()) ticket.sentAt = Infinity;
  }

  resend(): void {
    for (const ticket of this.#open.values()) {
      if (ticket.sentAt !== Infinity) continue;
      ticket.sentAt = this.#time;
      (this.#requests ??= []).push(ticket.request);
    }
  }

  /** Call at the start of each tick. */
  update(time: number, replies: readonly Reply[] | undefined): void {
    this.#time = time;
    if (this.#open.size === 0) return;
    for (const { id, accepted, reason, code, value, interim } of replies ?? []) {
      const ticket = this.#open.get(id);
      if (ticket) Object.assign(ticket, { code, value });
      if (!interim) this.#close(id, accepted ? "accepted" : "refused", reason);
    }
    for (const [id, { sentAt, patience }] of this.#open) {
      if (atLeast(time - sentAt, patience)) this.#giveUp(id, "timed-out", "the vehicle did not answer");
    }
  }

  /** The requests made since the last call. */
  takeRequests(): Request[] | undefined {
    const requests = this.#requests;
    this.#requests = undefined;
    return requests;
  }

  /** The ids given up since the last call. */
  takeCancelled(): number[] | undefined {
    const cancelled = this.#cancelled;
    this.#cancelled = undefined;
    return cancelled;
  }

  #giveUp(id: number, status: Ticket["status"], reason: string): void {
    if (!this.#close(id, status, reason)) return;
    const unsent = this.#requests?.findIndex((request) => request.id === id) ?? -1;
    if (unsent >= 0) this.#requests?.splice(unsent, 1);
    else (this.#cancelled ??= []).push(id);
  }

  #close(id: number, status: Ticket["status"], reason: string | undefined): boolean {
    const ticket = this.#open.get(id);
    if (ticket) Object.assign(ticket, { status, reason });
    return this.#open.delete(id);
  }
}
