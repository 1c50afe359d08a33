import { checkKeys, checkNumber, checkWhole, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { Engine } from "../../engine/engine.ts";
import { DEFAULT_VOICES, MOST_VOICES, SOLE_SLOT } from "../../engine/events.ts";
import { Arena } from "../../engine/programs/arena.ts";
import { checkInstrument, type Instrument } from "../../model/instrument.ts";
import { type Choices, type ParamValues, resolveParams } from "../../model/params.ts";
import { pitchesOf, type Tuning } from "../../music/tuning/tuning.ts";
import type { RackSetup } from "../unit/protocol.ts";
import { RackUnit } from "../unit/rack-unit.ts";
import { synthRack } from "../unit/synth.ts";
import { collect, LONGEST_SECONDS, renderFrames, type Rendering, renderWhole } from "./offline.ts";

export const DEFAULT_SAMPLE_RATE = 48000;

/** The most samples in each channel of a render that is returned in memory: 93 minutes at 48 kHz, and 2 GB in all. */
const MOST_FRAMES_IN_MEMORY = 2 ** 28;

/** A note for `render`. */
export interface RenderNote {
  /** A MIDI key from 0 to 127, not necessarily whole. */
  readonly key: number;
  /** When it starts, in seconds. The default is 0. */
  readonly time?: number;
  /** For how long its key is held, in seconds. */
  readonly duration: number;
  /** From 0 to 1. The default is 0.8. */
  readonly velocity?: number;
}

/** How an instrument is set up, where there is no audio context. */
export interface SynthOptions<Name extends string, Chosen extends Choices = Choices> {
  /** In Hz. The default is 48000. */
  readonly sampleRate?: number;
  /** From 1 to 128. The default is 32 for notes, and 128 for each instrument of a MIDI file. */
  readonly voices?: number;
  /** Those that differ from the instrument's defaults. */
  readonly params?: ParamValues<Name, Chosen>;
  /** The default is equal temperament at 440 Hz. */
  readonly tuning?: Tuning | null;
}

/** What `render` plays. */
export interface RenderOptions<Name extends string, Chosen extends Choices = Choices> extends SynthOptions<
  Name,
  Chosen
> {
  /** In any order. */
  readonly notes: readonly RenderNote[];
  /** The length of the result. Without it, the result runs until the last note has rung out. */
  readonly seconds?: number;
}

/** Checks the options, and compiles the instrument. */
export function synthSetup(instrument: Instrument, options: SynthOptions<string>): RackSetup {
  const { sampleRate = DEFAULT_SAMPLE_RATE, voices = DEFAULT_VOICES, params } = options;
  const values = resolveParams(checkInstrument(instrument), params);
  checkWhole("voices", voices, 1, MOST_VOICES);
  const tuning = pitchesOf(options.tuning);
  return synthRack(instrument.compile(sampleRate), { voices, values, tuning });
}

export function synthEngine(
  instrument: Instrument,
  options: SynthOptions<string>,
  arena = new Arena(),
): Engine<RackUnit> {
  const setup = synthSetup(instrument, options);
  return new Engine(new RackUnit(options.sampleRate ?? DEFAULT_SAMPLE_RATE, arena).configure(setup));
}

export function checkFitsInMemory(frames: number, sampleRate: number): number {
  if (frames <= MOST_FRAMES_IN_MEMORY) return frames;
  const most = Math.floor(MOST_FRAMES_IN_MEMORY / sampleRate);
  throw new WindwireError(
    "too-large",
    `a render in memory is limited to ${most} s at ${sampleRate} Hz, not ${Math.ceil(frames / sampleRate)} s`,
  );
}

/**
 * Plays notes on an instrument, with no room, limiter or normalising.
 *
 * @example
 * const { channels } = render(clarinet, { notes: [{ key: 62, time: 0, duration: 1, velocity: 0.8 }], seconds: 2 });
 */
export function render<Name extends string, Chosen extends Choices>(
  instrument: Instrument<Name, Chosen>,
  options: RenderOptions<NoInfer<Name>, NoInfer<Chosen>>,
): Rendering {
  checkKeys("option", options, ["notes", "seconds", "sampleRate", "voices", "params", "tuning"]);
  const { notes, seconds, sampleRate = DEFAULT_SAMPLE_RATE } = options;
  if (!Array.isArray(notes)) throw new WindwireError("bad-value", `notes must be an array, not ${quote(notes)}`);
  const engine = synthEngine(instrument, options);
  const framesOf = (what: string, value: unknown): number =>
    checkNumber(what, value, 0, LONGEST_SECONDS, "s") * sampleRate;
  let end = 0;
  notes.forEach((note: RenderNote, i) => {
    checkKeys("note field", note, ["key", "time", "duration", "velocity"]);
    const key = checkNumber(`notes[${i}].key`, note.key, 0, 127);
    const velocity = checkNumber(`notes[${i}].velocity`, note.velocity ?? 0.8, 0, 1);
    const start = framesOf(`notes[${i}].time`, note.time ?? 0);
    const [frame, last] = [Math.round(start), Math.round(start + framesOf(`notes[${i}].duration`, note.duration))];
    if (velocity > 0) engine.schedule({ type: "note", frame, slot: SOLE_SLOT, key, velocity, length: last - frame });
    end = Math.max(end, last);
  });
  const frames = checkFitsInMemory(seconds === undefined ? end : Math.round(framesOf("seconds", seconds)), sampleRate);
  return collect((seconds === undefined ? renderWhole : renderFrames)(engine, frames), sampleRate, frames);
}
