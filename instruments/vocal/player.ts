import {
  accent,
  chance,
  curve,
  drift,
  exp2,
  keyFrequency,
  mix,
  noiseFor,
  type ParamSignals,
  type Played,
  type Signal,
  swell,
  table,
  untongued,
} from "windwire/model";
import { LONGEST_TRACT, type VocalParam } from "./controls.ts";
import type { VocalMeasurements } from "./measurements.ts";
import type { VocalGestures } from "./model.ts";

/** A singer comes to a note from about this many cents below, within this many seconds. */
const SCOOP = { cents: 28, seconds: 0.11 };
/** From one period to the next the folds are not quite regular: parts of the period and of the pressure, and rates in Hz. */
const JITTER = { period: 0.0012, pressure: 0.025, rates: [11, 19, 31, 47] };
/** Breath escapes for this many seconds before the folds have closed, and is this many times as loud. */
const ASPIRATION = { seconds: 0.03, noise: 5 };
const NOISE = 0.035;
/** The octaves by which the jaw's drift moves the mouth's radius, and the part by which the folds' tension drifts. */
const DRIFT = { jaw: 0.05, tension: 0.025 };
/** In a section: the factor on the tract's length by key, from basses to sopranos, and the part by which singers differ. */
const VOICE_TYPES = [
  [52, 1],
  [72, 0.87],
] as const;
const BUILDS = 0.06;
/**
 * As the pitch nears the first formant, a singer opens the jaw and shortens the tract to keep the formant above it (Sundberg).
 * These are each vowel's first formant in Hz for a tract of the usual length, and that of the most open one.
 */
const FORMANTS = { first: [270, 530, 730, 570, 300], open: 2, margin: 1.12 };
/** A raised larynx and spread lips shorten it by at most this factor. */
const SHORTENED = 1.3;
const FLUTTER = 0.4;

/** What lungs, larynx and mouth do to sing a note. */
export function sing(
  measured: VocalMeasurements,
  played: Played,
  params: ParamSignals<VocalParam | "human">,
): VocalGestures {
  const { note, moving, sustaining, colour, attack, release, settled } = played;
  const { human } = params;
  const shapes = Object.values(measured.vowels);
  const build = mix(1, curve(note.key, VOICE_TYPES).add(played.place.seat.mul(BUILDS)), played.place.inSection);
  const length = params.tractLength.mul(build).min(LONGEST_TRACT);
  const wanted = keyFrequency(note.key).mul(length.mul(FORMANTS.margin / measured.tractLength));
  const [own, highest] = [table(FORMANTS.first, params.vowel), FORMANTS.first[FORMANTS.open]];
  const opened = wanted.sub(own).div(own.neg().add(highest).max(1)).clamp(0, 1);
  const radii = shapes[0].map((_, i) => {
    const octaves = shapes.map((shape) => Math.log2(shape[i]));
    return exp2(mix(table(octaves, params.vowel), octaves[FORMANTS.open], opened));
  });
  const jaw = exp2(colour.mul(DRIFT.jaw));
  const scoop = settled
    .mul(1 / SCOOP.seconds)
    .complement()
    .max(0)
    .square()
    .mul(
      chance()
        .mul(0.5)
        .add(1)
        .mul(SCOOP.cents / 1200),
    );
  const uneven = (by: number): Signal => drift(note, JITTER.rates).mul(human.mul(by)).add(1);
  // A louder voice presses its folds together, and so closes them sooner and more sharply.
  const pressed = mix(moving, params.tension, 0.35).add(colour.mul(DRIFT.tension)).clamp(0, 1);
  const lungs = mix(0.3, 1, moving)
    .mul(sustaining)
    .mul(uneven(JITTER.pressure))
    .mul(played.flutter.mul(FLUTTER).add(1));
  return {
    // The flow goes as the root of the pressure.
    pressure: swell(untongued(played), 1, attack, release).square().mul(lungs),
    slowing: exp2(scoop.mul(human)).mul(uneven(JITTER.period)),
    openQuotient: mix(1, 0.38, pressed),
    softness: exp2(pressed.mul(-8).add(2.5)).mul(note.frequency.div(220).max(0.5).square()),
    noise: accent(note, played, ASPIRATION.seconds)
      .mul(ASPIRATION.noise)
      .add(1)
      .mul(noiseFor(params.breathNoise, note.frequency.div(220).min(3).mul(NOISE))),
    radii: radii.map((radius, i) => (i === radii.length - 1 ? radius.mul(jaw) : radius)),
    tractLength: length.div(wanted.div(highest).clamp(1, SHORTENED)),
  };
}
