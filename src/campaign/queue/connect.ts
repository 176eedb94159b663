import { Redis, type RedisOptions } from "ioredis";
import { SortieError } from "../../basics/diagnostics.ts";
import { messageOf } from "../../basics/words.ts";

/** How long Redis may take to accept a connection, or to answer. */
const PATIENCE_MILLISECONDS = 6000;
const STANDARD_PORT = 6379;

/** Where a Redis is. It says all that goes wrong there, so that no message has the password. */
export class Address {
  /** Without the user and the password. */
  readonly shown: string;
  readonly #options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;

  /** Throws SortieError, which does not repeat `text`: in a malformed address, any part may be the password. */
  constructor(text: string) {
    try {
      const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text.trim());
      if (!/^rediss?:$/.test(protocol) || hostname === "" || !/^(?:\/\d*)?$/.test(pathname + search + hash))
        throw new Error("malformed");
      this.#options = {
        host: hostname.replace(/^\[(.*)\]$/, "$1"),
        port: port === "" ? STANDARD_PORT : Number(port),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.SORTIE_REDIS_PASSWORD || undefined,
        tls: protocol === "rediss:" ? {} : undefined,
      };
      this.shown = `${protocol}//${hostname}:${this.#options.port}${pathname.replace(/\/$/, "")}`;
    } catch {
      throw new SortieError(
        "bad-option",
        "The queue's address is not of the form redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE].",
        "Give one such as --queue redis://10.0.0.5:6379, with any / ? # or % in the password percent-encoded.",
      );
    }
  }

  /** A connection that ends for good when it breaks, and then calls `onLoss`. Rejects with SortieError. */
  async connect(onLoss: (error: SortieError) => void): Promise<Redis> {
    const redis = new Redis({
      ...this.#options,
      lazyConnect: true,
      retryStrategy: (): null => null,
      maxRetriesPerRequest: null,
      connectTimeout: PATIENCE_MILLISECONDS,
      socketTimeout: PATIENCE_MILLISECONDS,
      disconnectTimeout: 0,
    });
    // A command only hears that the connection is closed. This hears why.
    let cause: unknown;
    redis.on("error", (thrown): void => void (cause ??= thrown));
    try {
      await redis.connect();
      // ioredis would go on in database 0 if there is no such database.
      await (this.#options.db ? redis.select(this.#options.db) : redis.ping());
    } catch (thrown) {
      redis.disconnect();
      throw this.#unreachable(cause ?? thrown);
    }
    return redis.once("end", (): void => onLoss(this.failure(cause ?? "the connection was closed")));
  }

  /** Of a connection that had worked. */
  failure(thrown: unknown): SortieError {
    if (thrown instanceof SortieError) return thrown;
    return new SortieError(
      "queue-failed",
      `Redis at ${this.shown} stopped working: ${this.#reason(thrown)}.`,
    );
  }

  #unreachable(thrown: unknown): SortieError {
    if (/\b(?:WRONGPASS|NOAUTH)\b|invalid password/.test(messageOf(thrown)))
      return new SortieError(
        "queue-denied",
        `Redis at ${this.shown} ${this.#options.password ? "refused the user or the password" : "needs a password"}.`,
        "Give it as redis://:PASSWORD@HOST:PORT, or in SORTIE_REDIS_PASSWORD.",
      );
    return new SortieError(
      "queue-unreachable",
      `Cannot use Redis at ${this.shown}: ${this.#reason(thrown)}.`,
      "Check the address, and that redis-server runs there and accepts this computer.",
    );
  }

  #reason(thrown: unknown): string {
    const { code = "" } = thrown as { code?: string };
    const message = messageOf(thrown);
    if (code === "ECONNREFUSED") return "nothing listens there";
    if (code === "ENOTFOUND" || code === "EAI_AGAIN") return "there is no such host";
    if (code === "ETIMEDOUT" || message.startsWith("Socket timeout")) return "it does not answer";
    if (message.startsWith("Protocol error")) return "what answers is not Redis";
    if (message.startsWith("Connection is closed")) return "the connection was closed";
    // Redis repeats the arguments of a command that it does not know.
    const line = (message || code).replace(/(?:, with args|\n)[^]*/, "").replace(/\.\s*$/, "");
    return this.#options.password ? line.replaceAll(this.#options.password, "***") : line;
  }
}
