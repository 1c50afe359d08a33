/** The notes that a bore can play, and the one that each key gets. */
import { hertzToKey } from "windwire/model";
import { findName } from "../../base/checks.ts";
import { checkSurroundings, type Surroundings } from "./air.ts";
import { checkBore } from "./checks.ts";
import { type BoreGeometry, fingeringsOf } from "./geometry.ts";
import { geometryImpedance, type Peak } from "./impedance.ts";
import { type Resonances, resonancesOf } from "./resonances.ts";
import { profileOf } from "./shapes.ts";

export const EXCITERS = ["reed", "lips", "jet"] as const;
export type Exciter = (typeof EXCITERS)[number];

/** How a measured bore is played. */
export interface BoreOptions extends Surroundings {
  /** "reed", "lips" or "jet". The default is "reed". */
  readonly exciter?: Exciter;
}

/** One resonance of one fingering. */
export interface BoreNote {
  /** The fingering's name. */
  readonly fingering: string;
  /** Which resonance it is, from 1. */
  readonly register: number;
  /** In Hz. */
  readonly frequency: number;
  /** Its height in dB over the mouth's own impedance, or for a jet its admittance. */
  readonly level: number;
  /** The nearest MIDI key. */
  readonly key: number;
  /** How sharp of that key it is. */
  readonly cents: number;
}

export interface PlayableNote extends BoreNote {
  /** Of its fingering. */
  readonly resonances: Resonances;
}

/** In Hz: resonances are looked for up to here, and played between these. */
const HIGHEST = 5000;
const PLAYED = [16, 3000];
/** How many registers a player can reach, and the cents further off that a note may be for each one lower. */
const REACH = {
  reed: { registers: 3, cents: 12 },
  lips: { registers: 16, cents: 2 },
  jet: { registers: 3, cents: 12 },
};
/** A resonance speaks if it is this part of its fingering's highest. */
const SPEAKING = 0.15;

export function checkExciter(exciter: unknown = "reed"): Exciter {
  return findName("exciter", exciter, EXCITERS);
}

export function playableNotes(bore: BoreGeometry, options: BoreOptions): PlayableNote[] {
  const [exciter, surroundings, profile] = [
    checkExciter(options.exciter),
    checkSurroundings(options),
    profileOf(checkBore(bore)),
  ];
  return fingeringsOf(bore).flatMap((fingering) => {
    const resonances = resonancesOf(
      geometryImpedance(bore, profile, fingering, surroundings, HIGHEST),
      exciter === "jet",
    );
    const peaks = resonances.peaks.slice(0, REACH[exciter].registers);
    const least = SPEAKING * Math.max(...peaks.map(({ magnitude }) => magnitude));
    return peaks.flatMap(({ frequency, magnitude }: Peak, index) => {
      if (magnitude < least || frequency < PLAYED[0] || frequency > PLAYED[1]) return [];
      const pitch = hertzToKey(frequency);
      const key = Math.round(pitch);
      return {
        fingering: fingering.name,
        register: index + 1,
        frequency,
        level: 20 * Math.log10(magnitude),
        key,
        cents: 100 * (pitch - key),
        resonances,
      };
    });
  });
}

/** Every resonance at which the exciter can play a bore, by fingering and then rising. */
export function boreNotes(bore: BoreGeometry, options: BoreOptions = {}): BoreNote[] {
  return playableNotes(bore, options).map(({ fingering, register, frequency, level, key, cents }) => ({
    fingering,
    register,
    frequency,
    level,
    key,
    cents,
  }));
}

/** The note that a key plays: the nearest, and of two that are about as near, the one in the lower register. */
export function noteForKey<Note extends BoreNote>(
  notes: readonly Note[],
  key: number,
  exciter: Exciter = "reed",
): Note | undefined {
  const costs = notes.map(
    (note) => Math.abs(100 * (note.key - key) + note.cents) + note.register * REACH[exciter].cents,
  );
  return notes[costs.indexOf(costs.reduce((a, b) => Math.min(a, b), Infinity))];
}
