/** What a model compiles to, and the inputs through which the engine plays it. */
import type { Program } from "../signal/compiler/program.ts";
import type { Setting } from "./techniques.ts";

/** The most channels that a voice gives its body. */
export const MOST_VOICE_CHANNELS = 8;

/** How many held keys a body is told of. */
export const FREED_KEYS = 4;

/** The inputs of every program of a model. Its parameters follow, in the order declared. */
export const Input = {
  key: 0,
  /** In semitones. */
  bend: 1,
  velocity: 2,
  gate: 3,
  pressed: 4,
  /** Counts the times that this voice has been struck. */
  strikes: 5,
  seed: 6,
  /** A gain after the model, for the channel's volume, and with which the engine fades it. */
  level: 7,
  pedal: 8,
  soft: 9,
  /** Semitones still to go in a portamento. */
  slide: 10,
  /** 1 once the channel has a breath controller. */
  blown: 11,
  expression: 12,
  /** Counts the times that this voice has been slurred. */
  slurs: 13,
  /** Which of its note's players this voice is, from 0. */
  player: 14,
  /** Samples from the voice's start to its first tick. */
  lead: 15,
  /** The key as it was at the last strike. */
  struckKey: 16,
  /** The note's place in its line, as in `Note`. */
  length: 17,
  gapBefore: 18,
  gapAfter: 19,
  intervalBefore: 20,
  intervalAfter: 21,
  curved: 22,
  /** Its string and the notes that are held with it, as in `Note`. */
  openString: 23,
  company: 24,
  companyVelocity: 25,
  /** For a body: from -1 to 1, as a General MIDI program is made darker or brighter. */
  tone: 26,
  /** For a probed voice, which has no use for that: the sample of its click, as in `probing`. */
  click: 26,
  /** For a body: 1 while any note is held, and the pitch of each freed key, which is negated once the key is up. */
  held: 27,
  firstFreed: 28,
  firstParam: 28 + FREED_KEYS,
} as const;

/** The length of a note that is not known, as a live key's is not. */
export const UNKNOWN_LENGTH = -1;

/** Gaps between one note's end and the next one's start, in seconds. Below 0 they overlap. */
export const Gap = {
  /** A score slurs them, or the last key is still down, as under the legato pedal. */
  tied: -1,
  /** Notes are joined from this much overlap up to this much silence. */
  overlapping: -0.08,
  touching: 0.04,
  /** This long or longer, or no neighbour is known. */
  rest: 1,
} as const;

/** The ages for which a `Fading` has its levels. */
export const FADING_SECONDS = [0.25, 0.5, 1, 2, 4, 8];

/** How held notes die away. For keys that are evenly spaced over the range: their levels in dB after 0.25, 0.5, 1, 2, 4 and 8 s. */
export type Fading = readonly (readonly number[])[];

/** The lowest key that delay lines have room for: C0, 16.35 Hz. Lower ones sound whole octaves higher. */
export const LOWEST_KEY = 12;

export interface CompiledParam {
  readonly min: number;
  readonly max: number;
  /** True if it takes whole values, and so jumps instead of gliding. */
  readonly discrete: boolean;
  readonly perNote: boolean;
  readonly inCents: boolean;
  readonly reach: readonly [number, number];
}

/** What a parameter can mean to the engine. `ParamSpec` explains each. */
export const ROLES = ["human", "players", "phrasing", "strum", "ambience"] as const;
export type Role = (typeof ROLES)[number];

export const MOST_PLAYERS = 16;

/** The gestures of MIDI's sound controllers 71 to 77, in order. Each leaves its parameter as it is from the middle of its travel. */
export const SOUND_GESTURES = [
  "resonance",
  "release",
  "attack",
  "timbre",
  "decay",
  "vibratoRate",
  "vibratoDepth",
] as const;

/** What a player can do to a sounding note, besides bending it. */
export const GESTURES = [...SOUND_GESTURES, "modulation", "breath", "pressure", "portamento", "foot"] as const;
/** Something that a player does, such as breath or modulation, which an instrument ties to one of its parameters. */
export type Gesture = (typeof GESTURES)[number];

/** "struck": a repeated key strikes the ringing voice again. "sustained": with one voice, overlapping notes slur. */
export type Excitation = "struck" | "sustained";

/** Says that an instrument's notes are stopped on a few strings, each of which holds one note at a time. */
export interface Fingerboard {
  /** The keys of the open strings, rising. */
  readonly open: readonly number[];
  /** The semitones above that at which a string can still be stopped. */
  readonly frets: number;
}

export interface CompiledEffect {
  readonly kind: "effect";
  readonly sampleRate: number;
  readonly params: readonly CompiledParam[];
  readonly body: Program;
  readonly distorts: boolean;
}

/** The waveguides that a watched voice gives out after its sound, as three channels each: both inputs, and the length. Its exciter's motion comes last. */
export interface Layout {
  readonly waves: "pressure" | "velocity";
  /** For each, whether its length is a round trip. */
  readonly lumped: readonly boolean[];
  /** So many of the first lie to the left of the exciter. */
  readonly onLeft: number;
}

export interface CompiledInstrument extends Omit<CompiledEffect, "kind" | "distorts"> {
  readonly kind: "instrument";
  readonly voice: Program;
  readonly layout?: Layout;
  readonly excitation?: Excitation;
  /** True if overlapping notes can slur. */
  readonly legato: boolean;
  /** If its keys are drums: for each, a number that is the same for those that choke each other, or -1. */
  readonly chokes?: readonly number[];
  readonly fingerboard?: Fingerboard;
  readonly range: readonly [number, number];
  readonly fadingDb?: Fading;
  /** Higher keys sound whole octaves lower. */
  readonly highestKey: number;
  /** In seconds. */
  readonly shortestNote: number;
  /** The index of the parameter that each gesture moves. */
  readonly gestures: Partial<Record<Gesture, number>>;
  /** The index of the parameter that has each role, or -1. */
  readonly roles: Readonly<Record<Role, number>>;
  /** In the order of `TECHNIQUES`. */
  readonly techniques: readonly Setting[];
}

export type CompiledModel = CompiledInstrument | CompiledEffect;
