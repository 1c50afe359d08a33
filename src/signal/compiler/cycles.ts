/** `id` is its place in the list of all. */
interface Linked<Task> {
  readonly id: number;
  readonly needs: readonly Task[];
  readonly follows: readonly Task[];
}

/**
 * Gathers the tasks that feed back into each other into cycles, by Tarjan's search for strongly connected components.
 * Each cycle follows those that it depends on. It walks with a stack of its own, since a chain can be longer than the call stack.
 */
export function cyclesOf<Task extends Linked<Task>>(tasks: readonly Task[]): Task[][] {
  const cycles: Task[][] = [];
  const open: Task[] = [];
  /** For each task, 1 more than the lowest place in `open` that it reaches: 0 before it is met, and Infinity once it is in a cycle. */
  const lowest = new Float64Array(tasks.length);
  const path: { task: Task; place: number; edge: number }[] = [];
  const enter = (task: Task): void => {
    path.push({ task, place: open.length, edge: 0 });
    lowest[task.id] = open.push(task);
  };
  for (const root of tasks.toReversed()) {
    if (!lowest[root.id]) enter(root);
    while (path.length) {
      const visit = path[path.length - 1];
      const { task, place, edge } = visit;
      const source = edge < task.needs.length ? task.needs[edge] : task.follows.at(edge - task.needs.length);
      if (source && !lowest[source.id]) {
        enter(source);
      } else if (source) {
        lowest[task.id] = Math.min(lowest[task.id], lowest[source.id]);
        visit.edge++;
      } else {
        path.pop();
        if (lowest[task.id] <= place) continue;
        const cycle = open.splice(place).sort((a, b) => a.id - b.id);
        for (const member of cycle) lowest[member.id] = Infinity;
        cycles.push(cycle);
      }
    }
  }
  return cycles;
}
