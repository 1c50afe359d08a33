import { type CompiledModel, type CompiledParam, GESTURES } from "../model/compiled.ts";
import type { Channel } from "./channel.ts";

/** A model's parameter settings, and what a channel's gestures make of them. */
export class ParamValues {
  readonly values: Float32Array;
  /** What the host gave last. */
  private readonly given: Float64Array;
  readonly params: readonly CompiledParam[];
  /** The parameter that each gesture moves, or -1. */
  private readonly moved: Int32Array;

  constructor(model: CompiledModel) {
    this.params = model.params;
    this.values = new Float32Array(model.params.length).fill(NaN);
    this.given = new Float64Array(model.params.length).fill(NaN);
    this.moved = Int32Array.from(GESTURES, (gesture) =>
      model.kind === "instrument" ? (model.gestures[gesture] ?? -1) : -1,
    );
  }

  /** Takes a value from the host, unless it is the one that the host gave last. Returns true if the setting changed. */
  give(index: number, value: number): boolean {
    if (index >= this.values.length || value === this.given[index] || Number.isNaN(value)) return false;
    this.given[index] = value;
    return this.set(index, value);
  }

  /** Sets a parameter to a part of its range, from 0 to 1. Returns true if the setting changed. */
  move(index: number, amount: number): boolean {
    const { min, max } = this.params[index];
    return this.set(index, min + (max - min) * amount);
  }

  /** Keeps the value within range, since automation can carry anything. */
  private set(index: number, value: number): boolean {
    const { min, max, discrete } = this.params[index];
    const before = this.values[index];
    this.values[index] = Math.min(max, Math.max(min, discrete ? Math.round(value) : value));
    return this.values[index] !== before;
  }

  /**
   * Controllers that rest at zero (modulation, pressure) raise the parameter from its setting to its maximum.
   * The others take it over, across its whole range.
   */
  played(index: number, channel: Channel, keyPressure: number): number {
    const { min, max } = this.params[index];
    let value = this.values[index];
    let raised = 0;
    for (let gesture = 0; gesture < GESTURES.length; gesture++) {
      const amount = Math.max(channel.gestures[gesture], GESTURES[gesture] === "pressure" ? keyPressure : -1);
      if (this.moved[gesture] !== index || amount < 0) continue;
      if (GESTURES[gesture] === "modulation" || GESTURES[gesture] === "pressure") raised = Math.max(raised, amount);
      else value = min + (max - min) * amount;
    }
    return value + (max - value) * raised;
  }
}
