import { count } from "../basics/words.ts";
import type { CampaignProgress } from "../campaign/campaign.ts";
import { ProgressLine } from "./progress-line.ts";
import { clock } from "./render-text.ts";

const BAR_WIDTH = 20;
const MILLISECONDS_PER_UPDATE = 250;

/** A bar on a terminal's standard error. It is redrawn by the clock, since one run may take minutes. */
export class CampaignBar {
  readonly #line = new ProgressLine();
  readonly #timer = process.stderr.isTTY
    ? setInterval((): void => this.#draw(), MILLISECONDS_PER_UPDATE).unref()
    : undefined;
  #progress: CampaignProgress;
  /** The first run is alone, and waits for its thread to start, so the pace is taken from its end. */
  #pacedFrom: number | undefined;

  constructor(runs: number) {
    this.#progress = { done: 0, runs, found: 0 };
  }

  update(progress: CampaignProgress): void {
    this.#pacedFrom ??= performance.now();
    this.#progress = progress;
  }

  close(): void {
    clearInterval(this.#timer);
    this.#line.clear();
  }

  #draw(): void {
    const now = performance.now();
    this.#line.show(describeCampaign(this.#progress, (now - (this.#pacedFrom ?? now)) / 1000));
  }
}

/** `seconds` have passed since the first run ended. */
export function describeCampaign({ done, runs, found }: CampaignProgress, seconds: number): string {
  const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / runs)).padEnd(BAR_WIDTH, "-");
  const left = done > 1 ? `, ${clock(Math.ceil((seconds / (done - 1)) * (runs - done)))} left` : "";
  return `[${bar}] ${done} of ${count(runs, "run")}, ${found} with a finding${left}`;
}
