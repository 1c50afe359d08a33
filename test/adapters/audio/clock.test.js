import { expect, test, vi } from "vitest";
import { keepTime } from "../../../src/adapters/audio/clock.ts";

/** A device that renders `baseLatency` seconds at a time. Returns how far the schedule was ahead of each buffer's end. */
function marginsWith(baseLatency) {
  const context = { baseLatency, currentTime: 0, state: "running" };
  let timers = [];
  vi.stubGlobal(
    "ConstantSourceNode",
    class extends EventTarget {
      connect() {}
      disconnect() {}
      start() {}
      stop(time) {
        timers.push({ time, node: this });
      }
    },
  );
  let scheduled = 0;
  keepTime(context, (until) => ((scheduled = until), true));
  return Array.from({ length: 50 }, () => {
    context.currentTime += baseLatency;
    const margin = scheduled - context.currentTime;
    const ended = timers.filter(({ time }) => time <= context.currentTime);
    timers = timers.filter((timer) => !ended.includes(timer));
    for (const { node } of ended) node.dispatchEvent(new Event("ended"));
    return margin;
  });
}

test.each([0.003, 0.02, 0.17, 0.4])("with buffers of %f s, each is scheduled before it is rendered", (baseLatency) => {
  expect(Math.min(...marginsWith(baseLatency))).toBeGreaterThan(0.05);
});
