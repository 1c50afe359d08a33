import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { instruments } from "windwire/core";
import { call, inChromium } from "./browser.ts";
import { faustPeer } from "./faust.ts";
import { printMatches } from "./matches.ts";
import { BLOCK, SAMPLE_RATE } from "./race.ts";

export function raceInChromium(): Promise<void> {
  return inChromium("bench/page.ts", (open, browser) =>
    printMatches(`Chromium ${browser.version().split(".")[0]}'s worklet`, 32, async ({ id }, model, keys) => {
      const page = await open();
      return call<number[]>(page, "runMatch", id, await faustPeer(model), keys).finally(() => page.close());
    }),
  );
}

/** Each instrument is the first of a fresh page, whose script has not yet been optimised. */
export function printHolds(): Promise<void> {
  return inChromium("bench/live-page.ts", async (open) => {
    const holds: [number, number, string][] = [];
    for (const id of Object.keys(instruments)) {
      const page = await open();
      holds.push([...(await call<[number, number]>(page, "holdOfSynth", id)), id]);
      await page.close();
    }
    for (const [i, what] of [
      "longest hold on the page while an instrument is made",
      "time until it is ready",
    ].entries()) {
      const sorted = holds.map((each) => [each[i] as number, each[2]] as const).toSorted(([a], [b]) => b - a);
      console.log(
        `${what}: ${sorted[sorted.length >> 1][0].toFixed(0)} ms in the median, ${sorted[0][0].toFixed(0)} ms at most (${sorted[0][1]})`,
      );
    }
    const hold = await call<number>(await open(), "holdOfPrograms");
    console.log(`longest hold while 32 programs first sound in a rack: ${hold.toFixed(0)} ms`);
  });
}

/** The event in Chromium's trace that spans one call of `process`. Its durations are in µs. */
const TRACED = { category: "disabled-by-default-audio-worklet", name: "AudioWorkletProcessor::Process" };

/** Plays each file whole, in real time. */
export function printLive(files: readonly string[]): Promise<void> {
  return inChromium("bench/live-page.ts", async (open, browser) => {
    for (const file of files) {
      const page = await open();
      await call(page, "loadPiece", [...readFileSync(file)]);
      await browser.startTracing(page, { categories: [TRACED.category] });
      await call(page, "playPiece");
      const { traceEvents } = JSON.parse(`${await browser.stopTracing()}`) as {
        traceEvents: { name: string; dur?: number }[];
      };
      const loads = traceEvents
        .flatMap(({ name, dur }) => (name === TRACED.name && dur ? (dur * SAMPLE_RATE) / BLOCK / 1e4 : []))
        .toSorted((a, b) => a - b);
      const [median, high] = [0.5, 0.999].map((part) => loads[Math.floor(part * loads.length)].toFixed(0));
      console.log(
        `${basename(file)}, live: of ${loads.length} blocks the median took ${median} % of its budget, and the 99.9th percentile ${high} %`,
      );
      await page.close();
    }
  });
}
