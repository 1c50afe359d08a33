import { WindwireError } from "../../base/error.ts";
import type { Graph, GraphNode, Memory } from "../graph.ts";
import { type Stepwise, STEPS_AT_A_TIME } from "./stepwise.ts";

/** The most operations in one program, after sharing. */
const MOST_STEPS = 20_000;

/** How often a value is worked out. Control rate has two levels: when an input changes, and at every tick. */
export const Rate = { constant: 0, onChange: 1, perTick: 2, audio: 3 } as const;

/** One operation, with its rate. `args` replaces the node's own. */
export interface Step {
  readonly id: number;
  readonly node: GraphNode;
  readonly args: readonly Step[];
  readonly rate: number;
}

/** A graph as a list in which every step follows its arguments. */
export interface Plan {
  readonly steps: readonly Step[];
  /** A loop leaves a state as it found it, unless its `savedWhile`, if it has one, is above 0. */
  readonly states: ReadonlyMap<Step, { readonly initial: Step; readonly next: Step; readonly savedWhile?: Step }>;
  readonly writes: ReadonlyMap<Memory, Step>;
  readonly outputs: readonly Step[];
  readonly monitor: Step;
  /** The steps whose value can differ from lane to lane. A delay that cannot is read with a single load. */
  readonly varied: ReadonlySet<Step>;
}

export function isRamp({ op }: GraphNode): boolean {
  return op === "ramp" || op === "stair";
}

function sourcesOf(node: GraphNode): readonly GraphNode[] {
  if (node.op === "wire") return node.source ? [node.source] : [];
  return "args" in node ? node.args : [];
}

function rateOf(node: GraphNode, args: readonly Step[]): number {
  switch (node.op) {
    case "constant":
      return Rate.constant;
    case "input":
      return Rate.onChange;
    case "state":
      return node.perTick ? Rate.perTick : Rate.audio;
    case "audioInput":
    case "read":
    case "ramp":
    case "stair":
    case "hold":
    case "passing":
      return Rate.audio;
    case "pack":
      return Math.max(
        ...args.map((arg) => (arg.node.op === "constant" ? Rate.constant : Math.max(Rate.onChange, arg.rate))),
      );
    default:
      return args.reduce<number>((rate, arg) => Math.max(rate, arg.rate), Rate.onChange);
  }
}

function isConstant(step: Step, value: number): boolean {
  return step.node.op === "constant" && step.node.value === value;
}

/** The argument that an operation leaves unchanged, if there is one. */
export function identityOf(node: GraphNode, args: readonly Step[]): Step | undefined {
  const a = args[0];
  const b = args[1];
  switch (node.op) {
    case "add":
      return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined;
    case "sub":
      return isConstant(b, 0) ? a : undefined;
    case "mul":
      return isConstant(a, 1) || isConstant(b, 0) ? b : isConstant(b, 1) || isConstant(a, 0) ? a : undefined;
    case "div":
      return isConstant(b, 1) ? a : undefined;
    case "neg":
      return a.node.op === "neg" ? a.args[0] : undefined;
    case "ramp":
    case "stair":
    case "hold":
      return a.rate === Rate.audio || a.rate === Rate.constant ? a : undefined;
    case "pack":
      return args.every((arg) => arg === a) ? a : undefined;
    case "passing":
      return isConstant(a, 0) ? a : undefined;
    case "wire":
      return a;
    default:
      return undefined;
  }
}

/** Turns nodes into steps: drops identities, shares equal steps, and ramps control values that meet audio. */
class Lowering {
  readonly steps: Step[] = [];
  private readonly lowered = new Map<GraphNode, Step>();
  private readonly shared = new Map<string, Step>();
  private readonly identities = new Map<object, number>();

  /** Walks with a stack of its own, since a chain of operations can be longer than the call stack. */
  *lower(root: GraphNode): Stepwise<Step> {
    const { lowered } = this;
    const path = [root];
    const wires = new Set(path);
    while (!lowered.has(root)) {
      const node = path[path.length - 1];
      const sources = sourcesOf(node);
      const args: Step[] = [];
      for (let arg; (arg = lowered.get(sources[args.length]));) args.push(arg);
      const waiting = sources[args.length];
      if (!waiting) {
        lowered.set(node, this.step(node, args));
        path.pop();
        if (lowered.size % STEPS_AT_A_TIME === 0) yield;
      } else if (wires.has(waiting)) {
        const parts = path.slice(path.indexOf(waiting)).flatMap((link) => (link.op === "wire" ? link.label : []));
        throw new WindwireError("bad-model", `a loop without delay runs through ${parts.join(" and ")}`);
      } else {
        path.push(waiting);
        // Only a wire can close a loop, and one that has been met and is not yet lowered lies on the path.
        if (waiting.op === "wire") wires.add(waiting);
      }
    }
    return lowered.get(root) as Step;
  }

