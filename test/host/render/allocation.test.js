import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** In a process of its own, with so large a young heap that nothing is collected. */
const SCRIPT = `
  import { createRenderer, instruments } from "./dist/core.js";
  const renderer = createRenderer({ slots: [{ instrument: instruments.violin }, { instrument: instruments.organ }] });
  const [left, right] = [new Float32Array(128), new Float32Array(128)];
  for (const key of [60, 64, 67]) renderer.midi([0x90, key, 90]);
  const grown = Array.from({ length: 12 }, () => {
    const before = process.memoryUsage().heapUsed;
    for (let block = 0; block < 4000; block++) renderer.process(left, right);
    return process.memoryUsage().heapUsed - before;
  });
  console.log(JSON.stringify([Math.min(...grown.filter((bytes) => bytes >= 0)) / 4000, Math.max(...left)]));
`;

test("a renderer allocates nothing while it renders", () => {
  const flags = ["--min-semi-space-size=64", "--input-type=module", "--eval", SCRIPT];
  const [bytesPerBlock, peak] = JSON.parse(execFileSync(process.execPath, flags));
  expect([bytesPerBlock < 1, peak > 0]).toEqual([true, true]);
});
