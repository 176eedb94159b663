import type { Happening } from "../../story/story.ts";
import { button, element, fill } from "../dom.ts";
import { clock } from "../shell/words.ts";
import type { Stage } from "../stage.ts";
import type { History, Moment } from "./history.ts";
import type { Look } from "./looks.ts";

export interface Subject {
  readonly node: number;
  readonly look: Look;
  readonly history: History;
  readonly moment: Moment;
}

/** The strip under the tree, which tells of the chosen node and steps through its changes. */
export class Detail {
  readonly #headline = element("div", { class: "tree-headline" });
  readonly #reason = element("div", { class: "tree-reason" });
  readonly #steps = {
    previous: button("‹", () => this.#step("previous"), labelled("Previous change of this node")),
    next: button("›", () => this.#step("next"), labelled("Next change of this node")),
  };
  readonly element = element(
    "div",
    { class: "tree-detail", role: "group", "aria-label": "Chosen node", hidden: "" },
    element("div", { class: "tree-told" }, this.#headline, this.#reason),
    this.#steps.previous,
    this.#steps.next,
  );
  #subject: Subject | undefined;
  #told = "";

  constructor(private readonly stage: Stage) {}

  show(subject: Subject | undefined): void {
    this.#subject = subject;
    this.element.hidden = !subject;
    if (!subject) return;
    const { node, look, moment, history } = subject;
    const { story, member, time } = this.stage;
    const { name = "", args = "" } = story.members[member]?.nodes[node] ?? {};
    const since = moment.since[node];
    const when = since === undefined ? "" : ` ${look.tone === "running" ? "since" : "at"} ${clock(since)}`;
    const isCoverage = look.share !== undefined;
    const starts = story.campaign?.starts[member]?.[node] ?? 0;
    const state = isCoverage
      ? `reached in ${starts} of ${story.campaign?.report.runs} runs`
      : look.word + when;
    const reason = isCoverage ? "" : this.#reasonOf(subject);
    for (const way of ["previous", "next"] as const) {
      this.#steps[way].hidden = isCoverage;
      // A button that is really disabled would drop the keyboard's place.
      this.#steps[way].ariaDisabled = `${history.step(node, time, way) === undefined}`;
    }
    // Left alone while it is the same, so that its text can be selected during a live run.
    const told = JSON.stringify([name, args, state, reason]);
    if (told === this.#told) return;
    this.#told = told;
    fill(
      this.#headline,
      element("b", {}, name),
      element("span", { "data-look": look.tone }, ` ${look.sign} ${state} `),
      element("span", { class: "quiet" }, args),
    );
    this.#headline.title = args;
    this.#headline.classList.toggle("one-line", reason !== "");
    fill(this.#reason, reason);
  }

  /** A control node fails for the reason of the node under it that did. */
  #reasonOf({ node, moment }: Subject): string {
    const { run, member, story } = this.stage;
    const nodes = story.members[member]?.nodes ?? [];
    const since = moment.since[node];
    if (!run || since === undefined) return "";
    const { spot, cause } = run.ending ?? {};
    if (moment.states[node] !== "failure") {
      const isCause = spot?.member === member && spot.node === node && this.stage.time >= spot.time;
      const wasCut = moment.states[node] === "halted" || moment.states[node] === "running";
      return isCause && wasCut && cause ? `At ${clock(spot.time)}: ${cause.message}` : "";
    }
    const inner = moment.inside[node] ?? -1;
    const failureOf = (culprit: number): Happening | undefined =>
      run.events.findLast(
        (event) =>
          event.type === "failure" &&
          event.member === member &&
          event.node === culprit &&
          event.time <= since,
      );
    const [own, inherited] = [failureOf(node), failureOf(inner)];
    if (own?.time === since) return own.text;
    if (inherited && inherited.time === moment.since[inner]) return inherited.text;
    if (spot?.member === member && spot.time === since && cause && [node, inner].includes(spot.node ?? NaN))
      return cause.message;
    const culprit = nodes[inner] ?? nodes[node];
    if (culprit?.kind === "condition" || culprit?.kind === "attribute") return `${culprit.name} was false.`;
    // A failure that keeps coming is not noted every time.
    const earlier = inner < 0 ? own : inherited;
    if (earlier) return `Last noted at ${clock(earlier.time)}: ${earlier.text}`;
    return inner < 0 ? "" : `${culprit?.name} failed.`;
  }

  #step(way: "previous" | "next"): void {
    const time = this.#subject?.history.step(this.#subject.node, this.stage.time, way);
    if (time !== undefined) this.stage.goTo({ time, member: this.stage.member, node: this.stage.node });
  }
}

function labelled(label: string): Record<string, string> {
  return { "aria-label": label, title: label };
}
