import { checkKeys, checkNumber } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { Arena } from "../../engine/programs/arena.ts";
import { checkInstrument, type Instrument } from "../../model/instrument.ts";
import { type ParamValues, resolveParams } from "../../model/params.ts";
import { checkSampleRate } from "../../model/stage.ts";
import type { KeySwitches } from "../../model/switches.ts";
import { readMidi } from "../../music/midi/file.ts";
import { checkSequence } from "../../music/midi/message.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import { readScore, type Score } from "../../music/score/score.ts";
import { type CastingOptions, slotsFor } from "../settings/casting.ts";
import { RackEncoder } from "../settings/encoder.ts";
import { type FullRack, fullRack, fullSlot, type RackSettings, type SlotSettings } from "../settings/settings.ts";
import { RackUnit } from "../unit/rack-unit.ts";
import { checkFitsInMemory, DEFAULT_SAMPLE_RATE, type SynthOptions } from "./notes.ts";
import { type Chunk, collect, LONGEST_SECONDS, type Rendering, renderWhole } from "./offline.ts";
import { excerptOf, type ExcerptOptions } from "./excerpt.ts";
import { faultNotice, type Piece, PieceEngine } from "./piece.ts";

/** The bytes of a Standard MIDI File, or what `readMidi` or `readMusicXml` gives. */
type Music = Uint8Array | ArrayBuffer | Sequence;

/** How `renderMidi` plays a file. */
export interface MidiOptions extends SynthOptions<string>, CastingOptions, ExcerptOptions {
  /** Plays the file, in place of `instrument` or of the instruments that its programs choose. */
  readonly rack?: RackSettings;
  /** For `instrument`. */
  readonly keySwitches?: KeySwitches;
  /** What `instrument` is played through. */
  readonly effects?: SlotSettings["effects"];
  /** How much of every slot goes to the room, from 0 to 1. By default each keeps its own. */
  readonly send?: number;
  /** True for no room, chorus or limiter, which may clip. The default is false. */
  readonly dry?: boolean;
  /** Told the part of the file that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** A parameter goes to every instrument that has one of that name, and at least one must. With an `instrument`, the kit is left as it is. */
export function withOptions(
  slots: readonly SlotSettings[],
  { instrument, params = {}, voices, keySwitches, effects, send }: MidiOptions,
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
  if (instrument) fullSlot({ instrument, voices, keySwitches, effects });
  if (send !== undefined) checkNumber("send", send, 0, 1);
  return slots.map((slot) =>
    instrument && slot.instrument !== instrument
      ? { ...slot, send: send ?? slot.send }
      : {
          ...slot,
          send: send ?? slot.send,
          keySwitches: keySwitches ?? slot.keySwitches,
          effects: effects ?? slot.effects,
          voices: voices ?? slot.voices,
          params: { ...slot.params, ...paramsFor(slot.instrument) },
        },
  );
}

function rackFor(score: Score, options: MidiOptions): RackSettings {
  const { instrument } = options;
  if (options.rack && instrument) throw new WindwireError("bad-value", "give an instrument or a rack, not both");
  if (instrument !== undefined) checkInstrument(instrument);
  const rack = options.rack
    ? fullRack(options.rack)
    : { slots: slotsFor(score, instrument), room: score.room, tuning: null };
  // With no room to leave it to, an instrument keeps its ambience.
  const slots = withOptions(rack.slots, options).map((slot) => (options.dry ? { ...slot, send: 0 } : slot));
  return { ...rack, slots, tuning: options.tuning ?? rack.tuning };
}

/** Checks a MIDI file and the options, and compiles what will play it. Returns that with the score and the rack that it was made from. */
export function arrange(file: Music, options: MidiOptions): { piece: Piece; score: Score; rack: FullRack } {
  checkKeys("option", options, [
    "instrument",
    "rack",
    "params",
    "keySwitches",
    "effects",
    "send",
    "tuning",
    "sampleRate",
    "voices",
    "dry",
    "from",
    "to",
    "bars",
    "tempo",
    "muted",
    "gains",
    "onNotice",
    "onProgress",
  ]);
  const sampleRate = checkSampleRate(options.sampleRate ?? DEFAULT_SAMPLE_RATE);
  const sequence = typeof file === "object" && file && "messages" in file ? checkSequence(file) : readMidi(file);
  if (sequence.seconds > LONGEST_SECONDS) {
    throw new WindwireError(
      "too-large",
      `the ${sequence.parts ? "score" : "MIDI file"} lasts ${Math.round(sequence.seconds)} s; the limit is ${LONGEST_SECONDS} s`,
    );
  }
  const score = readScore(sequence);
  const rack = fullRack(rackFor(score, options));
  const setup = new RackEncoder(sampleRate, options.dry).encode(rack, [...rack.slots.keys()]);
  const piece = { setup, placed: [...score.placed], sampleRate, ...excerptOf(score, options, sampleRate) };
  for (const notice of sequence.notices ?? []) options.onNotice?.(notice);
  return { piece, score, rack };
}

export function* playPiece(piece: Piece, options: Pick<MidiOptions, "onNotice" | "onProgress">): Generator<Chunk> {
  const engine = new PieceEngine(piece, new RackUnit(piece.sampleRate, new Arena()));
  for (const chunk of renderWhole(engine, piece.frames)) {
    options.onProgress?.(Math.min(1, engine.frame / piece.frames));
    yield chunk;
  }
  if (engine.unit.faults) options.onNotice?.(faultNotice(engine.unit.faults));
}

/**
 * Plays a Standard MIDI File to the end of its tracks and then of its tail.
 *
 * @example
 * const { channels, sampleRate } = renderMidi(await readFile("bach.mid"), { instrument: guitarSteel });
 */
export function renderMidi(file: Music, options: MidiOptions = {}): Rendering {
  const { piece } = arrange(file, options);
  return collect(playPiece(piece, options), piece.sampleRate, checkFitsInMemory(piece.frames, piece.sampleRate));
}
