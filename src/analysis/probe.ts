/** Holds one note of an instrument's probed voice, and reads what goes on at its exciter. */
import { checkNumber } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { Trial } from "../engine/self-tuning/trial.ts";
import { DEFAULT_SAMPLE_RATE } from "../host/render/notes.ts";
import { Input } from "../model/compiled.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { type ParamValues, resolveParams, steadyParams } from "../model/params.ts";
import { checkSampleRate } from "../model/stage.ts";
import { EXCITER_KINDS, type ExciterKind, PROBED, probing } from "../parts/waveguide/probe.ts";
import type { Program } from "../signal/compiler/program.ts";
import { CONTROL_PERIOD, LANES } from "../signal/graph.ts";

/** One note of an instrument. It is played steadily, with no vibrato or drift. */
export interface NoteConditions {
  /** A MIDI key. The default is the middle of the instrument's range. */
  readonly key?: number;
  /** Those that differ from its defaults. */
  readonly params?: ParamValues;
  /** In Hz. The default is 48000. */
  readonly sampleRate?: number;
}

type Output = (typeof PROBED)[number];

/** The families whose fingers, bows and mallets meet modes, and no waveguide. */
const PERCUSSION = ["bars", "bells", "drums"];
/** In seconds: by then a held note's fingers, lips and throat have come to rest. */
const SETTLING = 0.6;

const programs = new WeakMap<Instrument, Map<number, Program>>();

/** Compiled once for each rate. */
function probedVoice(instrument: Instrument, sampleRate: number): Program {
  const byRate = programs.get(instrument) ?? new Map<number, Program>();
  const program = byRate.get(sampleRate) ?? instrument.compileProbed(checkSampleRate(sampleRate), probing);
  programs.set(instrument, byRate.set(sampleRate, program));
  return program;
}

export class ProbedNote {
  readonly sampleRate: number;
  readonly key: number;
  readonly kind: Exclude<ExciterKind, "mallet">;
  private readonly trial: Trial;

  /** It is left just before the click, if it `isClicked`, and otherwise at its start. */
  constructor(instrument: Instrument, conditions: NoteConditions, velocity: number, isClicked: boolean) {
    const {
      id,
      range: [low, high],
      excitation,
      kit,
    } = checkInstrument(instrument);
    const { key = Math.round((low + high) / 2), params, sampleRate = DEFAULT_SAMPLE_RATE } = conditions;
    [this.key, this.sampleRate] = [checkNumber("key", key, 0, 127), sampleRate];
    resolveParams(instrument, params);
    const values = resolveParams(instrument, { ...params, ...steadyParams(instrument) });
    const none = (why: string): WindwireError =>
      new WindwireError("bad-value", `${id} has no input impedance, since ${why}`);
    if (!instrument.compileProbed) throw none("a packed model cannot be measured: measure it before it is packed");
    if (kit) throw none("its sticks meet drums, and no string or bore");
    this.trial = new Trial(
      { voice: probedVoice(instrument, sampleRate), sampleRate, excitation },
      values,
      Array(LANES).fill(velocity),
    );
    const waiting = isClicked && excitation === "sustained" ? Math.ceil((SETTLING * sampleRate) / CONTROL_PERIOD) : 0;
    const start = (): void =>
      this.trial.start(key, Input.click, Array(LANES).fill(isClicked ? waiting * CONTROL_PERIOD + 1 : 0));
    start();
    const kind = EXCITER_KINDS[this.read(["exciter"], 1).exciter[0] - 1];
    if (kind === "mallet" || PERCUSSION.includes(instrument.family))
      throw none("it is a bar, a bell or a head, and no string or bore");
    if (!kind) throw none("no reed, lips, jet, bow, hammer or plectrum of it meets a string or a bore");
    this.kind = kind;
    start();
    for (let tick = 0; tick < waiting; tick++) this.trial.advance();
  }

  /** The next samples of some outputs. Their count is rounded up to whole control periods. */
  read<Name extends Output>(names: readonly Name[], frames: number): Record<Name, Float32Array> {
    const length = CONTROL_PERIOD * Math.ceil(frames / CONTROL_PERIOD);
    const read = names.map((name) => ({
      name,
      first: PROBED.indexOf(name) * CONTROL_PERIOD,
      samples: new Float32Array(length),
    }));
    for (let at = 0; at < length; at += CONTROL_PERIOD) {
      const output = this.trial.advance(PROBED.length);
      for (const { first, samples } of read)
        for (let i = 0; i < CONTROL_PERIOD; i++) samples[at + i] = output[(first + i) * LANES];
    }
    return Object.fromEntries(read.map(({ name, samples }) => [name, samples])) as Record<Name, Float32Array>;
  }
}
