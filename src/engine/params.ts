import { type CompiledModel, type CompiledParam, GESTURES } from "../model/compiled.ts";
import type { Channel } from "./channel.ts";

/** A model's parameter settings, and what a channel's gestures make of them. */
export class ParamValues {
  readonly values: Float32Array;
  private readonly params: readonly CompiledParam[];
  /** The parameter that each gesture moves, or -1. */
  private readonly moved: Int32Array;

  constructor(model: CompiledModel) {
    this.params = model.params;
    this.values = new Float32Array(model.params.length).fill(NaN);
    this.moved = Int32Array.from(GESTURES, (gesture) =>
      model.kind === "instrument" ? (model.gestures[gesture] ?? -1) : -1,
    );
  }

  /** Keeps the value within range, since automation can carry anything. Returns true if the setting changed. */
  set(index: number, value: number): boolean {
    if (index >= this.values.length || value === this.values[index] || Number.isNaN(value)) return false;
    const { min, max, discrete } = this.params[index];
    const before = this.values[index];
    this.values[index] = Math.min(max, Math.max(min, discrete ? Math.round(value) : value));
    return this.values[index] !== before;
  }

  /**
   * Controllers that rest at zero (modulation, pressure) raise the parameter from its setting to its maximum.
   * The others take it over, across its whole range.
   */
  played(index: number, channel: Channel): number {
    const { min, max } = this.params[index];
    let value = this.values[index];
    let raised = 0;
    for (let gesture = 0; gesture < GESTURES.length; gesture++) {
      const amount = channel.gestures[gesture];
      if (this.moved[gesture] !== index || amount < 0) continue;
      if (GESTURES[gesture] === "modulation" || GESTURES[gesture] === "pressure") raised = Math.max(raised, amount);
      else value = min + (max - min) * amount;
    }
    return value + (max - value) * raised;
  }
}
