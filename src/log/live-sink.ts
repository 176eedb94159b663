import { packChunk } from "./chunks.ts";
import type { Disk } from "./disk.ts";
import { MAX_LOG_BACKLOG_BYTES } from "./limits.ts";
import { describeTrouble, type Sink } from "./sink.ts";

/** A disk that takes longer than this over a chunk is called slow. */
const SLOW_MILLISECONDS = 1000;
const SLOW_LOOKS = 10;
const COMMIT_MILLISECONDS = 3000;
const CLOSE_MILLISECONDS = 10_000;

/**
 * Packs and writes between ticks. Writing runs ahead of syncing, since what is written already outlasts a kill.
 * What the disk refuses is kept and offered again, so a log has no gap unless the backlog overflows.
 */
export class LiveSink implements Sink {
  readonly #unpacked: Buffer[] = [];
  readonly #packed: Uint8Array[] = [];
  #backlog = 0;
  /** Chunks that were accepted, written and synced. The header counts as the first. */
  #accepted = 1;
  #written = 1;
  #synced = 0;
  /** Something will never be on the disk. */
  #hasLost = false;
  #isScheduled = false;
  #isWriting = false;
  #isSyncing = false;
  #isRefused = false;
  #isClosed = false;
  readonly #waiting = new Set<() => void>();

  constructor(
    private readonly disk: Disk,
    private position: number,
    private readonly onTrouble: (cause: string) => void,
  ) {
    void this.#sync();
  }

  put(records: Buffer): void {
    if (this.#backlog > MAX_LOG_BACKLOG_BYTES) {
      this.#hasLost = true;
      this.onTrouble("the disk is too slow");
    } else {
      this.#unpacked.push(records);
      this.#backlog += records.length;
      this.#accepted += 1;
    }
    this.#schedule();
  }

  async commit(): Promise<boolean> {
    if (this.#hasLost) return false;
    const isSynced = await this.#settled(COMMIT_MILLISECONDS);
    return isSynced && !(this.#hasLost as boolean);
  }

  async close(summary: () => Iterable<Uint8Array>): Promise<boolean> {
    const isSynced = await this.#settled(CLOSE_MILLISECONDS);
    try {
      if (isSynced) {
        for (const piece of summary()) {
          this.#packed.push(piece);
          this.#accepted += 1;
        }
        await this.#settled(CLOSE_MILLISECONDS);
      }
      this.#isClosed = true;
      // Closing under a write that hangs could let it land in whichever file gets the descriptor next.
      if (!this.#isWriting && !this.#isSyncing) await this.disk.close();
    } catch (thrown) {
      this.onTrouble(describeTrouble(thrown));
    }
    return isSynced && !this.#hasLost;
  }

  /** Whether all that was accepted until now is synced, before the disk refuses or the time is up. */
  #settled(milliseconds: number): Promise<boolean> {
    const target = this.#accepted;
    if (this.#synced >= target) return Promise.resolve(true);
    this.#isRefused = false;
    this.#schedule();
    return new Promise((resolve): void => {
      const finish = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(look);
        resolve(this.#synced >= target);
      };
      const look = (): void => {
        if (this.#synced >= target || this.#isRefused) finish();
      };
      const timer = setTimeout(finish, milliseconds);
      this.#waiting.add(look);
    });
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    setImmediate((): void => {
      this.#isScheduled = false;
      try {
        for (const records of this.#unpacked.splice(0)) {
          const chunk = packChunk(records);
          this.#packed.push(chunk);
          this.#backlog += chunk.length - records.length;
        }
      } catch (thrown) {
        this.#hasLost = true;
        this.onTrouble(describeTrouble(thrown));
      }
      void this.#write();
    });
  }

  async #write(): Promise<void> {
    if (this.#isWriting) return;
    this.#isWriting = true;
    try {
      while (this.#packed.length > 0 && !this.#isClosed) {
        // After a refusal one chunk is enough to find out whether there is room again.
        const batch = this.#packed.slice(0, this.#isRefused ? 1 : 64);
        const bytes = Buffer.concat(batch);
        for (let done = 0; done < bytes.length;)
          done += await this.#watched(this.disk.write(bytes.subarray(done), this.position + done));
        this.#isRefused = false;
        this.position += bytes.length;
        this.#backlog -= bytes.length;
        this.#written += this.#packed.splice(0, batch.length).length;
        void this.#sync();
      }
    } catch (thrown) {
      this.#refused(thrown);
    }
    this.#isWriting = false;
    void this.#sync();
  }

  async #sync(): Promise<void> {
    if (this.#isSyncing) return;
    this.#isSyncing = true;
    try {
      while (this.#synced < this.#written && !this.#isClosed) {
        const written = this.#written;
        await this.#watched(this.disk.sync());
        this.#synced = written;
        for (const look of this.#waiting) look();
      }
    } catch (thrown) {
      // A system may drop what it failed to sync, and then report success the next time.
      this.#hasLost = true;
      this.#refused(thrown);
    }
    this.#isSyncing = false;
  }

  #refused(thrown: unknown): void {
    this.#isRefused = true;
    this.onTrouble(describeTrouble(thrown));
    for (const look of this.#waiting) look();
  }

  async #watched<T>(work: Promise<T>): Promise<T> {
    // A stall of the process, such as a first plan on a map, counts as one look however long it is.
    let looks = 0;
    const timer = setInterval((): void => {
      if ((looks += 1) === SLOW_LOOKS) this.onTrouble("the disk is too slow");
    }, SLOW_MILLISECONDS / SLOW_LOOKS).unref();
    try {
      return await work;
    } finally {
      clearInterval(timer);
    }
  }
}