  atAudioRate(step: Step, op: "ramp" | "hold" = "ramp"): Step {
    return step.rate === Rate.audio || step.rate === Rate.constant ? step : this.step({ op, args: [] }, [step]);
  }

  private step(node: GraphNode, given: readonly Step[]): Step {
    const same = identityOf(node, given);
    if (same) return same;
    if ((node.op === "add" || node.op === "sub") && given[1].node.op === "neg") {
      return this.step({ op: node.op === "add" ? "sub" : "add", args: [] }, [given[0], given[1].args[0]]);
    }
    const rate = rateOf(node, given);
    const meetsAudio = rate === Rate.audio && !isRamp(node) && node.op !== "hold";
    const args = meetsAudio ? given.map((arg) => this.atAudioRate(arg, node.op === "read" ? "hold" : "ramp")) : given;
    const swapped = (node.op === "add" || node.op === "mul") && args[0].id > args[1].id;
    let key = node.op + this.detailOf(node);
    for (let i = 0; i < args.length; i++) key += ` ${args[swapped ? 1 - i : i].id}`;
    let step = this.shared.get(key);
    if (!step) {
      if (this.steps.length === MOST_STEPS) {
        throw new WindwireError("too-large", `the model has more than the limit of ${MOST_STEPS} operations`);
      }
      step = { id: this.steps.length, node, args, rate };
      this.steps.push(step);
      this.shared.set(key, step);
    }
    return step;
  }

  private detailOf(node: GraphNode): string | number {
    if (node.op === "constant") return Math.fround(node.value);
    if (node.op === "input" || node.op === "audioInput") return node.index;
    if (node.op === "shuffle") return node.lanes.join("");
    if (node.op === "state") return this.identify(node);
    if (node.op === "lookup") return this.identify(node.table);
    return node.op === "read" ? `${this.identify(node.memory)}+${node.older}` : "";
  }

  private identify(thing: object): number {
    if (!this.identities.has(thing)) this.identities.set(thing, this.identities.size);
    return this.identities.get(thing) as number;
  }
}

function evensLanes(node: GraphNode): boolean {
  return node.op === "sumLanes" || (node.op === "shuffle" && node.lanes.every((lane) => lane === node.lanes[0]));
}

function variedSteps({ steps, states, writes }: Omit<Plan, "varied">, polyphonic: boolean): Set<Step> {
  if (!polyphonic && !steps.some(({ node }) => node.op === "pack")) return new Set();
  const users = steps.map((): Step[] => []);
  for (const step of steps) {
    for (let i = 0; i < step.args.length; i++) users[step.args[i].id].push(step);
    if (step.node.op === "read") users[(writes.get(step.node.memory) as Step).id].push(step);
  }
  for (const [state, { initial, next }] of states) for (const source of [initial, next]) users[source.id].push(state);
  const varied = new Set(steps.filter(({ node }) => node.op === "pack" || (node.op === "input" && polyphonic)));
  for (const step of varied) for (const user of users[step.id]) if (!evensLanes(user.node)) varied.add(user);
  return varied;
}

/** Orders everything that the outputs depend on, and infers its rate. */
export function* lower(graph: Graph): Stepwise<Plan> {
  const lowering = new Lowering();
  function* audio(node: GraphNode): Stepwise<Step> {
    return lowering.atAudioRate(yield* lowering.lower(node));
  }
  const outputs: Step[] = [];
  for (const output of graph.outputs) outputs.push(yield* audio(output));
  const monitor = yield* audio(graph.monitor);
  const states = new Map<Step, { initial: Step; next: Step }>();
  const writes = new Map<Memory, Step>();
  // The list grows as it is walked: what feeds a state or a memory can hold further states and memories.
  for (const step of lowering.steps) {
    const { node } = step;
    if (node.op === "read" && !writes.has(node.memory)) writes.set(node.memory, yield* audio(node.memory.input));
    if (node.op !== "state") continue;
    const initial = yield* lowering.lower(node.initial);
    const next = yield* node.perTick ? lowering.lower(node.next) : audio(node.next);
    if (initial.rate > Rate.onChange) {
      throw new WindwireError("bad-model", "a state's initial value must not depend on another state or on audio");
    }
    if (next.rate > step.rate)
      throw new WindwireError("bad-model", "a control-rate state cannot follow an audio signal");
    states.set(step, { initial, next });
  }
  const plan = { steps: lowering.steps, states, writes, outputs, monitor };
  yield;
  return { ...plan, varied: variedSteps(plan, graph.polyphonic) };
}
