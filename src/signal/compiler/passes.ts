/**
 * Cuts a sample's work into passes, each a short loop over the control period. A processor overlaps the samples of a
 * short loop, and keeps its values in registers. In a long one it waits for each chain of operations in turn.
 */
import type { Step } from "./lower.ts";
import { MOST_BUFFERS } from "./program.ts";
import type { Stepwise } from "./stepwise.ts";
import type { Task, Work } from "./tasks.ts";

export interface Pass {
  /** Each follows those whose results it takes on the same sample. */
  readonly tasks: readonly Task[];
  /** The results that it takes from earlier passes and leaves for later ones, each with its buffer. */
  readonly takes: ReadonlyMap<Task, number>;
  readonly leaves: ReadonlyMap<Task, number>;
}

/** A rough picture of a processor: instructions in a cycle and in flight, and the vectors that stay in registers. */
const WIDTH = 4;
const WINDOW = 100;
const REGISTERS = 10;
/** In instructions for each sample: to run a loop, and to hand a value from one pass to another. */
const LOOP = 8;
const HANDING = 5;
/** A loop of this many instructions spends as much again on the values that it cannot keep. */
const CROWDED = 450;
/** About this part of a cycle's longest chain is fed back on the next sample. */
const FED_BACK = 0.6;
/** Cuts are tried about this many tasks apart, and no pass has more than so many of those bundles. */
const BUNDLE = 6;
const MOST_BUNDLES = 16;

/** The instructions in a task, and the cycles until its result is there. */
function costOf(task: Task, { tapOf }: Work): { size: number; cycles: number } {
  if (task.kind !== "step")
    return task.kind === "locate" ? { size: 16, cycles: 20 } : { size: 5 * task.args.length, cycles: 0 };
  switch (task.step.node.op) {
    case "state":
      return { size: 0, cycles: 0 };
    case "read":
      return { size: 2 * (tapOf.get(task.step)?.places ?? 1), cycles: 12 };
    case "lookup":
      return { size: 20, cycles: 30 };
    case "div":
    case "sqrt":
      return { size: 1, cycles: 13 };
    case "choose":
    case "scramble":
    case "sumLanes":
    case "pack":
      return { size: 4, cycles: 6 };
    default:
      return { size: 1, cycles: 3 };
  }
}

/** Runs of cycles that are not worth parting, each with at least a few tasks. A large cycle stands alone. */
function bundlesOf(cycles: readonly Task[][]): Task[][] {
  const bundles: Task[][] = [];
  for (const cycle of cycles) {
    const last = bundles.at(-1);
    if (last && last.length < BUNDLE && cycle.length < 2 * BUNDLE) last.push(...cycle);
    else bundles.push([...cycle]);
  }
  return bundles;
}

/** The groups of tasks that make the sum of the passes' estimated cycles least. */
function* groupsOf(work: Work): Stepwise<Task[][]> {
  const { plan, tasks, cycles, taskOf, moving } = work;
  const bundles = bundlesOf(cycles);
  const [bundleOf, tied, ready, taken] = [0, 1, 2, 3].map(() => new Int32Array(tasks.length));
  const held = new Map<Step, number>();
  bundles.forEach((bundle, index) => bundle.forEach(({ id }) => (bundleOf[id] = index)));
  for (const cycle of cycles) for (const { id } of cycle) tied[id] = Number(cycle.length > 1);
  const facts = tasks.map((task) => ({
    ...costOf(task, work),
    isState: task.kind === "step" && plan.states.has(task.step),
    standing: task.args.filter((arg) => !taskOf.has(arg)),
  }));
  const least = new Float64Array(bundles.length + 1).fill(Infinity, 1);
  const from = new Int32Array(bundles.length + 1);

  function tryFrom(first: number): void {
    let [instructions, kept, chain, feedback] = [LOOP, 0, 0, 0];
    for (let last = first; last < Math.min(bundles.length, first + MOST_BUNDLES); last++) {
      let earliest = Infinity;
      for (const { id, needs } of bundles[last]) {
        const { size, cycles, isState, standing } = facts[id];
        let start = 0;
        for (const need of needs) {
          if (bundleOf[need.id] >= first) start = isState ? 0 : Math.max(start, ready[need.id]);
          else if (taken[need.id] !== first) instructions += HANDING;
          taken[need.id] = first;
        }
        for (const arg of standing) {
          if (held.get(arg) !== first) kept += moving.has(arg) ? 3 : 1;
          held.set(arg, first);
        }
        if (isState) kept += 2;
        instructions += size;
        ready[id] = start + cycles;
        chain = Math.max(chain, ready[id]);
        if (!tied[id] || isState) continue;
        earliest = Math.min(earliest, start);
        feedback = Math.max(feedback, FED_BACK * (ready[id] - earliest));
      }
      const all = instructions + Math.max(0, kept - REGISTERS);
      const waiting = Math.max(all / WIDTH, feedback, chain * Math.min(1, all / WINDOW));
      const total = least[first] + waiting + (all / WIDTH) * (1 + all / CROWDED);
      if (total >= least[last + 1]) continue;
      least[last + 1] = total;
      from[last + 1] = first;
    }
  }

  for (let first = 0; first < bundles.length; first++) {
    yield;
    tryFrom(first);
  }
  const groups: Task[][] = [];
  for (let end = bundles.length; end > 0; end = from[end]) {
    const group = ([] as Task[]).concat(...bundles.slice(from[end], end));
    groups.unshift(group.sort((a, b) => a.id - b.id));
  }
  return groups;
}

/** Gives a buffer to each result that crosses from pass to pass, until its last use. Returns nothing if there are too few. */
function withBuffers(groups: readonly Task[][]): Pass[] | undefined {
  const lastUse = new Map<Task, number>();
  groups.forEach((tasks, index) => tasks.forEach(({ needs }) => needs.forEach((need) => lastUse.set(need, index))));
  const free = Array.from({ length: MOST_BUFFERS }, (_, buffer) => MOST_BUFFERS - 1 - buffer);
  const buffers = new Map<Task, number>();
  const passes: Pass[] = [];
  for (const [index, tasks] of groups.entries()) {
    const [takes, leaves] = [new Map<Task, number>(), new Map<Task, number>()];
    for (const { needs } of tasks)
      for (const need of needs) if (buffers.has(need)) takes.set(need, buffers.get(need) as number);
    for (const task of tasks) {
      if ((lastUse.get(task) ?? index) === index) continue;
      const buffer = free.pop();
      if (buffer === undefined) return undefined;
      leaves.set(task, buffer);
      buffers.set(task, buffer);
    }
    for (const [task, buffer] of takes) if (lastUse.get(task) === index) free.push(buffer);
    passes.push({ tasks, takes, leaves });
  }
  return passes;
}

/** However the work is cut, the samples are the same. */
export function* passesOf(work: Work): Stepwise<Pass[]> {
  return withBuffers(yield* groupsOf(work)) ?? [{ tasks: work.tasks, takes: new Map(), leaves: new Map() }];
}
