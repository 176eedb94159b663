const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** npm and npx pass on a Ctrl-C that the terminal has already sent, so one press can come twice. */
const ECHO_MILLISECONDS = 200;

/** Calls `stop` on Ctrl-C or SIGTERM. A second one is left to the system, which ends even a process that is stuck. */
export function onInterruption(stop: () => void): () => void {
  const release = (): void => SIGNALS.forEach((signal): void => void process.off(signal, interrupt));
  const interrupt = (): void => {
    setTimeout(release, ECHO_MILLISECONDS).unref();
    stop();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return release;
}

/** For a command that serves until it is interrupted. */
export function interruption(): Promise<void> {
  return new Promise((resolve): void => void onInterruption(resolve));
}
