/** The race in a browser's worklet. Each contestant has an offline context, which is let run for one lap at a time. */
import { OfflineContext, PluckSynth } from "tone";
import { type Instrument, instruments, WaveguideSynth } from "windwire";
import { keyToHertz } from "../src/base/pitch.ts";
import type { Peer } from "./peer.ts";
import { BLOCK, BLOCKS_PER_LAP, type Lap, race, ROUNDS, SAMPLE_RATE } from "./race.ts";

const LAP_SECONDS = (BLOCKS_PER_LAP * BLOCK) / SAMPLE_RATE;
const STARTS = Array.from({ length: ROUNDS }, (_, lap) => lap * LAP_SECONDS);

async function lapIn(build: (context: OfflineContext, native: OfflineAudioContext) => unknown): Promise<Lap> {
  const native = new OfflineAudioContext(2, (ROUNDS + 1) * BLOCKS_PER_LAP * BLOCK, SAMPLE_RATE);
  const context = new OfflineContext(native as never);
  await build(context, native);
  const stops = [...STARTS, ROUNDS * LAP_SECONDS].map((time) => native.suspend(time));
  void context.render(false);
  await stops.shift();
  return async () => {
    const start = performance.now();
    void native.resume();
    await stops.shift();
    return (performance.now() - start) / BLOCKS_PER_LAP;
  };
}

async function runMatch(id: keyof typeof instruments, peer: Peer, keys: number[]): Promise<number[]> {
  const instrument: Instrument = instruments[id];
  // A held wind or bowed note needs no second strike.
  const strikes = instrument.excitation === "struck" ? STARTS : [0];
  const laps = [
    await lapIn((context) => {
      const synth = new WaveguideSynth(instrument, { context, voices: keys.length }).toDestination();
      for (const time of strikes) synth.triggerAttack(keys.map(keyToHertz), time, 0.8);
    }),
    await lapIn(async (_, native) => {
      await native.audioWorklet.addModule("/peer.js");
      const every = strikes.length > 1 ? BLOCKS_PER_LAP : Infinity;
      new AudioWorkletNode(native, "peer", { processorOptions: { peer, keys, every } }).connect(native.destination);
    }),
  ];
  const plucks = async (context: OfflineContext): Promise<void> => {
    const strings = keys.map(() => new PluckSynth({ context, resonance: 0.99 }).toDestination());
    await (context as unknown as { workletsAreReady(): Promise<void> }).workletsAreReady();
    strings.forEach((string, i) => strikes.forEach((time) => string.triggerAttack(keyToHertz(keys[i]), time)));
  };
  return race(id === "guitar-steel" ? [...laps, await lapIn(plucks)] : laps);
}

Object.assign(globalThis, { runMatch });
