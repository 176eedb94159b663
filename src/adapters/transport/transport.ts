/** Whether Sortie is talking to a vehicle, or standing in for one. It decides which end of TCP it is. */
export type Role = "client" | "vehicle";

/** Carries bytes, and knows nothing of what they mean. Once it is open it never throws: what cannot be sent is lost. */
export interface Transport {
  /** As it was asked for, but with the port that the system chose in place of 0. */
  readonly url: string;
  /** A stream may cut a frame in two; a datagram holds whole ones. */
  readonly isStream: boolean;
  /** `sender` names the peer. Each new connection has a new name. */
  onBytes: ((bytes: Buffer, sender: string) => void) | undefined;
  /** To one peer, or else to all that are known. */
  send(bytes: Uint8Array, to?: string): void;
  /** Gives what has been sent a moment to leave. */
  close(): Promise<void>;
}

/** Beyond this many, a datagram's sender takes the place of the longest silent, and a connection is refused. */
export const MAX_LINK_PEERS = 16;
