import type { CompiledEffect } from "../../model/compiled.ts";
import type { Arena } from "../programs/arena.ts";
import { EffectUnit } from "../programs/effect.ts";
import { Fader } from "../programs/fader.ts";
import type { Bus } from "../programs/mixer.ts";

export interface InsertSetup<Model = CompiledEffect> {
  readonly model: Model;
  readonly values: readonly number[];
  readonly wet: number;
}

interface Insert {
  readonly model: CompiledEffect;
  readonly unit: EffectUnit;
  readonly dry: Fader;
  readonly wet: Fader;
  /** False while it fades out. */
  wanted: boolean;
}

function blend({ dry, wet }: Insert, share: number): void {
  dry.aim(1 - share);
  wet.aim(share);
}

/** Effects in a row, which change a bus in place. One that is added or taken away fades. */
export class Chain {
  private inserts: Insert[] = [];
  private pastFaults = 0;
  private readonly arena: Arena;
  private readonly bus: Bus;

  constructor(arena: Arena, bus: Bus) {
    this.arena = arena;
    this.bus = bus;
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
        dry: new Fader(model.sampleRate),
        wet: new Fader(model.sampleRate, 0),
        wanted: true,
      };
      values.forEach((value, index) => insert.unit.setParam(index, value));
      blend(insert, wet);
      insert.wanted = true;
      kept.push(insert);
    }
    before.forEach((old, place) => {
      if (kept.includes(old)) return;
      blend(old, 0);
      old.wanted = false;
      kept.splice(place, 0, old);
    });
    this.inserts = kept;
    if (!sounding) for (const fader of kept.flatMap(({ dry, wet }) => [dry, wet])) fader.jump();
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
      this.inserts[i].dry.tick();
      this.inserts[i].wet.tick();
    }
  }

  render(from: number, to: number): void {
    const { bus, arena } = this;
    for (let index = 0; index < this.inserts.length; index++) {
      const { unit, dry, wet, wanted } = this.inserts[index];
      if (!wanted && wet.isSilent) continue;
      const start = unit.hear(bus, from, to);
      if (start === to) continue;
      arena.mixer.put(bus, bus, start, to, dry);
      arena.mixer.add(unit.output, bus, start, to, wet);
    }
  }
}
