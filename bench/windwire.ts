import type { Instrument } from "windwire/core";
import { synthEngine } from "../src/host/render/notes.ts";
import { newBlock } from "../src/host/render/offline.ts";
import { BLOCK, type Contestant, SAMPLE_RATE } from "./race.ts";

/** The whole engine as the worklet runs it, at the instrument's default settings: events, voices, mixing and body. */
export function windwireContestant(instrument: Instrument, keys: readonly number[], params = {}): Contestant {
  const engine = synthEngine(instrument, { sampleRate: SAMPLE_RATE, voices: keys.length, params });
  const block = newBlock(BLOCK);
  return {
    strike(): void {
      engine.schedule({ type: "releaseAll", frame: engine.frame });
      for (const key of keys) engine.schedule({ type: "note", frame: engine.frame, channel: 0, key, velocity: 0.8 });
    },
    block: () => engine.process(block, BLOCK),
    sounding: () => engine.unit.activeVoices,
  };
}
