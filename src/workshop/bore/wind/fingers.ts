/** What the fingers and the voicing make of a bore on each key, as tables. */
import { type BoreMode, keyFrequency, mix, type Note, type Signal, table } from "windwire/model";
import { type Exciter, noteForKey, type PlayableNote } from "../notes.ts";

export interface Fingered {
  /** The one that is to sound comes first. */
  readonly modes: readonly BoreMode[];
  readonly tail: Signal;
  /** Of the note, in Hz. */
  readonly frequency: Signal;
  /** Of the first of the modes. */
  readonly height: Signal;
  /** Which of its fingering's resonances that is, from 1. */
  readonly register: Signal;
  /** In Hz: the bore lets out what is above this. */
  readonly cutoff: Signal;
}

/**
 * A register key and the player's throat spoil the resonances that would speak sooner than the one that is wanted. These are
 * the most that is left of those below it and those above, as parts of its height.
 */
const VOICING = {
  reed: { below: 0.12, above: 0.5 },
  lips: { below: 0.8, above: 0.7 },
  jet: { below: 0.4, above: 0.8 },
};
/** Of one that is within this part of the note's frequency, this much is left. */
const CLOSE = { within: 0.2, left: 0.25 };
/** The throat also supports a weak resonance, up to this quality and height. */
const SUPPORT = { q: 28, height: 9 };
/** The cutoff lies at the last peak that is this part of the highest, within these harmonics of the note. */
const CUTOFF = { part: 0.3, harmonics: [2.5, 10] };

function voiced({ resonances, register, frequency }: PlayableNote, exciter: Exciter): number[][] {
  const wanted = resonances.modes[register - 1];
  const others = resonances.modes.filter((mode) => mode !== wanted);
  const height = wanted.magnitude * Math.max(1, SUPPORT.q / wanted.q, SUPPORT.height / wanted.magnitude);
  return [wanted, ...others].map((mode, i) => {
    const isClose = Math.abs(mode.frequency / frequency - 1) < CLOSE.within;
    const most = height * Math.min(isClose ? CLOSE.left : 1, VOICING[exciter][i < register ? "below" : "above"]);
    const spoilt = i ? Math.min(1, most / mode.magnitude) : height / mode.magnitude;
    // Damping lowers a peak by widening it.
    return [
      i ? mode.frequency / frequency : 1,
      Math.max(2, Math.min(mode.q * spoilt, Math.max(mode.q, 2 * SUPPORT.q))),
      mode.magnitude * spoilt,
    ];
  });
}

function cutoffOf({ resonances: { peaks }, frequency }: PlayableNote): number {
  const least = CUTOFF.part * Math.max(...peaks.map(({ magnitude }) => magnitude));
  const last = peaks.findLast(({ magnitude }) => magnitude >= least)?.frequency ?? 0;
  return Math.max(CUTOFF.harmonics[0], Math.min(CUTOFF.harmonics[1], last / frequency));
}

/** Returns what a voice calls. A slur steps from one fingering to the next as its key passes them. */
export function fingersFor(
  notes: readonly PlayableNote[],
  exciter: Exciter,
): (note: Note, correction: Signal, length: Signal) => Fingered {
  const byKey = Array.from({ length: 128 }, (_, key) => noteForKey(notes, key, exciter) as PlayableNote);
  const used = [...new Set(byKey)];
  const rows = used.map((note) => voiced(note, exciter));
  const count = Math.max(...rows.map((row) => row.length));
  return (note, correction, length) => {
    const place = table(
      byKey.map((each) => used.indexOf(each)),
      note.key.add(0.5).floor(),
    );
    const of = (read: (each: PlayableNote, index: number) => number): Signal => table(used.map(read), place);
    const own = of(({ key, cents }) => key + cents / 100).add(note.pitch.sub(note.key));
    const frequency = keyFrequency(mix(own, note.pitch, correction));
    const sounding = frequency.div(length);
    const modes = Array.from({ length: count }, (_, slot) => {
      const [ratio, q, height] = [slot + 1, 2, 0].map((unused, field) =>
        of((__, i) => rows[i][slot]?.[field] ?? unused),
      );
      return { frequency: sounding.mul(ratio), q, height };
    });
    const tail = frequency.mul(of((each) => each.resonances.tail / each.frequency));
    return {
      modes,
      tail,
      frequency,
      height: modes[0].height,
      register: of(({ register }) => register),
      cutoff: frequency.mul(of(cutoffOf)),
    };
  };
}
