import type { CompiledEffect } from "../../model/compiled.ts";
import type { Arena } from "../programs/arena.ts";
import { EffectUnit } from "../programs/effect.ts";
import type { Block } from "../engine.ts";
import { newBus, Ramp } from "../programs/fader.ts";

export interface InsertSetup<Model = CompiledEffect> {
  readonly model: Model;
  readonly values: readonly number[];
  readonly wet: number;
}

interface Insert {
  readonly model: CompiledEffect;
  readonly unit: EffectUnit;
  readonly wet: Ramp;
  /** False while it fades out. */
  wanted: boolean;
}

/** Effects in a row, which change a bus in place. One that is added or taken away fades. */
export class Chain {
  private inserts: Insert[] = [];
  private pastFaults = 0;
  private readonly arena: Arena;
  private readonly bus: Block;
  private readonly changed: Block;

  constructor(arena: Arena, bus: Block) {
    this.arena = arena;
    this.bus = bus;
    this.changed = newBus([bus.left, bus.right]);
  }

  get isEmpty(): boolean {
    return this.inserts.length === 0;
  }

  get asleep(): boolean {
    for (let i = 0; i < this.inserts.length; i++) if (!this.inserts[i].unit.asleep) return false;
    return true;
  }

  get faults(): number {
    return this.inserts.reduce((total, { unit }) => total + unit.faults, this.pastFaults);
  }

  /** Allocates. An effect that stays keeps its sound. While nothing is `sounding`, nothing needs to fade. */
  configure(setups: readonly InsertSetup[], sounding: boolean): void {
    const before = this.inserts;
    const kept: Insert[] = [];
    for (const { model, values, wet } of setups) {
      const insert = before.find((old) => old.model === model && !kept.includes(old)) ?? {
        model,
        unit: new EffectUnit(model, this.arena, values),
        wet: new Ramp(model.sampleRate, 0),
        wanted: true,
      };
      values.forEach((value, index) => insert.unit.setParam(index, value));
      insert.wet.target = wet;
      insert.wanted = true;
      kept.push(insert);
    }
    before.forEach((old, place) => {
      if (kept.includes(old)) return;
      old.wet.target = 0;
      old.wanted = false;
      kept.splice(place, 0, old);
    });
    this.inserts = kept;
    if (!sounding) for (const { wet } of kept) wet.jump();
  }

  /** Frees the effects that have faded out. Not for use while rendering. */
  sweep(all = false): void {
    const gone = this.inserts.filter(({ wanted, wet }) => all || (!wanted && wet.isSilent));
    for (const { unit } of gone) {
      this.pastFaults += unit.faults;
      unit.dispose();
    }
    if (gone.length) this.inserts = this.inserts.filter((insert) => !gone.includes(insert));
  }

  review(frames: number): void {
    for (let i = 0; i < this.inserts.length; i++) this.inserts[i].unit.review(frames);
  }

  tick(): void {
    for (let i = 0; i < this.inserts.length; i++) {
      this.inserts[i].unit.tick();
      this.inserts[i].wet.tick();
    }
  }

  render(from: number, to: number): void {
    const { bus, changed } = this;
    for (let index = 0; index < this.inserts.length; index++) {
      const { unit, wet, wanted } = this.inserts[index];
      if (!wanted && wet.isSilent) continue;
      const isAllWet = wet.value === 1 && wet.slope === 0;
      unit.replace(isAllWet ? bus : changed, changed.input, from, to);
      if (isAllWet) continue;
      const { left, right } = bus;
      const { left: wetLeft, right: wetRight } = changed;
      const { value, slope } = wet;
      for (let i = from; i < to; i++) {
        const share = value + slope * i;
        left[i] = left[i] * (1 - share) + wetLeft[i] * share;
        right[i] = right[i] * (1 - share) + wetRight[i] * share;
      }
    }
  }
}
