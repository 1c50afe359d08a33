import { GESTURES } from "../model/compiled.ts";
import { MOST_CHANNELS } from "./events.ts";

/** A pedal counts as down from half way, which is controller value 64. */
export const PEDAL_DOWN = 0.5;

/** Below this every damper lies on its string. */
export const PEDAL_UP = 0.2;

/** The controls that all notes of one channel share. Pedals and gestures run from 0 to 1, and pitches are in semitones. */
export class Channel {
  /** The channel's own bend. */
  bend = 0;
  /** Fine tuning, and the bend of the channel's MPE zone. */
  offset = 0;
  /** Coarse tuning, which moves new notes only. */
  transpose = 0;
  /** For each note of the octave from C. */
  readonly temperament = new Float32Array(12);
  /** For each key, if a tuning program moves them. */
  keyTuning: Float32Array | undefined;
  pedal = 0;
  soft = 0;
  sostenuto = false;
  /** In the order of `GESTURES`. Negative until the player first makes the gesture. */
  readonly gestures = new Float32Array(GESTURES.length).fill(-1);
  /** The cents of vibrato that the modulation wheel can add, or NaN for as much as the instrument has. */
  modulationRange = NaN;
  /** Seconds for which a note waits with its vibrato, beyond what its player would. */
  vibratoDelay = 0;
  /** Volume and expression together, and expression alone, from 0 to 1. */
  gain = 1;
  expression = 1;
  /** From -1, left, to 1. */
  pan = 0;
  /** A factor on the slot's send to the room, and its send to the chorus. */
  reverb = 1;
  chorus = 0;
  program = 0;
  /** True if it plays drums, of which the program chooses the kit. */
  drums = false;
  /** For each key, the key of the kit that the channel's set of drums has there. */
  readonly drumKeys = Uint8Array.from({ length: 128 }, (_, key) => key);
  /** True if it plays one note at a time. */
  mono = false;
  /** True while the legato pedal makes it slur. */
  legato = false;
  /** True for a member of an MPE zone, whose controls belong to the note that is down and not to those that ring on. */
  perNote = false;
  /** Seconds for a new note to slide from the last, or 0. */
  portamento = 0;
  /** True if that is the time for each octave, and not for any interval. */
  slidesAtRate = false;
  /** The key from which the next note slides instead, or -1. */
  slideFrom = -1;
  /** What the next note adds to its velocity, for the bits that its own message has no room for. */
  fineVelocity = 0;
}

/** How far a sound controller is from its middle: from -1 to 1, and 0 until it is sent. */
export function offsetOf({ gestures }: Channel, gesture: number): number {
  return gestures[gesture] < 0 ? 0 : 2 * gestures[gesture] - 1;
}

export function newChannels(): Channel[] {
  return Array.from({ length: MOST_CHANNELS }, () => new Channel());
}

/** What plays the notes of some channels. It reads their controls, and is told when they have changed. */
export interface ChannelListener {
  /** `pressure` is from 0 to 1. A key of NaN stands for all. */
  pressKey(channel: number, key: number, pressure: number): void;
  /** Lets go of a channel's keys. Its pedals still hold what they hold. */
  allNotesOff(channel: number): void;
  /** Fades a channel's voices at once. */
  allSoundOff(channel: number): void;
  /** Forgets what a channel has done outside its own controls: its last note, its key switches and its mapped controllers. */
  forget(channel: number): void;
  /** `retune` gives the notes that sound already the channel's tuning. */
  follow(channel: number, retune: boolean): void;
  /** Returns true if the controller is mapped to a parameter, which it has then moved. */
  moveMapped(channel: number, controller: number, amount: number): boolean;
}

/** For one that only reads the channels. */
export const DEAF: ChannelListener = {
  pressKey(): void {},
  allNotesOff(): void {},
  allSoundOff(): void {},
  forget(): void {},
  follow(): void {},
  moveMapped: () => false,
};
