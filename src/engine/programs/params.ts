import { type CompiledModel, type CompiledParam, GESTURES, SOUND_GESTURES } from "../../model/compiled.ts";
import type { Channel } from "../channel.ts";

/** General MIDI 2's range of modulation until one is sent, in cents. */
const USUAL_MODULATION = 50;

/** How far a sound controller moves each of a General MIDI program's times, either way. */
const TIME_OCTAVES: Readonly<Record<string, number>> = { attack: 3, decay: 2, release: 3.5 };

/** The vibrato that the whole modulation wheel adds to a General MIDI program. */
export function wheelCents({ modulationRange }: Channel): number {
  return modulationRange >= 0 ? modulationRange : USUAL_MODULATION;
}

/** From `setting` at an amount of a half, to each end of its reach. A range of over a decade is crossed by ratios. */
function eitherWay({ min, max, reach }: CompiledParam, setting: number, amount: number): number {
  const furthest = reach[amount < 0.5 ? 0 : 1];
  const rises = amount < 0.5 === reach[0] > reach[1];
  const end = rises ? Math.max(setting, furthest) : Math.min(setting, furthest);
  const part = Math.abs(2 * amount - 1);
  return min > 0 && max > 10 * min ? setting * (end / setting) ** part : setting + (end - setting) * part;
}

/** A model's parameter settings, and what a channel's gestures make of them. */
export class ParamValues {
  readonly values: Float32Array;
  /** What the host gave last. */
  readonly given: Float64Array;
  readonly params: readonly CompiledParam[];
  /** True if a General MIDI program chose the model. Its wheel is then for vibrato alone, and its brightness is a tone control. */
  isProgram = false;
  /** The parameter for the depth of the model's own vibrato, or -1. */
  readonly vibrato: number;
  /** The parameter that each gesture moves, or -1. */
  private readonly moved: Int32Array;

  constructor(model: CompiledModel) {
    this.params = model.params;
    this.values = new Float32Array(model.params.length).fill(NaN);
    this.given = new Float64Array(model.params.length).fill(NaN);
    this.moved = Int32Array.from(GESTURES, (gesture) =>
      model.kind === "instrument" ? (model.gestures[gesture] ?? -1) : -1,
    );
    const [depth, rate] = [this.moved[GESTURES.indexOf("modulation")], this.moved[GESTURES.indexOf("vibratoRate")]];
    this.vibrato = rate >= 0 && model.params[depth]?.inCents ? depth : -1;
  }

  /** Takes a value from the host, unless it is the one that the host gave last. Returns true if the setting changed. */
  give(index: number, value: number): boolean {
    if (index >= this.values.length || value === this.given[index] || Number.isNaN(value)) return false;
    this.given[index] = value;
    return this.set(index, value);
  }

  /** Goes back to the value that the host gave last. Returns true if the setting changed. */
  restore(index: number): boolean {
    return this.set(index, this.given[index]);
  }

  /** Sets a parameter to a part of its range, from 0 to 1. Returns true if the setting changed. */
  move(index: number, amount: number): boolean {
    const { min, max } = this.params[index];
    return this.set(index, min + (max - min) * amount);
  }

  /** Returns true if the setting changed. It keeps the value within range, since automation can carry anything. */
  set(index: number, value: number): boolean {
    const { min, max, discrete } = this.params[index];
    const before = this.values[index];
    this.values[index] = Math.min(max, Math.max(min, discrete ? Math.round(value) : value));
    return this.values[index] !== before;
  }

  /** The index of the parameter that a gesture moves, or -1. */
  movedBy(gesture: number): number {
    return this.moved[gesture];
  }

  /**
   * Sound controllers move the parameter either way from its setting. Those that rest at zero (modulation, pressure)
   * raise it from there to its maximum. Breath takes it over, across its whole range.
   */
  played(index: number, channel: Channel, keyPressure: number): number {
    const param = this.params[index];
    const { min, max } = param;
    let value = this.values[index];
    let raised = 0;
    for (let gesture = 0; gesture < GESTURES.length; gesture++) {
      if (this.moved[gesture] !== index) continue;
      const name = GESTURES[gesture];
      const amount = Math.max(channel.gestures[gesture], name === "pressure" ? keyPressure : -1);
      if (amount < 0) continue;
      if (
        this.isProgram &&
        ((name === "timbre" && !channel.perNote) || (name === "vibratoDepth" && index !== this.vibrato))
      )
        continue;
      if (this.isProgram && name in TIME_OCTAVES)
        value = Math.min(max, Math.max(min, value * 2 ** ((2 * amount - 1) * TIME_OCTAVES[name])));
      else if (gesture < SOUND_GESTURES.length) value = eitherWay(param, value, amount);
      else if (name === "modulation" && this.isProgram)
        value += index === this.vibrato ? amount * wheelCents(channel) : 0;
      else if (name === "modulation" && channel.modulationRange >= 0) {
        if (param.inCents) value += amount * channel.modulationRange;
        else raised = Math.min(1, (amount * channel.modulationRange) / USUAL_MODULATION);
      } else if (name === "modulation" || name === "pressure") raised = Math.max(raised, amount);
      else value = min + (max - min) * amount;
    }
    return value + (max - value) * raised;
  }
}
