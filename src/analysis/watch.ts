import { Arena } from "../engine/programs/arena.ts";
import { Engine } from "../engine/engine.ts";
import { checkKeys, checkNumber, checkWhole } from "../base/checks.ts";
import { RackUnit } from "../host/unit/rack-unit.ts";
import { synthRack } from "../host/unit/synth.ts";
import type { CompiledInstrument, Layout } from "../model/compiled.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { type ParamValues, resolveParams } from "../model/params.ts";
import { DEFAULT_SAMPLE_RATE } from "../host/render/notes.ts";
import { newBlock } from "../host/render/offline.ts";
import { CONTROL_PERIOD } from "../signal/graph.ts";

/** Seconds of each delay line's input that are kept: more than any built-in line holds. */
const HISTORY = 0.15;

/** The waves along a string or bore at one moment, at even steps of travel time from left to right. */
export interface Picture {
  /** What the waves are of: pressure in a bore, and velocity on a string. */
  readonly waves: "pressure" | "velocity";
  /** The wave that travels to the right. */
  readonly rightward: Float32Array;
  /** The wave that travels to the left. The two add up to what is there. */
  readonly leftward: Float32Array;
  /** Where the exciter is, from 0 at the left to 1 at the right. */
  readonly exciter: number;
  /** Where waveguides meet, on the same scale. */
  readonly joints: readonly number[];
}

/** One note of an instrument, run at any pace, so that the waves in its delay lines can be looked at. */
export class Watch<Name extends string = string> {
  /** In Hz. */
  readonly sampleRate: number;
  private readonly instrument: Instrument<Name>;
  private readonly compiled: CompiledInstrument;
  private readonly layout: Layout | undefined;
  private readonly arena = new Arena();
  private readonly block = newBlock(CONTROL_PERIOD);
  /** For each waveguide, three rings: what was sent in at each end, and its length. The last is the exciter's motion. */
  private readonly rings: Float32Array[];
  private values: number[];
  private engine: Engine<RackUnit> | undefined;
  /** In samples since the note began. It need not be whole, and the engine is always a little ahead of it. */
  private time = 0;

  /**
   * @example
   * const watch = new Watch(violin).strike(62, 0.8).advance(0.5);
   * const { rightward, leftward } = watch.picture(200);
   */
  constructor(
    instrument: Instrument<Name>,
    options: { readonly sampleRate?: number; readonly params?: ParamValues<NoInfer<Name>> } = {},
  ) {
    checkKeys("option", options, ["sampleRate", "params"]);
    this.instrument = checkInstrument(instrument);
    this.sampleRate = options.sampleRate ?? DEFAULT_SAMPLE_RATE;
    this.values = resolveParams(instrument, options.params);
    this.compiled = instrument.compileWatched(this.sampleRate);
    this.layout = this.compiled.layout;
    this.rings = Array.from(
      { length: 3 * (this.layout?.lumped.length ?? 0) + 1 },
      () => new Float32Array(Math.ceil(HISTORY * this.sampleRate)),
    );
  }

  /** Starts a note from rest, in place of any other. */
  strike(key: number, velocity = 0.8): this {
    const note = {
      type: "note",
      frame: 0,
      channel: 0,
      key: checkNumber("key", key, 0, 127),
      velocity: checkNumber("velocity", velocity, 0, 1),
    } as const;
    this.engine?.unit.dispose();
    this.engine = new Engine(
      new RackUnit(this.sampleRate, this.arena).configure(synthRack(this.compiled, { voices: 1, values: this.values })),
    );
    this.engine.schedule(note);
    for (const ring of this.rings) ring.fill(0);
    this.time = 0;
    return this.advance(0);
  }

  /** Lets go of the key. */
  release(): this {
    this.engine?.schedule({ type: "releaseAll", frame: 0 });
    return this;
  }

  /** Sets the parameters that are given, and the others to their defaults. */
  set(params: ParamValues<Name>): this {
    this.values = resolveParams(this.instrument, params);
    this.values.forEach((value, index) => this.engine?.unit.setParam(index, value));
    return this;
  }

  /** Runs on by up to 60 s, which may be less than a sample. */
  advance(seconds: number): this {
    this.time += checkNumber("seconds", seconds, 0, 60, "s") * this.sampleRate;
    while (this.engine && this.engine.frame <= this.time + 1) this.runPeriod(this.engine);
    return this;
  }

