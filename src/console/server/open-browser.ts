import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Whether a window would open in front of the person at this terminal. */
export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  return process.platform in OPENERS ? !SSH_CONNECTION : Boolean(DISPLAY) || Boolean(WAYLAND_DISPLAY);
}

/** If that fails, there is still the address that was printed. */
export function openBrowser(url: string): void {
  const [program = "xdg-open", ...args] = OPENERS[process.platform] ?? [];
  // Detached, so that Ctrl-C here does not close the browser.
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", (): void => undefined)
    .unref();
}
