/**
 * Cuts a sample's work into passes, each a short loop over the control period. A processor overlaps the samples of a
 * short loop, and keeps its values in registers. In a long one it waits for each chain of operations in turn.
 */
import { MOST_BUFFERS } from "./program.ts";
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
/** About this part of a knot's longest chain is fed back on the next sample. */
const FED_BACK = 0.6;
const MOST_KNOTS = 60;

/** The instructions in a task, and the cycles until its result is there. */
function costOf(task: Task, { tapOf }: Work): [instructions: number, cycles: number] {
  if (task.kind !== "step") return task.kind === "locate" ? [16, 20] : [5 * task.args.length, 0];
  switch (task.step.node.op) {
    case "state":
      return [0, 0];
    case "read":
      return [2 * (tapOf.get(task.step)?.places ?? 1), 12];
    case "lookup":
      return [20, 30];
    case "div":
    case "sqrt":
      return [1, 13];
    case "choose":
    case "scramble":
    case "sumLanes":
    case "pack":
      return [4, 6];
    default:
      return [1, 3];
  }
}

/** The cuts that make the sum of the passes' estimated cycles least. Returns the index of each pass's first knot. */
function cutsOf(work: Work): number[] {
  const { tasks, knots, taskOf, moving } = work;
  const costs = tasks.map((task) => costOf(task, work));
  const knotOf = new Int32Array(tasks.length);
  knots.forEach((knot, index) => knot.forEach(({ id }) => (knotOf[id] = index)));
  const ready = new Float64Array(tasks.length);
  const counted = new Map<object, number>();
  const least = new Float64Array(knots.length + 1).fill(Infinity);
  const from = new Int32Array(knots.length + 1);
  least[0] = 0;
  for (let first = 0; first < knots.length; first++) {
    let [instructions, kept, chain, feedback] = [0, 0, 0, 0];
    const isNew = (value: object): boolean => counted.get(value) !== first && !!counted.set(value, first);
    for (let last = first; last < Math.min(knots.length, first + MOST_KNOTS); last++) {
      let [earliest, latest] = [Infinity, 0];
      for (const task of knots[last]) {
        const isState = task.kind === "step" && task.step.node.op === "state";
        let start = 0;
        for (const need of task.needs) {
          if (knotOf[need.id] < first) instructions += isNew(need) ? HANDING : 0;
          else if (!isState) start = Math.max(start, ready[need.id]);
        }
        for (const arg of task.args) if (!taskOf.has(arg) && isNew(arg)) kept += moving.has(arg) ? 3 : 1;
        if (isState) kept += 2;
        instructions += costs[task.id][0];
        ready[task.id] = start + costs[task.id][1];
        if (!isState) earliest = Math.min(earliest, start);
        latest = Math.max(latest, ready[task.id]);
      }
      chain = Math.max(chain, latest);
      if (knots[last].length > 1) feedback = Math.max(feedback, FED_BACK * (latest - earliest));
      const all = LOOP + instructions + Math.max(0, kept - REGISTERS);
      const waiting = Math.max(all / WIDTH, feedback, chain * Math.min(1, all / WINDOW));
      const total = least[first] + waiting + (all / WIDTH) * (1 + all / CROWDED);
      if (total >= least[last + 1]) continue;
      least[last + 1] = total;
      from[last + 1] = first;
    }
  }
  const cuts: number[] = [];
  for (let end = knots.length; end > 0; end = from[end]) cuts.unshift(from[end]);
  return cuts;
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
export function passesOf(work: Work): Pass[] {
  const { knots } = work;
  const groups = cutsOf(work).map((first, i, cuts) =>
    knots
      .slice(first, cuts[i + 1])
      .flat()
      .sort((a, b) => a.id - b.id),
  );
  return withBuffers(groups) ?? [{ tasks: work.tasks, takes: new Map(), leaves: new Map() }];
}
