/** How a note's pitch moves, and how much noise lies between its harmonics. */
import { PitchDetector } from "pitchy";
import { spectrumOf, TOP } from "./partials.ts";
import { median, type Sound } from "./take.ts";

/** Pitches are taken this many times a second. */
const FRAMES = 50;
/** In Hz. */
const VIBRATO = { slowest: 3.5, fastest: 8.5, step: 0.05 };
const CLEAR = 0.8;

/** In Hz, at each step from `from` to `to` seconds, or NaN where there is none. No period is longer than 1 / `lowest`. */
export function pitchesOf({ samples, sampleRate }: Sound, from: number, to: number, lowest: number): number[] {
  const span = Math.round(sampleRate * Math.max(0.025, 3 / lowest));
  const detector = PitchDetector.forFloat32Array(span);
  const pitches: number[] = [];
  for (let at = from * sampleRate; at + span < Math.min(samples.length, to * sampleRate); at += sampleRate / FRAMES) {
    const [pitch, clarity] = detector.findPitch(samples.subarray(Math.round(at), Math.round(at) + span), sampleRate);
    pitches.push(clarity > CLEAR ? pitch : NaN);
  }
  return pitches;
}

/** The cents of each from the middle one. A detector may slip to a harmonic, so whole ratios are taken out. */
export function centsOf(pitches: readonly number[]): number[] {
  const middle = median(pitches.filter(Number.isFinite));
  return pitches.map((pitch) => {
    const ratio = pitch / middle;
    const whole = ratio > 1 ? ratio / Math.round(ratio) : ratio * Math.round(1 / ratio);
    return 1200 * Math.log2(whole);
  });
}

/** The strongest swing in some cents, if it is more than drift. */
export function vibratoOf(cents: readonly number[]): { depth: number; rate: number } | undefined {
  const clear = cents.map((each) => (Math.abs(each) < 150 ? each : 0));
  const mean = clear.reduce((a, b) => a + b, 0) / clear.length;
  let best = { depth: 0, rate: 0 };
  for (let rate = VIBRATO.slowest; rate <= VIBRATO.fastest; rate += VIBRATO.step) {
    const part = (wave: (angle: number) => number): number =>
      clear.reduce((total, each, i) => total + (each - mean) * wave((2 * Math.PI * rate * i) / FRAMES), 0);
    const depth = (2 * Math.hypot(part(Math.cos), part(Math.sin))) / clear.length;
    if (depth > best.depth) best = { depth, rate };
  }
  return best.depth > 2.5 && clear.length > FRAMES / 2 ? best : undefined;
}

/** The power midway between the harmonics of a held note, as a part of it all, in dB. */
export function noiseOf(sound: Sound, [from, to]: readonly [number, number], pitch: number): number {
  const spectrum = spectrumOf(sound, from, to);
  let between = 0;
  for (let k = 1; k <= 12 && (k + 1) * pitch < TOP; k++)
    between += spectrum.band((k + 0.35) * pitch, (k + 0.65) * pitch) / 0.3;
  return 10 * Math.log10(between / spectrum.band(pitch / 2, TOP) + 1e-9);
}

/** How much the first harmonics of a held note move against the whole, in dB. */
export function fluxOf(sound: Sound, [from, to]: readonly [number, number], pitch: number): number {
  const span = Math.max(0.04, 5 / pitch);
  const count = Math.max(3, Math.min(16, Math.floor(6000 / pitch)));
  const frames = Array.from({ length: Math.max(1, Math.floor((to - from - span) / 0.02)) }, (_, i) => {
    const spectrum = spectrumOf(sound, from + 0.02 * i, from + 0.02 * i + span);
    const whole = spectrum.band(pitch / 2, TOP);
    return Array.from(
      { length: count },
      (__, k) => 10 * Math.log10(spectrum.band((k + 0.6) * pitch, (k + 1.4) * pitch) / whole + 1e-9),
    );
  });
  const means = frames[0].map((_, k) => frames.reduce((total, frame) => total + frame[k], 0) / frames.length);
  const loud = [...means.keys()].filter((k) => means[k] > -45);
  const moves = loud.map((k) =>
    Math.sqrt(frames.reduce((total, frame) => total + (frame[k] - means[k]) ** 2, 0) / frames.length),
  );
  return median(moves);
}
