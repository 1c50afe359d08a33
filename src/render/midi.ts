import { instrumentForProgram } from "../../instruments/general-midi.ts";
import { limiter } from "../effects/limiter.ts";
import { room } from "../effects/room.ts";
import { Arena } from "../engine/arena.ts";
import type { Source } from "../engine/engine.ts";
import { MOST_VOICES } from "../engine/events.ts";
import { checkKeys, checkName } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { readMidi, type TimedMessage } from "../midi/file.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { checkSampleRate } from "../model/stage.ts";
import { effectEngine } from "./effect.ts";
import { checkFitsInMemory, DEFAULT_SAMPLE_RATE, synthEngine, type SynthOptions } from "./notes.ts";
import { collect, LONGEST_SECONDS, type Rendering, renderWhole } from "./offline.ts";
import { through, together } from "./routing.ts";

/** Channel 10, which General MIDI keeps for drums. */
const PERCUSSION = 9;

/** The room is about 9 dB below the direct sound, as for a listener near the stage. */
const REVERB = 0.35;

export interface MidiOptions extends SynthOptions<string> {
  /** Plays every channel. Without it, each General MIDI program gets the nearest built-in instrument. */
  readonly instrument?: Instrument;
  /** True for the instruments alone, with no room and no limiter, which may clip. */
  readonly dry?: boolean;
  /** Told of anything in the file that is left out. */
  readonly onNotice?: (notice: string) => void;
}

function isNoteOn({ bytes }: TimedMessage): boolean {
  return bytes[0] >> 4 === 0x9;
}

/** The instrument that plays each note, by the program of its channel at the time. */
function orchestrate(
  messages: readonly TimedMessage[],
  onNotice: MidiOptions["onNotice"],
): Map<TimedMessage, Instrument> {
  const programs = new Map<number, number>();
  const players = new Map<TimedMessage, Instrument>();
  let drums = 0;
  for (const message of messages) {
    const [status, program] = message.bytes;
    const channel = 16 * message.port + (status & 0x0f);
    if (status >> 4 === 0xc) programs.set(channel, program);
    if (!isNoteOn(message)) continue;
    if (channel % 16 === PERCUSSION) drums++;
    else players.set(message, instrumentForProgram(programs.get(channel) ?? 0));
  }
  if (drums) onNotice?.(`left out ${drums} percussion notes on channel 10`);
  return players;
}

/** Makes ready to play a MIDI file. `frames` is where its tracks end and its tail begins. */
export function midiSource(file: Uint8Array | ArrayBuffer, options: MidiOptions): { source: Source; frames: number } {
  checkKeys("option", options, ["instrument", "params", "sampleRate", "voices", "dry", "onNotice"]);
  const { instrument: chosen, params = {}, voices = MOST_VOICES, dry } = options;
  const sampleRate = checkSampleRate(options.sampleRate ?? DEFAULT_SAMPLE_RATE);
  const { messages, seconds } = readMidi(file);
  if (seconds > LONGEST_SECONDS) {
    throw new WindwireError(
      "too-large",
      `the MIDI file lasts ${Math.round(seconds)} s; the limit is ${LONGEST_SECONDS} s`,
    );
  }
  const frames = Math.round(seconds * sampleRate);
  const players = chosen === undefined ? orchestrate(messages, options.onNotice) : undefined;
  const band = players ? [...new Set(players.values())] : [checkInstrument(chosen as Instrument)];
  // A setting goes to every instrument that has such a parameter, and at least one must.
  const names = [...new Set(band.flatMap((instrument) => Object.keys(instrument.params)))];
  const owner = band.map((instrument) => instrument.id).join(" or ");
  for (const name of Object.keys(params)) checkName(`${owner} parameter`.trim(), name, names);

  const arena = new Arena();
  const engines = band.map((instrument) => {
    const own = Object.entries(params).filter(([name]) => Object.hasOwn(instrument.params, name));
    const engine = synthEngine(instrument, { sampleRate, voices, params: Object.fromEntries(own) }, arena);
    for (const message of messages) {
      if (players && isNoteOn(message) && players.get(message) !== instrument) continue;
      engine.schedule({
        type: "midi",
        frame: Math.round(message.time * sampleRate),
        bytes: message.bytes,
        port: message.port,
      });
    }
    engine.schedule({ type: "releaseAll", frame: frames });
    return engine;
  });
  const mix = together(engines, sampleRate);
  if (dry) return { source: mix, frames };
  const inRoom = through(mix, effectEngine(room, sampleRate, { reverb: REVERB }, arena));
  return { source: through(inRoom, effectEngine(limiter, sampleRate, {}, arena)), frames };
}

/**
 * Plays a Standard MIDI File to the end of its tracks and then of its tail.
 *
 * @example
 * const { channels, sampleRate } = renderMidi(await readFile("bach.mid"), { instrument: guitarSteel });
 */
export function renderMidi(file: Uint8Array | ArrayBuffer, options: MidiOptions = {}): Rendering {
  const { source, frames } = midiSource(file, options);
  return collect(renderWhole(source, checkFitsInMemory(frames, source.sampleRate)), source.sampleRate, frames);
}
