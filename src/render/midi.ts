import { Arena } from "../engine/arena.ts";
import { Engine } from "../engine/engine.ts";
import { checkKeys } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { readMidi, type Sequence } from "../midi/file.ts";
import { checkSequence } from "../midi/message.ts";
import { RackUnit } from "../host/rack.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { type ParamValues, resolveParams } from "../model/params.ts";
import { checkSampleRate } from "../model/stage.ts";
import type { KeySwitches } from "../model/switches.ts";
import { type CastingOptions, orchestrate } from "../rack/casting.ts";
import { RackEncoder } from "../rack/encoder.ts";
import { fullRack, fullSlot, type RackSettings, type SlotSettings } from "../rack/settings.ts";
import { checkFitsInMemory, DEFAULT_SAMPLE_RATE, type SynthOptions } from "./notes.ts";
import { type Chunk, collect, LONGEST_SECONDS, type Rendering, renderWhole } from "./offline.ts";

/** The bytes of a Standard MIDI File, or messages as `readMidi` gives them. */
type Music = Uint8Array | ArrayBuffer | Sequence;

export interface MidiOptions extends SynthOptions<string>, CastingOptions {
  /** Plays the file, in place of `instrument` or of the instruments that its programs choose. */
  readonly rack?: RackSettings;
  /** For `instrument`. */
  readonly keySwitches?: KeySwitches;
  /** True for no room, chorus or limiter, which may clip. */
  readonly dry?: boolean;
  /** Told the part of the file that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** A parameter goes to every instrument that has one of that name, and at least one must. With an `instrument`, the kit is left as it is. */
function withOptions(
  slots: readonly SlotSettings[],
  { instrument, params = {}, voices, keySwitches }: MidiOptions,
): SlotSettings[] {
  const band = instrument ? [instrument] : [...new Set(slots.map((slot) => slot.instrument))];
  const names = [...new Set(band.flatMap((each) => Object.keys(each.params)))];
  const owner = band.length === 1 ? `${band[0].id} parameter` : "parameter";
  checkKeys(owner, params, names);
  const paramsFor = (each: Instrument): ParamValues =>
    Object.fromEntries(
      Object.entries(params).filter(([name, value]) => value !== undefined && Object.hasOwn(each.params, name)),
    );
  // A wrong setting is refused even if the file has no notes, and so no slots.
  for (const each of band) resolveParams(each, paramsFor(each));
  if (instrument) fullSlot({ instrument, voices, keySwitches });
  return slots.map((slot) =>
    instrument && slot.instrument !== instrument
      ? slot
      : {
          ...slot,
          keySwitches: keySwitches ?? slot.keySwitches,
          voices: voices ?? slot.voices,
          params: { ...slot.params, ...paramsFor(slot.instrument) },
        },
  );
}

function rackFor(sequence: Sequence, options: MidiOptions): RackSettings {
  const { instrument, onNotice } = options;
  if (options.rack && instrument) throw new WindwireError("bad-value", "give an instrument or a rack, not both");
  if (instrument !== undefined) checkInstrument(instrument);
  const rack = options.rack
    ? fullRack(options.rack)
    : { slots: orchestrate(sequence, { instrument, onNotice }), tuning: null };
  return { ...rack, slots: withOptions(rack.slots, options), tuning: options.tuning ?? rack.tuning };
}

/** Makes ready to play a MIDI file. `frames` is where its tracks end and its tail begins. */
export function midiChunks(
  file: Music,
  options: MidiOptions,
): { chunks: Generator<Chunk>; frames: number; sampleRate: number } {
  checkKeys("option", options, [
    "instrument",
    "rack",
    "params",
    "keySwitches",
    "tuning",
    "sampleRate",
    "voices",
    "dry",
    "onNotice",
    "onProgress",
  ]);
  const sampleRate = checkSampleRate(options.sampleRate ?? DEFAULT_SAMPLE_RATE);
  const sequence = typeof file === "object" && file && "messages" in file ? checkSequence(file) : readMidi(file);
  if (sequence.seconds > LONGEST_SECONDS) {
    throw new WindwireError(
      "too-large",
      `the MIDI file lasts ${Math.round(sequence.seconds)} s; the limit is ${LONGEST_SECONDS} s`,
    );
  }
  const rack = fullRack(rackFor(sequence, options));
  const engine = new Engine(new RackUnit(sampleRate, new Arena()));
  engine.unit.configure(new RackEncoder(sampleRate, options.dry).encode(rack, [...rack.slots.keys()]));
  const frames = Math.round(sequence.seconds * sampleRate);
  for (const { time, bytes, port } of sequence.messages)
    engine.schedule({ type: "midi", frame: Math.round(time * sampleRate), bytes, port });
  engine.schedule({ type: "releaseAll", frame: frames });
  function* chunks(): Generator<Chunk> {
    for (const chunk of renderWhole(engine, frames)) {
      options.onProgress?.(Math.min(1, engine.frame / frames));
      yield chunk;
    }
    if (engine.unit.faults)
      options.onNotice?.(`a model blew up ${engine.unit.faults} times, and each time the part that did was silenced`);
  }
  return { chunks: chunks(), frames, sampleRate };
}

/**
 * Plays a Standard MIDI File to the end of its tracks and then of its tail.
 *
 * @example
 * const { channels, sampleRate } = renderMidi(await readFile("bach.mid"), { instrument: guitarSteel });
 */
export function renderMidi(file: Music, options: MidiOptions = {}): Rendering {
  const { chunks, frames, sampleRate } = midiChunks(file, options);
  return collect(chunks, sampleRate, checkFitsInMemory(frames, sampleRate));
}
