/** For most of a note no passing sound is active, and the work behind them can be left out. */
import type { GraphNode } from "../graph.ts";
import { identityOf, type Plan, Rate, type Step } from "./lower.ts";

export interface PassingPlans {
  /** The whole plan, in which what serves only passing sounds stands still while none is active. */
  readonly whole: Plan;
  /** The same without that work. It gives the same samples for as long as none is. */
  readonly lean: Plan;
  /** A state of `whole` that is above 0 if a passing sound was active on the last sample. */
  readonly stirring: Step;
}

/** The plan without the steps that neither an output nor a memory depends on. */
function pruned(plan: Plan): Plan {
  const live = new Set([...plan.outputs, plan.monitor, ...plan.writes.values()]);
  for (const step of live) {
    const next = plan.states.get(step)?.next;
    for (const source of next ? [next] : step.args) live.add(source);
  }
  return { ...plan, steps: plan.steps.filter((step) => live.has(step)) };
}

function silenced(plan: Plan, zero: Step): Plan {
  const changed = new Map<Step, Step>();
  const now = (step: Step): Step => changed.get(step) ?? step;
  const varied = new Set(plan.varied);
  const steps = plan.steps.flatMap((step) => {
    if (step.node.op !== "passing" && !step.args.some((arg) => changed.has(arg))) return step;
    const args = step.args.map(now);
    const same = step.node.op === "passing" ? zero : identityOf(step.node, args);
    changed.set(step, same ?? { ...step, args });
    if (!same && varied.has(step)) varied.add(now(step));
    return same ? [] : now(step);
  });
  return pruned({
    steps,
    states: new Map([...plan.states].map(([state, { initial, next }]) => [state, { initial, next: now(next) }])),
    writes: new Map([...plan.writes].map(([memory, input]) => [memory, now(input)])),
    outputs: plan.outputs.map(now),
    monitor: now(plan.monitor),
    varied,
  });
}

/** Returns nothing for a plan with no passing sound. */
export function splitPassing(plan: Plan): PassingPlans | undefined {
  const actives = new Set(plan.steps.filter(({ node }) => node.op === "passing").map(({ args }) => args[1]));
  if (!actives.size) return undefined;
  const steps = [...plan.steps];
  const add = (node: GraphNode, args: readonly Step[], rate: number = Rate.audio): Step =>
    steps[steps.push({ id: steps.length, node, args, rate }) - 1];
  const zero = add({ op: "constant", value: 0 }, [], Rate.constant);
  const lean = silenced(plan, zero);
  const kept = new Set(lean.steps);
  const any = [...actives].reduce((a, b) => add({ op: "max", args: [] }, [a, b]));
  const states = new Map(plan.states);
  const idle = new Set([...states.keys()].filter((state) => state.rate === Rate.audio && !kept.has(state)));
  // Where no sound can start or end within a loop, those states may run on through it, and are just not saved.
  const isSteady = [...actives].every(({ node }) => node.op === "hold");
  for (const [state, { initial, next }] of plan.states) {
    if (!idle.has(state)) continue;
    if (isSteady) states.set(state, { initial, next, savedWhile: any });
    else states.set(state, { initial, next: add({ op: "choose", args: [] }, [zero, any, next, state]) });
  }
  const stirring = add({ op: "state", perTick: false, initial: zero.node, next: any.node }, []);
  states.set(stirring, { initial: zero, next: any });
  return { whole: { ...plan, steps, states }, lean, stirring };
}
