/** A score as it is written: parts, bars, notes and marks. Positions and lengths are in quarter notes, and keys at sounding pitch. */
import type { Technique } from "../../model/techniques.ts";
import type { Metre } from "../midi/bars.ts";

/** Positions this close are the same. */
export const SAME_PLACE = 1e-4;

export const ARTICULATIONS = [
  "accent",
  "strong-accent",
  "stress",
  "unstress",
  "soft-accent",
  "staccato",
  "staccatissimo",
  "spiccato",
  "tenuto",
  "detached-legato",
  "breath-mark",
  "caesura",
  "scoop",
  "plop",
  "doit",
  "falloff",
] as const;
export type Articulation = (typeof ARTICULATIONS)[number];

/** One end of a slur or of a line between notes. Ends that belong together have the same `id`. */
export interface SpanEnd {
  readonly kind: "slur" | "wavy-line" | "hammer-on" | "pull-off" | "glissando" | "slide";
  readonly id: string;
  readonly starts: boolean;
}

export interface Ornament {
  /** The notes with which it begins, each as a step of the scale from the main one. A trill repeats them. */
  readonly steps: readonly (-1 | 0 | 1)[];
  readonly isTrill?: boolean;
  /** True if it comes at the end of the note. */
  readonly isDelayed?: boolean;
}

export interface Bend {
  readonly semitones: number;
  /** "before" is bent before the string is plucked, and "release" lets it back. */
  readonly kind: "bend" | "before" | "release";
}

/** What is attached to a note. */
export interface Notations {
  readonly articulations: Articulation[];
  readonly spans: SpanEnd[];
  readonly techniques: Technique[];
  readonly bends: Bend[];
  tie?: "start" | "let-ring";
  endsTie?: boolean;
  /** The factor by which a fermata lengthens it. */
  fermata?: number;
  ornament?: Ornament;
  /** The alterations that accidentals on an ornament give the notes above and below. */
  above?: number;
  below?: number;
  /** `beams` is 0 if it is unmeasured. */
  tremolo?: { readonly beams: number; readonly kind: "single" | "start" | "stop" };
  arpeggio?: "up" | "down";
  /** Which of a harmonic's pitches is written. */
  harmonic?: "base" | "touching" | "sounding";
  string?: number;
  /** The cross that is a horn's stopping, and a violin's left-hand pizzicato. */
  isStopped?: boolean;
}

export interface Grace {
  readonly isSlashed: boolean;
  /** The part of the note before, or of the one after, that it is told to take. */
  readonly fromPrevious?: number;
  readonly fromFollowing?: number;
}

export interface WrittenNote extends Notations {
  /** Nothing for a rest. For an unpitched note it is the key at its place on a treble staff. */
  readonly key?: number;
  readonly isUnpitched: boolean;
  readonly head?: string;
  /** The semitones to the next notes of the scale. */
  readonly neighbours: readonly [below: number, above: number];
  /** The id of the instrument that plays it, if its part has several. */
  readonly instrument?: string;
  /** From 0 to 1, if it has a dynamic of its own. */
  readonly dynamic?: number;
}

/** Notes that share a stem, or a rest. */
export interface Chord {
  readonly at: number;
  readonly length: number;
  /** Its length as it looks, outside any tuplet. */
  readonly value: number;
  readonly voice: string;
  readonly staff: number;
  readonly grace?: Grace;
  /** The times through on which it is played, if not all. */
  readonly times?: readonly number[];
  readonly notes: WrittenNote[];
}

export type FormSign = "segno" | "coda" | "fine" | "da capo" | "dal segno" | "to coda";

/** What a sign or a word on the staff means. Dynamics are from 0 to 1, as velocities are. */
export type Meaning =
  | { readonly kind: "dynamic"; readonly level: number }
  /** So many steps louder than before. */
  | { readonly kind: "louder"; readonly steps: number }
  /** It starts at least at `peak`, and falls back, or to `after`. */
  | { readonly kind: "sforzando"; readonly peak: number; readonly after?: number }
  | { readonly kind: "hairpin"; readonly steps: number; readonly isNiente?: boolean }
  /** In quarter notes a minute. Of those at one place, the most certain counts. */
  | { readonly kind: "tempo"; readonly rate: number; readonly certainty: "word" | "metronome" | "sound" }
  /** By a factor, at once or gradually. "A tempo" undoes one that is `passing`. */
  | { readonly kind: "faster"; readonly factor: number; readonly how: "lasting" | "passing" | "gradual" }
  | { readonly kind: "a tempo"; readonly isFirst: boolean }
  /** The first of each two notes of that length takes `share` of their time. */
  | { readonly kind: "swing"; readonly share: number; readonly unit: number }
  | { readonly kind: "technique"; readonly on: readonly Technique[]; readonly off: readonly Technique[] }
  /** One that lasts as far as its line, or without one for a note. */
  | { readonly kind: "palm mute" }
  /** By its MIDI controller. */
  | { readonly kind: "pedal"; readonly pedal: number; readonly isDown: boolean }
  | { readonly kind: "instrument"; readonly instrument: WrittenInstrument }
  | { readonly kind: "form"; readonly sign: FormSign; readonly name?: string }
  /** Of the line with the same `span`. */
  | { readonly kind: "end"; readonly isNiente?: boolean };

export type Mark = Meaning & {
  readonly at: number;
  readonly staff?: number;
  /** The id of the line that shows how far it goes. */
  readonly span?: string;
  readonly times?: readonly number[];
};

/** What the lines at both ends of a bar say. */
export interface Barlines {
  startsRepeat?: boolean;
  /** How often the passage that ends here is played, and whether that holds after a da capo too. */
  repeat?: { readonly times?: number; readonly afterJump: boolean };
  /** The numbers of the ending that starts here. */
  ending?: readonly number[];
  closesEnding?: boolean;
  isFinal?: boolean;
  hasFermata?: boolean;
}

/** One bar of one part. */
export interface Measure {
  readonly number: number;
  /** True for a pickup, or another that is meant to be short. */
  readonly isImplicit: boolean;
  readonly metre?: Metre;
  readonly hasSignature: boolean;
  /** How far its notes and rests reach. */
  readonly extent: number;
  /** The sharps of its key signature at sounding pitch, or below 0 its flats. */
  readonly fifths: number;
  readonly chords: readonly Chord[];
  readonly marks: readonly Mark[];
  readonly barlines: Barlines;
}

export interface WrittenInstrument {
  readonly id?: string;
  readonly name?: string;
  /** One of MusicXML's standard sounds, such as "wind.flutes.flute". */
  readonly sound?: string;
  /** As MIDI has them, from 0. */
  readonly program?: number;
  readonly drum?: number;
  readonly isEnsemble?: boolean;
  /** From -1 to 1, and from 0 to 1. */
  readonly pan?: number;
  readonly volume?: number;
}

export interface WrittenPart {
  readonly name: string;
  readonly instruments: readonly WrittenInstrument[];
  readonly measures: Measure[];
  hasLyrics: boolean;
}

export interface WrittenScore {
  readonly title?: string;
  readonly parts: readonly WrittenPart[];
}
