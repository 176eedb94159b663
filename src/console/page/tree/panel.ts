import type { Cast, Trace } from "../../story/story.ts";
import { element } from "../dom.ts";
import type { Change, Panel, Stage } from "../stage.ts";
import { Detail } from "./detail.ts";
import { Diagram } from "./diagram.ts";
import type { Drawing, Gestures, Picture } from "./drawing.ts";
import { Folds } from "./folds.ts";
import { History } from "./history.ts";
import { pressKey } from "./keys.ts";
import { coverageLooks, stateLooks } from "./looks.ts";
import { Outline } from "./outline.ts";
import { Toolbar, type Switch } from "./toolbar.ts";
import "./tree.css";

const NO_CHANGES: Trace["changes"] = { time: [], node: [], state: [] };

export const treePanel: Panel = (stage) => new TreePanel(stage).element;

/** The chosen member's trees, at the chosen moment. */
class TreePanel implements Gestures {
  readonly element: HTMLElement;
  readonly #outline = new Outline(this);
  readonly #diagram = new Diagram(this);
  readonly #detail: Detail;
  readonly #toolbar = new Toolbar({
    search: (query): void => this.#search(query),
    nextMatch: (way): void => this.#nextMatch(way),
    toggleAll: (): void =>
      this.#rearrange((folds) => (folds.isAnyClosed ? folds.openAll() : folds.closeAll()), "running"),
    flip: (name): void => this.#flip(name),
  });
  readonly #is: Record<Switch, boolean> = { follow: true, diagram: false, coverage: false };
  readonly #folds = new WeakMap<Cast, Folds>();

  #picture: Picture | undefined;

  constructor(private readonly stage: Stage) {
    this.#detail = new Detail(stage);
    const body = element("div", { class: "tree-body" }, this.#outline.element, this.#diagram.element);
    body.addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLButtonElement) return;
      if (!this.#picture || !pressKey(event.key, { ...this.#picture, chosen: stage.node }, this)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    this.element = element("div", { class: "tree" }, this.#toolbar.element, body, this.#detail.element);
    // A campaign's summary opens on its coverage, and one of its runs on that run's states.
    new MutationObserver(() => {
      const isSummary = document.body.dataset.layout === "campaign";
      if (isSummary !== this.#is.coverage) this.#flip("coverage");
    }).observe(document.body, { attributeFilter: ["data-layout"] });
    stage.watch((changes) => this.#update(changes));
  }

  choose(id: number): void {
    this.#is.follow = false;
    this.stage.focus(this.stage.member, id);
  }

  toggle(id: number): void {
    this.#rearrange((folds) => folds.toggle(id), "nothing");
  }

  wander(): void {
    if (!this.#is.follow) return;
    this.#is.follow = false;
    this.#draw("nothing");
  }

  #update(changes: ReadonlySet<Change>): void {
    const { story, member, node } = this.stage;
    const cast = story.members[member];
    this.element.hidden = !cast;
    if (!cast) return;
    const folds = this.#foldsOf(cast);
    if (folds !== this.#picture?.folds) folds.search(this.#toolbar.search.value);
    if (node === undefined || !(changes.has("focus") || changes.has("story"))) {
      this.#draw("running");
      return;
    }
    folds.reveal(node);
    if (folds.rowOf(node) === undefined) {
      folds.search((this.#toolbar.search.value = ""));
      folds.reveal(node);
    }
    this.#draw("chosen");
  }

  #foldsOf(cast: Cast): Folds {
    const folds = this.#folds.get(cast) ?? new Folds(cast, this.#picture?.folds);
    this.#folds.set(cast, folds);
    return folds;
  }

  #draw(wanted: "chosen" | "running" | "nothing"): void {
    const { story, member, run, time, node } = this.stage;
    const cast = story.members[member];
    if (!cast) return;
    const history = new History(cast.nodes, run?.members[member]?.changes ?? NO_CHANGES);
    const [folds, moment] = [this.#foldsOf(cast), history.at(time)];
    const campaign = this.#is.coverage ? story.campaign : undefined;
    const looks = campaign
      ? coverageLooks(cast, campaign.starts[member] ?? [], campaign.report.runs)
      : stateLooks(cast, moment);
    this.#toolbar.show(folds, {
      follow: campaign ? undefined : this.#is.follow,
      diagram: this.#is.diagram,
      coverage: story.campaign && this.#is.coverage,
    });
    this.#detail.show(
      node === undefined ? undefined : { node, look: looks({ id: node, isOpen: true }), history, moment },
    );
    const drawing: Drawing = this.#is.diagram ? this.#diagram : this.#outline;
    for (const each of [this.#outline, this.#diagram]) each.element.hidden = each !== drawing;
    drawing.draw((this.#picture = { folds, looks, chosen: node }));
    const isFollowing = wanted === "running" && this.#is.follow && !campaign;
    const target = wanted === "chosen" ? node : isFollowing ? moment.running : undefined;
    const inSight = target === undefined ? undefined : folds.standIn(target);
    if (inSight !== undefined) drawing.bring(inSight);
  }

  #rearrange(change: (folds: Folds) => void, wanted: "running" | "nothing"): void {
    if (this.#picture) change(this.#picture.folds);
    this.#draw(wanted);
  }

  #flip(name: Switch): void {
    this.#is[name] = !this.#is[name];
    this.#draw(name === "follow" || this.stage.node === undefined ? "running" : "chosen");
  }

  #search(query: string): void {
    if (query !== "") this.#is.follow = false;
    this.#picture?.folds.search(query);
    const { node } = this.stage;
    if (node !== undefined) this.#picture?.folds.reveal(node);
    this.#draw("chosen");
    const [first] = this.#picture?.folds.matches ?? [];
    if (first !== undefined) (this.#is.diagram ? this.#diagram : this.#outline).bring(first);
  }

  #nextMatch(way: 1 | -1): void {
    const { rows = [], matches } = this.#picture?.folds ?? {};
    const found = rows.map(({ id }) => id).filter((id) => matches?.has(id));
    const index = found.indexOf(this.stage.node ?? -1);
    const next = found.at(index < 0 ? Math.min(way, 0) : (index + way) % found.length);
    if (next !== undefined) this.choose(next);
  }
}
