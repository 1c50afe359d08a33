import { bell, draw, gain, jet, resonance, sampleRate, signal, type Signal, waveguide } from "windwire/model";

export interface Wind {
  /** As in `jet`, with a factor on its sensitivity. */
  readonly strength: Signal;
  readonly eagerness: Signal;
  readonly noise: Signal;
  /** A factor on a pipe's length. */
  length(): Signal;
}

/** All pipes are one shape in many sizes: the harmonic from which the top lets waves out, and what the wall leaves of one. */
const CUTOFF = 5;
const WALL = 0.75;
const JET = { sensitivity: 0.98, offset: 0.5, eddies: 2000 };
/** How much of the jet's own drive is heard from the mouth. */
const MOUTH = 0.8;
/** As a part of the sample rate. A filter that is any higher stores much, and lets it out as a bang when the voicing falls. */
const HIGHEST = 0.35;

/** A flue pipe, open at the top. Its harmonics radiate up to `reach` times its frequency. */
export function fluePipe(frequency: Signal, wind: Wind, reach: Signal, drawn: boolean): Signal {
  const top = bell({ cutoff: frequency.mul(CUTOFF), loss: gain(WALL) });
  const pipe = waveguide({
    roundTrip: signal(sampleRate()).div(frequency).mul(wind.length()).sub(top.phaseDelay(frequency)),
    tunedTo: frequency,
    maxDelay: sampleRate() / 14,
  });
  if (drawn) draw({ right: [pipe], waves: "pressure" });
  const mouth = jet(pipe.left, {
    ...JET,
    frequency,
    strength: wind.strength,
    sensitivity: wind.eagerness.mul(JET.sensitivity),
    noise: wind.noise,
  });
  const cutoff = frequency.mul(reach).min(HIGHEST * sampleRate());
  return resonance(top.radiate(pipe.right).add(mouth.mul(MOUTH)), cutoff, Math.SQRT1_2).low;
}
