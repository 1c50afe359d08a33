/** What one version of the audio loop has to do for each sample. */
import type { Memory } from "../graph.ts";
import { cyclesOf } from "./cycles.ts";
import { isRamp, type Plan, Rate, type Step } from "./lower.ts";

/** The reads of one memory at one delay, by how much older each is. */
export interface Tap {
  readonly memory: Memory;
  readonly delay: Step;
  readonly reads: (Step | undefined)[];
  /** How many places it reads: one for each lane, or one for all. */
  readonly places: number;
  /** What finds those places, if the delay moves. */
  locating?: Task;
}

type Job =
  | { readonly kind: "step"; readonly step: Step }
  | { readonly kind: "locate"; readonly tap: Tap }
  | { readonly kind: "write"; readonly memory: Memory }
  | { readonly kind: "output" };

export type Task = Job & {
  readonly id: number;
  /** The steps whose values it takes. A state takes its next one, and then any `savedWhile`. */
  readonly args: readonly Step[];
  /** The tasks whose results it takes, and those that only have to have run. */
  readonly needs: Task[];
  readonly follows: Task[];
};

export interface Work {
  readonly plan: Plan;
  readonly tasks: readonly Task[];
  /** As from `cyclesOf`. */
  readonly cycles: readonly Task[][];
  readonly taskOf: ReadonlyMap<Step, Task>;
  readonly tapOf: ReadonlyMap<Step, Tap>;
  /** The ramps that move. Like audio inputs, they cost too little to be tasks, and are made wherever they are needed. */
  readonly moving: ReadonlySet<Step>;
}

function tapsOf({ steps, varied }: Plan): Map<Step, Tap> {
  const byMemory = new Map<Memory, Tap[]>();
  const tapOf = new Map<Step, Tap>();
  for (const step of steps) {
    if (step.node.op !== "read") continue;
    const { memory, older } = step.node;
    const [delay] = step.args;
    const taps = byMemory.get(memory) ?? [];
    let tap = taps.find((known) => known.delay === delay);
    if (!tap) taps.push((tap = { memory, delay, reads: [], places: varied.has(delay) ? 4 : 1 }));
    tap.reads[older] = step;
    byMemory.set(memory, taps);
    tapOf.set(step, tap);
  }
  return tapOf;
}

/** The ramps that `moves` denies are taken to stand still. What follows from them alone is no task. */
export function workOf(plan: Plan, moves: (ramp: Step) => boolean): Work {
  const tasks: Task[] = [];
  const taskOf = new Map<Step, Task>();
  const tapOf = tapsOf(plan);
  const moving = new Set<Step>();
  const add = (job: Job, args: readonly Step[]): Task => {
    tasks.push({ id: tasks.length, args, needs: [], follows: [], ...job });
    return tasks[tasks.length - 1];
  };
  const changes = (step: Step): boolean => taskOf.has(step) || moving.has(step) || step.node.op === "audioInput";

  for (const step of plan.steps) {
    if (step.rate !== Rate.audio) continue;
    const { node, args } = step;
    const tap = tapOf.get(step);
    const { next, savedWhile } = plan.states.get(step) ?? {};
    if (tap && changes(tap.delay)) tap.locating ??= add({ kind: "locate", tap }, args);
    if (isRamp(node) && moves(step)) moving.add(step);
    else if (next) taskOf.set(step, add({ kind: "step", step }, savedWhile ? [next, savedWhile] : [next]));
    else if (tap || args.some(changes)) taskOf.set(step, add({ kind: "step", step }, tap?.locating ? [] : args));
  }
  const writes = new Map([...plan.writes].map(([memory, input]) => [memory, add({ kind: "write", memory }, [input])]));
  add({ kind: "output" }, [...plan.outputs, plan.monitor]);

  for (const task of tasks) {
    for (const arg of task.args) if (taskOf.has(arg)) task.needs.push(taskOf.get(arg) as Task);
    const tap = task.kind === "step" && tapOf.get(task.step);
    if (!tap) continue;
    if (tap.locating) task.needs.push(tap.locating);
    task.follows.push(writes.get(tap.memory) as Task);
    // A tap's reads follow each other, which keeps them together.
    tap.reads.forEach((read) => read && task.follows.push(taskOf.get(read) as Task));
  }
  return { plan, tasks, cycles: cyclesOf(tasks), taskOf, tapOf, moving };
}
