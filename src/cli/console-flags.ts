import { InvalidArgumentError, type Command } from "commander";
import type { Reach } from "../console/server/address.ts";
import { wholeFlag } from "./options.ts";
import { printAside } from "./output.ts";

/** The flags that say where a console listens. */
export function withBerth(command: Command): Command {
  return command
    .option(
      "--host <address>",
      "where the console listens (default: 127.0.0.1, this computer only)",
      hostFlag,
    )
    .option("--port <n>", "the console's port (default: a free one)", wholeFlag(0, 65535));
}

/** An empty host, as from a variable that is not set, would mean every network. */
function hostFlag(text: string): string {
  const host = text.replace(/^\[(.*)\]$/, "$1");
  if (/^[\w.:-]+$/.test(host)) return host;
  throw new InvalidArgumentError("It must be an address or a name of this computer, such as 192.168.2.1.");
}

export function announce({ urls, isExposed }: Reach, tell: (text: string) => void): void {
  if (isExposed)
    printAside(
      "Warning: the console is open to the network, over plain HTTP. Whoever can read that traffic has its token, and can give its orders.",
    );
  tell(urls.map((url): string => `Console: ${url}`).join("\n"));
}
