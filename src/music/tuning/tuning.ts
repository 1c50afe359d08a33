import { checkKeys, checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { CONCERT_A, hertzToKey, keyToHertz } from "../../base/pitch.ts";
import type { Keymap, Scale } from "./scala.ts";

const KEYS = 128;
const MIDDLE_C = 60;

/** Where each key sounds. It is plain data, and can be written by hand. */
export interface Tuning {
  /** For people to read. */
  readonly name?: string;
  /** In Hz, for each of the 128 keys. A key that has null is silent. */
  readonly frequencies: readonly (number | null)[];
}

/** What `createTuning` makes a tuning from. */
export interface TuningOptions {
  /** The default is twelve equal steps to the octave. */
  readonly scale?: Scale;
  /** Without one, key 60 is the first degree at 261.63 Hz, and each key is the next degree. */
  readonly keymap?: Keymap;
  /** Moves the whole tuning as A4 would move from 440 Hz to this. In Hz, and 440 by default. */
  readonly reference?: number;
}

const EQUAL: Scale = { description: "", cents: Array.from({ length: 12 }, (_, i) => 100 * (i + 1)) };
const LINEAR: Keymap = {
  firstKey: 0,
  lastKey: KEYS - 1,
  middleKey: MIDDLE_C,
  referenceKey: MIDDLE_C,
  frequency: keyToHertz(MIDDLE_C),
  octaveDegree: 0,
  degrees: [],
};

/**
 * Lays a scale on the keyboard.
 *
 * @example
 * synth.set({ tuning: createTuning({ reference: 415 }) });
 */
export function createTuning(options: TuningOptions = {}): Tuning {
  checkKeys("tuning option", options, ["scale", "keymap", "reference"]);
  const { scale = EQUAL, keymap = LINEAR, reference = CONCERT_A.hertz } = options;
  if (!scale?.cents?.length || !keymap?.degrees)
    throw new WindwireError("bad-value", "a scale must come from readScale, and a keymap from readKeymap");
  const shift = checkNumber("the reference pitch", reference, 100, 1000, "Hz") / CONCERT_A.hertz;
  const { length } = scale.cents;
  const centsOfDegree = (degree: number): number => {
    const turns = Math.floor(degree / length);
    return turns * scale.cents[length - 1] + (scale.cents[degree - turns * length - 1] ?? 0);
  };
  const centsOfKey = (key: number): number => {
    const steps = key - keymap.middleKey;
    if (!keymap.degrees.length) return centsOfDegree(steps);
    const repeats = Math.floor(steps / keymap.degrees.length);
    const degree = keymap.degrees[steps - repeats * keymap.degrees.length];
    return degree === null ? NaN : centsOfDegree(degree) + repeats * centsOfDegree(keymap.octaveDegree || length);
  };
  const anchor = centsOfKey(keymap.referenceKey);
  if (Number.isNaN(anchor))
    throw new WindwireError("bad-file", `the keyboard map leaves its reference key, ${keymap.referenceKey}, unmapped`);
  const frequencies = Array.from({ length: KEYS }, (_, key) => {
    const isRetuned = key >= keymap.firstKey && key <= keymap.lastKey;
    const frequency =
      shift * (isRetuned ? keymap.frequency * 2 ** ((centsOfKey(key) - anchor) / 1200) : keyToHertz(key));
    return frequency > 0 && frequency < Infinity ? frequency : null;
  });
  return { name: scale.description, frequencies };
}

/** Checks a tuning, and gives it as the engine takes it: in equal-tempered keys, with NaN for a silent one. */
export function pitchesOf(tuning: Tuning | null | undefined): number[] | undefined {
  if (tuning === undefined || tuning === null) return undefined;
  if (!Array.isArray(tuning.frequencies) || tuning.frequencies.length !== KEYS) {
    throw new WindwireError(
      "bad-value",
      `a tuning needs ${KEYS} frequencies, as from createTuning, not ${quote(tuning)}`,
    );
  }
  return Array.from(tuning.frequencies, (frequency, key) => {
    if (frequency === null) return NaN;
    if (frequency > 0 && Number.isFinite(frequency)) return hertzToKey(Math.max(frequency, 1e-300));
    throw new WindwireError(
      "bad-value",
      `the frequency of key ${key} must be null or a number above 0 Hz, not ${quote(frequency)}`,
    );
  });
}
