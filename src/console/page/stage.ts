import type { Run, Spot, Story } from "../story/story.ts";

/** `story`: it or the chosen run was replaced. `data`: a live run has grown. `focus`: the chosen member or node. */
export type Change = "story" | "data" | "time" | "focus" | "theme";

/** What every panel shows: one story, one run of it, and one moment of that. Panels redraw at most once a frame. */
export class Stage {
  #story: Story;
  #run = 0;
  #time = 0;
  #member = 0;
  #node: number | undefined;
  readonly #watchers = new Set<(changes: ReadonlySet<Change>) => void>();
  /** To these alone the story is new, so that opening a tab does not reset the other panels. */
  #newcomers = new Set<unknown>();
  #changes = new Set<Change>();

  constructor(story: Story) {
    this.#story = story;
  }

  get story(): Story {
    return this.#story;
  }

  get runIndex(): number {
    return this.#run;
  }

  /** Undefined for a mission that failed its check. */
  get run(): Run | undefined {
    return this.#story.runs[this.#run];
  }

  get time(): number {
    return this.#time;
  }

  /** The one whose tree, machines and blackboard are shown. */
  get member(): number {
    return this.#member;
  }

  get node(): number | undefined {
    return this.#node;
  }

  /** It is called once soon, as for a new story. Returns what ends it. */
  watch(watcher: (changes: ReadonlySet<Change>) => void): () => void {
    this.#watchers.add(watcher);
    this.#wake();
    this.#newcomers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  /** The moment, the member and the node are kept where they can be, so that saving a file does not lose one's place. */
  tell(story: Story, run = 0): void {
    const [before, after] = [this.#story, story].map(
      ({ members }) => members[this.#member]?.nodes[this.#node ?? -1],
    );
    [this.#story, this.#run] = [story, run];
    if (!after || after.name !== before?.name || after.line !== before.line) this.#node = undefined;
    if (this.#member >= story.members.length) this.#member = 0;
    this.seek(this.#time);
    this.announce("story");
  }

  seek(time: number): void {
    this.#time = Math.max(0, Math.min(time, this.run?.seconds ?? time));
    this.announce("time");
  }

  focus(member: number, node?: number): void {
    [this.#member, this.#node] = [member, node];
    this.announce("focus");
  }

  goTo({ time, member, node }: Spot): void {
    this.seek(time);
    this.focus(member, node);
  }

  announce(change: Change): void {
    this.#wake();
    this.#changes.add(change);
  }

  #wake(): void {
    if (this.#changes.size + this.#newcomers.size === 0) requestAnimationFrame(() => this.#redraw());
  }

  #redraw(): void {
    const [changes, newcomers] = [this.#changes, this.#newcomers];
    [this.#changes, this.#newcomers] = [new Set(), new Set()];
    for (const watcher of [...this.#watchers]) {
      try {
        if (newcomers.has(watcher)) watcher(new Set([...changes, "story"]));
        else if (changes.size > 0) watcher(changes);
      } catch (thrown) {
        // One panel's fault is not to freeze the others, on which an operator may be relying.
        reportError(thrown);
      }
    }
  }
}

/** A part of the page. It fills whatever box it is put in, and keeps itself up to date. */
export type Panel = (stage: Stage) => HTMLElement;
