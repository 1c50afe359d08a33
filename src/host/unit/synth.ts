import { SOLE_SLOT } from "../../engine/events.ts";
import { EVERY_NOTE } from "../../engine/mix/filter.ts";
import type { CompiledInstrument } from "../../model/compiled.ts";
import type { RackSetup } from "./protocol.ts";

export interface SynthSetup extends Pick<RackSetup, "tuning"> {
  readonly voices: number;
  readonly values: readonly number[];
  /** Synths with different seeds never move in step. */
  readonly seed?: number;
  readonly limited?: boolean;
}

/** A synth: a rack of one slot that takes every note, with no room. */
export function synthRack(model: CompiledInstrument, { tuning, limited = false, ...played }: SynthSetup): RackSetup {
  const plain = { filter: EVERY_NOTE, mapped: [], transpose: 0, gain: 1, pan: 0, send: 0, effects: [] };
  return { models: [model], slots: [{ id: SOLE_SLOT, model: 0, ...played, ...plain }], effects: [], limited, tuning };
}
