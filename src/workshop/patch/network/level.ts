/** How loud a network is heard. */
import { body, type BodyOptions, saturate, type Signal, table } from "windwire/model";
import type { Voicing } from "../../../engine/self-tuning/voicing.ts";

/** At fortissimo: the root mean square of a held note and of a struck one's start, and the highest peak. */
const LOUDEST = { sustained: 0.17, struck: 0.16, peak: 0.5 };
/** A note that would need more gain than this is only breath or rosin, and is not made into a roar. */
const MOST_GAIN = { sustained: 16, struck: 1000 };
/** A voice passes unchanged up to the first, and never reaches the second. */
const CEILING = { knee: 0.6, top: 0.9 };
/** The most that a body raises any frequency. */
const MOST_BOOST = 2;

/** The fixed gain of each key. One that does not speak has its nearest neighbour's. */
export function gainAt(pitch: Signal, { pull, loudest }: Voicing, excitation: "struck" | "sustained"): Signal {
  const heard = loudest.flatMap((note, column) => {
    const gain = note && Math.min(LOUDEST[excitation] / Math.sqrt(note.power), LOUDEST.peak / note.peak);
    return gain && gain < MOST_GAIN[excitation] ? [{ column, gain }] : [];
  });
  const gains = loudest.map(
    (_, at) => heard.toSorted((a, b) => Math.abs(a.column - at) - Math.abs(b.column - at))[0]?.gain ?? 0.5,
  );
  return table(gains, pitch.sub(pull.firstKey));
}

/** For a parameter that takes a network far from where it was voiced. No usual note reaches it. */
export function underCeiling(sound: Signal): Signal {
  const room = CEILING.top - CEILING.knee;
  const within = sound.clamp(-CEILING.knee, CEILING.knee);
  return within.add(saturate(sound.sub(within).clamp(-1e6, 1e6).div(room)).mul(room));
}

/** What a network's sound passes through. Frequencies are in Hz. */
export interface NetworkBody {
  /** Below this it radiates less, by 12 dB an octave. By default nothing is lost there. */
  readonly lowest?: number;
  /** Above this it radiates less, by 12 dB an octave. By default nothing is lost there. */
  readonly highest?: number;
  /** Its resonances: each one's frequency, its quality, and its level in dB. */
  readonly modes?: readonly (readonly [frequency: number, q: number, level: number])[];
  /** From 0 to 1: the part of the treble that rings in many close modes, which also spreads it in stereo. The default is 0. */
  readonly dense?: number;
}

const DENSE = { from: 1200, spacing: 26, decay: 0.2, pattern: 157 };

export function throughBody(sound: Signal, side: Signal, { dense = 0, ...shape }: NetworkBody): [Signal, Signal] {
  const { modes = [] } = shape;
  const boostAt = (at: number): number =>
    modes.reduce((total, [frequency, q, level]) => {
      return total + 10 ** (level / 20) / Math.hypot(1, q * (at / frequency - frequency / at));
    }, 1);
  const gain = MOST_BOOST / Math.max(MOST_BOOST, ...modes.map(([frequency]) => boostAt(frequency)));
  const options: BodyOptions = { ...shape, side: side.mul(gain), ...(dense && { dense: { ...DENSE, share: dense } }) };
  return body(sound.mul(gain), options);
}