  /**
   * What the exciter is doing: the gap of a reed, of lips or of vocal folds, a jet's place from -1 to 1 across its edge, a
   * bow's speed, a pick's grip from 0 to 1, or the squeeze of a hammer's felt, which is below 0 once it has left.
   */
  get motion(): number {
    return this.sample(this.rings.length - 1, 0);
  }

  /** Undefined before the first note, and for a model that draws nothing. */
  picture(points = 200): Picture | undefined {
    const { layout } = this;
    if (!layout || !this.engine) return undefined;
    const lengths = this.lengths();
    const sides = [[...lengths.keys()].slice(0, layout.onLeft), [...lengths.keys()].slice(layout.onLeft)];
    const [left, right] = sides.map((guides) => guides.reduce((total, guide) => total + lengths[guide], 0));
    const [rightward, leftward] = [0, 1].map(() => new Float32Array(checkWhole("points", points, 2, 4096)));
    for (let point = 0; point < points; point++) {
      const place = (point / (points - 1)) * (left + right) - left;
      const [away, back] = this.wavesAt(sides[place < 0 || !right ? 0 : 1], lengths, Math.abs(place));
      [rightward[point], leftward[point]] = place < 0 || !right ? [back, away] : [away, back];
    }
    const joints = sides.flatMap((guides, side) => {
      let reach = 0;
      return guides.slice(0, -1).map((guide) => (left + (side ? 1 : -1) * (reach += lengths[guide])) / (left + right));
    });
    return { waves: layout.waves, rightward, leftward, exciter: left / (left + right), joints };
  }

  /** The same for each waveguide by itself, in the order drawn: for a patch, its guides, each from `from` to `to`. */
  pictures(points = 48): Pick<Picture, "rightward" | "leftward">[] {
    checkWhole("points", points, 2, 4096);
    const lengths = this.engine ? this.lengths() : [];
    return lengths.map((length, guide) => {
      const waves = Array.from({ length: points }, (_, i) =>
        this.wavesAt([guide], lengths, (length * i) / (points - 1)),
      );
      return {
        rightward: Float32Array.from(waves, ([away]) => away),
        leftward: Float32Array.from(waves, ([, back]) => back),
      };
    });
  }

  /** In samples, one way. */
  private lengths(): number[] {
    const lumped = this.layout?.lumped ?? [];
    return lumped.map((isLumped, guide) => Math.max(1e-3, this.sample(3 * guide + 2, 0)) / (isLumped ? 2 : 1));
  }

  /** The waves that travel away from the exciter and back to it, `distance` samples from it. */
  private wavesAt(guides: readonly number[], lengths: readonly number[], distance: number): [number, number] {
    // A lumped waveguide hands its wave on at once, so all beyond it runs early by its length.
    let [along, early] = [distance, 0];
    for (const guide of guides) {
      const length = lengths[guide];
      const farEnd = early + (this.layout?.lumped[guide] ? length : 0);
      if (along <= length || guide === guides.at(-1))
        return [this.sample(3 * guide, early + along), this.sample(3 * guide + 1, farEnd + length - along)];
      [along, early] = [along - length, farEnd];
    }
    return [0, 0];
  }

  private sample(index: number, ago: number): number {
    const ring = this.rings[index];
    const [time, whole] = [this.time - ago, Math.floor(this.time - ago)];
    if (whole < 0) return 0;
    return ring[whole % ring.length] * (whole + 1 - time) + ring[(whole + 1) % ring.length] * (time - whole);
  }

  private runPeriod(engine: Engine<RackUnit>): void {
    const { frame } = engine;
    engine.process(this.block, CONTROL_PERIOD);
    const { stage, floats } = engine.unit.slots.strips[0].voices.body;
    const first =
      (stage.shared + stage.program.audioInputsAt) / 4 +
      (stage.program.audioInputs - this.rings.length) * CONTROL_PERIOD;
    this.rings.forEach((ring, index) => {
      // A silent voice keeps its lengths.
      const resting = index % 3 === 2 ? ring[(frame + ring.length - 1) % ring.length] : 0;
      for (let i = 0; i < CONTROL_PERIOD; i++)
        ring[(frame + i) % ring.length] = engine.unit.activeVoices
          ? floats[first + index * CONTROL_PERIOD + i]
          : resting;
    });
  }
}
