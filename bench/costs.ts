/** How the cost behaves: with more voices, in a tail, at rest, at its worst, and before the first note. */
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { defineEffect } from "windwire/model";
import { applyEffect, inputImpedance, type Instrument, instruments, readBore } from "windwire/core";
import { eventOf } from "../src/music/midi/decode.ts";
import { synthEngine } from "../src/host/render/notes.ts";
import { newBlock } from "../src/host/render/offline.ts";
import { keysOf } from "./matches.ts";
import { BLOCK, lapOf, race, SAMPLE_RATE } from "./race.ts";
import { windwireContestant } from "./windwire.ts";

const guitar = instruments["guitar-steel"];

export async function printScaling(): Promise<void> {
  const counts = [16, 32, 64, 128];
  const idle = { ...windwireContestant(guitar, [60]), strike: (): void => {} };
  const times = await race([
    ...counts.map((voices) => lapOf(windwireContestant(guitar, keysOf(guitar, voices)), voices)),
    lapOf(idle, 0),
  ]);
  console.log(
    `\nguitar-steel at ${counts.join(", ")} voices: ${counts.map((voices, i) => (times[i] / voices).toFixed(2)).join(", ")} ns per voice`,
  );
  console.log(`idle: ${((100 * times[4]) / times[1]).toFixed(2)} % of 32 voices`);

  // With these settings the treble soon dies away to nothing, while the first partial keeps each voice awake.
  const [attack, tail] = [0, 1].map(() =>
    windwireContestant(guitar, keysOf(guitar, 32), { trebleDecay: 0.02, decay: 20, bridgeImpedance: 1e4 }),
  );
  const late = (): void => {
    tail.strike();
    for (let block = 0; block < (2 * SAMPLE_RATE) / BLOCK; block++) tail.block();
  };
  const [early, dying] = await race([lapOf(attack, 32), lapOf({ ...tail, strike: late }, 32)]);
  console.log(`a tail, 2 s on: ${(dying / early).toFixed(2)} of the attack`);
}

export async function printIdleEffect(): Promise<void> {
  const through = defineEffect({ id: "through", process: (input) => input });
  const sound = Float32Array.from({ length: 10 * SAMPLE_RATE }, (_, n) => Math.sin(n));
  const lap = (): number => {
    const start = performance.now();
    applyEffect(through, [sound, sound], { sampleRate: SAMPLE_RATE });
    return ((performance.now() - start) * BLOCK) / sound.length;
  };
  console.log(`an effect that does nothing, through applyEffect: ${(await race([lap]))[0].toFixed(1)} ns a sample`);
}

/** A new note every 20 ms with the pedal down, on two channels, so that voices are stolen all the time. */
export function printWorstCase(): void {
  const [warmUp, seconds] = [6, 60].map((time) => (time * SAMPLE_RATE) / BLOCK);
  const engine = synthEngine(instruments.piano, { sampleRate: SAMPLE_RATE, voices: 128 });
  const block = newBlock(BLOCK);
  const midi = (...bytes: number[]): void => engine.schedule(eventOf(bytes, 0, engine.frame));
  for (const channel of [0, 1, 2]) midi(0xb0 | channel, 64, 127);
  const times = new Float64Array(warmUp + seconds).map((_, index) => {
    const note = index / 8;
    if (Number.isInteger(note)) midi(0x90 | (note % 3), 21 + ((note * 29) % 64), 90);
    const start = performance.now();
    engine.process(block, BLOCK);
    return ((performance.now() - start) * SAMPLE_RATE) / 1000 / BLOCK;
  });
  const loads = times.subarray(warmUp).toSorted();
  const [mean, worst] = [loads.reduce((a, b) => a + b) / loads.length, loads[Math.floor(0.999 * loads.length)]].map(
    (load) => (100 * load).toFixed(1),
  );
  console.log(
    `${engine.unit.activeVoices} piano voices, pedal down: ${mean} % of real time; 99.9th-percentile block ${worst} % of its budget`,
  );
}

/** The first call counts too, since that is the one that a drag waits for. */
export function printImpedance(): void {
  const times = readdirSync("demo/bores").flatMap((name) => {
    const bore = readBore(readFileSync(`demo/bores/${name}`));
    return bore.fingerings.map(({ name: fingering }) => {
      const start = performance.now();
      inputImpedance(bore, { fingering });
      return performance.now() - start;
    });
  });
  console.log(
    `\none fingering's impedance: ${times.toSorted((a, b) => a - b)[times.length >> 1].toFixed(0)} ms, and ${Math.max(...times).toFixed(0)} ms at most`,
  );
}

export function printStartUp(): void {
  const compileTime = (instrument: Instrument, sampleRate: number): number => {
    const start = performance.now();
    instrument.compile(sampleRate);
    return performance.now() - start;
  };
  const first = compileTime(guitar, SAMPLE_RATE);
  const times = Object.values(instruments).map((each) => ({
    id: each.id,
    time: [1, 2, 3].map((more) => compileTime(each, SAMPLE_RATE + more)).toSorted((a, b) => a - b)[1],
  }));
  const [slowest] = times.toSorted((a, b) => b.time - a.time);
  console.log(
    `\ncompiling: ${slowest.time.toFixed(0)} ms at most (${slowest.id}); ${first.toFixed(0)} ms for the first in a process (guitar-steel)`,
  );

  const sizes = Object.keys(instruments).map((id) => {
    const name = id.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const contents = `import { WaveguideSynth, ${name} } from "windwire"; new WaveguideSynth(${name});`;
    const options = { bundle: true, minify: true, format: "esm", tsconfigRaw: {}, write: false } as const;
    return (
      gzipSync(
        buildSync({ ...options, external: ["tone"], stdin: { contents, resolveDir: "." } }).outputFiles[0].contents,
      ).length / 1000
    );
  });
  console.log(
    `a page with one instrument: ${Math.min(...sizes).toFixed(1)} to ${Math.max(...sizes).toFixed(1)} kB gzipped, Tone aside`,
  );
}
