import { keyFrequency, type Note, resonance, type Signal, sum } from "windwire/model";

/** In semitones: a diatonic instrument's next strings. */
const INTERVALS = [-2, 2];
/** Seconds in which their first partials fall by 60 dB. */
const DECAY = 2.5;

/**
 * The first partials of the strings that stand next to a note's own on the soundboard. They are out of tune with it, so only
 * its sudden start sets them ringing, each with `level` times its amplitude.
 */
export function neighboursOf(force: Signal, note: Note, level: Signal): Signal {
  return sum(
    INTERVALS.map((interval) => {
      const frequency = keyFrequency(note.struckKey.add(interval));
      const q = frequency.mul((Math.PI * DECAY) / Math.log(1000));
      const mistuning = 2 * Math.abs(2 ** (-interval / 12) - 1);
      return resonance(force, frequency, q).band.mul(q.mul(level).mul(mistuning).held());
    }),
  );
}
