import type { Stepwise } from "../signal/compiler/stepwise.ts";

/** The milliseconds after which it gives the thread back. */
const SLICE = 5;

/** A message comes sooner than a timer, above all in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** What is left of compiling some models. */
export type Pending = readonly (Stepwise<void> | undefined)[];

/** Does that work between the page's other tasks. */
export async function gradually(pending: Pending): Promise<void> {
  for (const work of pending) {
    for (let done = !work; work && !done;) {
      await nextTask();
      for (const until = performance.now() + SLICE; !done && performance.now() < until;) done = !!work.next().done;
    }
  }
}
