import type { Problem } from "../basics/diagnostics.ts";
import type { Random } from "../basics/random.ts";
import type { Flow } from "./flow.ts";
import type { Arguments, Ports, Writable } from "./ports.ts";
import type { Ending, Failure, Result, Status } from "./results.ts";
import type { StandIn, Task } from "./tasks.ts";

/** The body of a node: `yield` waits a tick, and `return` ends it. */
export type Body = Generator<undefined, Result, undefined>;

/** What every node can reach while it runs. */
export interface NodeContext<P extends Ports = Ports> {
  /** Seconds on the tree's clock, which stands still while the tree is paused. */
  readonly now: () => number;
  /** Seeded, so that a run can be repeated. */
  readonly random: Random;
  /** Sets the key that the tree gave an output port, if it gave one. */
  readonly write: <Name extends keyof Writable<P>>(port: Name, value: Writable<P>[Name]) => void;
  /** Reads the arguments again, for a node that follows a key while it runs. */
  readonly reread: () => Arguments<P>;
  /** In an `exit` callback: how the node that it is attached to ended. */
  readonly ending: () => Ending | undefined;
}

export interface ConditionContext<P extends Ports = Ports> extends NodeContext<P> {
  /**
   * Whether `margin` is positive, without chatter: after the answer changes, it changes again only once the
   * margin has been more than `band` away from zero.
   */
  readonly steady: (margin: number, band: number) => boolean;
}

/** A control node's handle on one of its children. Whatever still runs when the control node ends is halted. */
export interface Child {
  /** What messages call it. */
  readonly name: string;
  readonly running: boolean;
  /** Starts the child, or goes on with it. */
  tick(): Status;
  /** Ticks the child, which may halt `rival` to take over what that one holds. */
  tickOver(rival: Child | undefined): Status;
  halt(): void;
}

export interface ControlContext<P extends Ports = Ports, Memory = unknown> extends NodeContext<P> {
  readonly children: readonly [Child, ...Child[]];
  /** Lasts from one start of this node to the next. */
  readonly memory: Memory;
  /** The failure that an enclosing node is recovering from by starting this one. */
  readonly failureBefore: () => Failure | undefined;
  /** How often its parent has started: while this stays the same, the parent is still in the same run. */
  readonly parentStarts: () => number;
}

interface Definition<P extends Ports> {
  /** What trees call it. */
  readonly name: string;
  /** One line, for `sortie leaves` and the reference. */
  readonly description: string;
  /** In the order of positional arguments. */
  readonly ports?: P;
  /** Finds mistakes that span several ports. `args` holds those known so far; `given` names all that were given. */
  validate?(args: Partial<Arguments<P>>, given: ReadonlySet<string>, childCount: number): Problem | undefined;
}

export interface ActionSpec<P extends Ports, Extra> extends Definition<P> {
  /** A generator for work that takes time, or a plain function for work that does not. */
  run(args: Arguments<P>, context: NodeContext<P> & Extra): Body | Result;
}

export interface ConditionSpec<P extends Ports, Extra> extends Definition<P> {
  test(args: Arguments<P>, context: ConditionContext<P> & Extra): boolean;
}

export interface ControlSpec<P extends Ports, Memory> extends Definition<P> {
  /** How many children it takes: exactly so many, or from `min` to `max`. */
  readonly children: number | { readonly min: number; readonly max?: number };
  /** Makes the memory of one node of this kind. */
  readonly memory?: () => Memory;
  /** Its children can run side by side. */
  readonly concurrent?: boolean;
  run(args: Arguments<P>, context: ControlContext<P, Memory>): Body | Result;
}

/** What only Sortie's own nodes declare. */
export interface BuiltIn<P extends Ports> {
  /** Its word in MDSL and JSON, where that is not just its name with a small first letter. @internal */
  readonly keyword?: string;
  /** On every tick it starts again each child that ended in this way, ahead of the one that is running. @internal */
  readonly restartsAfter?: "success" | "failure";
  /** It can start a child again once that has ended. @internal */
  readonly loops?: boolean;
  /** While one child runs, it may start another, even an earlier one. @internal */
  readonly reconsiders?: boolean;
  /** Its children are alternatives, rather than steps that all run. @internal */
  readonly exclusive?: boolean;
  /** Though concurrent, it starts each child only once the one before has succeeded. @internal */
  readonly staggered?: boolean;
  /** Started again once it has succeeded, it ends at once. */
  readonly instantIfDone?: boolean;
  /** It is known only from a node model, so it can be checked but not run. @internal */
  readonly declared?: boolean;
  /** For estimates: the seconds it waits, the most it allows, or how often it runs its child. */
  timing?(
    args: Partial<Arguments<P>>,
    given: ReadonlySet<string>,
  ): { waits?: number; allows?: number; laps?: number };
  /** It takes any arguments at all. @internal */
  readonly open?: boolean;
  /** Draws the paths through it for the checker. Without one, any path is taken to be possible. @internal */
  flow?(flow: Flow, args: Partial<Arguments<P>>, given: ReadonlySet<string>): void;
}

interface Defined<Kind> extends BuiltIn<Ports> {
  readonly kind: Kind;
  /** The absolute path of the plugin that it came from. */
  readonly plugin?: string;
  readonly ports: Ports;
}

export type ActionDefinition = ActionSpec<Ports, unknown> &
  Defined<"action"> & { readonly standIn?: StandIn };
export type ConditionDefinition = ConditionSpec<Ports, unknown> & Defined<"condition">;
export type ControlDefinition = ControlSpec<Ports, unknown> & Defined<"control">;
export type LeafDefinition = ActionDefinition | ConditionDefinition;
export type NodeDefinition = LeafDefinition | ControlDefinition;

/** The ports of a node that has none. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- no keys is what is meant
export type NoPorts = {};

// Linking checks each argument against its port, so past these three functions the ports' types can be erased.

export function action<P extends Ports = NoPorts>(
  spec: ActionSpec<P, unknown> & BuiltIn<P>,
): ActionDefinition {
  return { ports: {}, ...spec, kind: "action" } as unknown as ActionDefinition;
}

export function condition<P extends Ports = NoPorts>(
  spec: ConditionSpec<P, unknown> & BuiltIn<P>,
): ConditionDefinition {
  return { ports: {}, ...spec, kind: "condition" } as unknown as ConditionDefinition;
}

export function control<P extends Ports = NoPorts, Memory = undefined>(
  spec: ControlSpec<P, Memory> & BuiltIn<P>,
): ControlDefinition {
  return { ports: {}, ...spec, kind: "control" } as unknown as ControlDefinition;
}

export function childRange({ children }: ControlDefinition): { min: number; max: number } {
  return typeof children === "number" ? { min: children, max: children } : { max: Infinity, ...children };
}

/** The function of an async action; undefined for any other node. */
export function taskOf(definition: NodeDefinition | undefined): Task | undefined {
  const { run } = (definition ?? {}) as { run?: Task };
  return Object.prototype.toString.call(run) === "[object AsyncFunction]" ? run : undefined;
}
