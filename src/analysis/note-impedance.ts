/** What an instrument's exciter meets, from the answer of its own waveguides to a click. */
import { checkNumber } from "../base/checks.ts";
import { Complex, ONE } from "../base/complex.ts";
import { keyToHertz } from "../base/pitch.ts";
import { transform } from "../base/spectrum.ts";
import type { Instrument } from "../model/instrument.ts";
import { CLICK } from "../parts/waveguide/probe.ts";
import { type Impedance, peaksOf } from "../workshop/bore/impedance.ts";
import { type NoteConditions, ProbedNote } from "./probe.ts";

/** In seconds: the shortest transform, whose bins are under 1 Hz apart, the longest answer, and the stretches in which it is taken. */
const SECONDS = { least: 2, most: 20, stretch: 0.25 };
/** The answer is over when it has fallen to this part of its peak. One that outlasts the longest is brought down to that. */
const OVER = 3e-4;
/** A soft stroke, which stretches no string. */
const VELOCITIES = { struck: 0.1, sustained: 0.63 };
/** Peaks within this part of each other are one: a string's two planes, or a unison's strings. */
const SAME_PEAK = 0.006;

const peakOf = (samples: Float32Array): number => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

/** True unless it is a ripple on a slope: on each side, the curve falls to half of its height before it rises above it. */
function standsOut(magnitude: Float64Array, place: number): boolean {
  const top = Math.round(place);
  return [-1, 1].every((step) => {
    let k = top + step;
    while (magnitude[k] <= magnitude[top] && magnitude[k] > magnitude[top] / 2) k += step;
    return !(magnitude[k] > magnitude[top]);
  });
}

function answerOf(note: ProbedNote): Float32Array {
  const frames = (seconds: number): number => 2 ** Math.ceil(Math.log2(seconds * note.sampleRate));
  const [answer, stretch] = [new Float32Array(frames(SECONDS.most)), frames(SECONDS.stretch)];
  let [length, peak, last] = [0, 0, Infinity];
  for (; length < answer.length && last > OVER * peak; length += stretch) {
    const { incoming } = note.read(["incoming"], stretch);
    answer.set(incoming, length);
    peak = Math.max(peak, (last = peakOf(incoming)));
  }
  const fading = last > OVER * peak ? Math.log(last / (OVER * peak)) / length : 0;
  return answer
    .subarray(0, frames(Math.max(SECONDS.least, length / note.sampleRate)))
    .map((sample, n) => (sample / CLICK) * Math.exp(-fading * n));
}

export function noteImpedance(
  instrument: Instrument,
  conditions: NoteConditions,
  wanted: number | undefined,
): Impedance {
  const note = new ProbedNote(instrument, conditions, VELOCITIES[instrument.excitation ?? "struck"], true);
  const { kind, sampleRate } = note;
  const highest = checkNumber(
    "highest",
    wanted ?? Math.min(sampleRate / 2, Math.max(4000, 4.5 * keyToHertz(note.key))),
    1,
    sampleRate / 2,
    "Hz",
  );
  const answer = answerOf(note);
  const [own, wave] = Object.values(note.read(["impedance", "characteristic"], 1)).map(([root]) => root ** 2);
  const isString = kind === "bow" || kind === "hammer" || kind === "plectrum";
  const [bins, step] = [transform(answer, answer.length), sampleRate / answer.length];
  // A force f moves a point by f / 2Z and by all that comes back. At a port, that is the reflection R, and Z is Z₀ (1 + R) / (1 - R).
  const valueAt = (k: number): Complex => {
    const back = new Complex(bins[2 * k], bins[2 * k + 1]);
    if (isString) return ONE.add(back).scale(0.5 / own);
    return kind === "jet"
      ? ONE.sub(back)
          .div(ONE.add(back))
          .scale(1 / own)
      : ONE.add(back).div(ONE.sub(back)).scale(own);
  };
  const [frequencies, magnitude, phase] = [0, 1, 2].map(() => new Float64Array(Math.floor(highest / step) + 1));
  for (let k = 0; k < frequencies.length; k++) {
    const { re, im } = valueAt(k);
    [frequencies[k], magnitude[k], phase[k]] = [k * step, Math.hypot(re, im), Math.atan2(im, re)];
  }
  const characteristic = isString ? 0.5 / own : kind === "jet" ? 1 / own : wave;
  const standing = peaksOf(magnitude, step, characteristic).filter(({ frequency }) =>
    standsOut(magnitude, frequency / step),
  );
  const peaks = standing
    .filter(
      (peak) =>
        !standing.some(
          (other) => other.magnitude > peak.magnitude && Math.abs(other.frequency / peak.frequency - 1) < SAME_PEAK,
        ),
    )
    .map(({ frequency, magnitude: height }) => ({ frequency, magnitude: height }));
  return {
    quantity: isString || kind === "jet" ? "admittance" : "impedance",
    frequencies,
    magnitude,
    phase,
    characteristic,
    peaks,
  };
}
