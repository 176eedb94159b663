/** Of one unit's own messages that have not been acknowledged. Relays hold no more of them than it does. */
export const MAX_STORED_MESSAGES = 20_000;
export const MAX_STORED_BYTES = 128_000_000;

/** Of the messages that have reached one unit and have not been read. */
export const MAX_INBOX_MESSAGES = 20_000;
export const MAX_INBOX_BYTES = 128_000_000;

/** Of a message that a leaf sends. */
export const MAX_MESSAGE_BYTES = 16_000_000;
export const MAX_MESSAGE_DEPTH = 100;

export interface Bound {
  readonly messages: number;
  readonly bytes: number;
}

export const STORE_BOUND: Bound = { messages: MAX_STORED_MESSAGES, bytes: MAX_STORED_BYTES };
export const INBOX_BOUND: Bound = { messages: MAX_INBOX_MESSAGES, bytes: MAX_INBOX_BYTES };
