/**
 *   wind ──┬──> jet ══ open pipe ══════ top ──> out
 *          ├──> jet ══ stopped pipe ═══╡        heard from its mouth
 *          └──> tongue ──> resonator ─────────> out
 */
import {
  bell,
  draw,
  exp2,
  freeReed,
  gain,
  lowpass,
  jet,
  resonance,
  sampleRate,
  series,
  signal,
  type Signal,
  type Waveguide,
  waveguide,
} from "windwire/model";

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

/** A stopped pipe is half as long, so each trip loses about half as much, and its jet has that much less to make up. */
const STOPPED = { cutoff: 7, strength: 0.54, mouth: 0.42 };
/** A reed's wind and clearance, as in `freeReed`. It then sounds flat by so many cents: a polynomial in its frequency over the sample rate. */
const REED = { pressure: 0.9, clearance: 0.05, perHertz: 1 / 2500, flat: [31.4, 290, 4800] };
/** Its flared resonator is cut to the note: it lifts the first harmonic, and radiates up to this many Hz. */
const RESONATOR = { q: 3, lift: 2, cutoff: 3200, level: 0.7 };

function pipeOf(roundTrip: Signal, frequency: Signal): Waveguide {
  return waveguide({ roundTrip, tunedTo: frequency, maxDelay: sampleRate() / 14 });
}

function blow(pipe: Waveguide, frequency: Signal, wind: Wind, strength = 1): Signal {
  return jet(pipe.left, {
    ...JET,
    frequency,
    strength: wind.strength.mul(strength),
    sensitivity: wind.eagerness.mul(JET.sensitivity),
    noise: wind.noise,
  });
}

function radiated(sound: Signal, frequency: Signal, reach: Signal): Signal {
  return resonance(sound, frequency.mul(reach).min(HIGHEST * sampleRate()), Math.SQRT1_2).low;
}

/** A flue pipe, open at the top. Its harmonics radiate up to `reach` times its frequency. */
export function openPipe(frequency: Signal, wind: Wind, reach: Signal, drawn: boolean): Signal {
  const top = bell({ cutoff: frequency.mul(CUTOFF), loss: gain(WALL) });
  const period = signal(sampleRate()).div(frequency).mul(wind.length());
  const pipe = pipeOf(period.sub(top.phaseDelay(frequency)), frequency);
  if (drawn) draw({ right: [pipe], waves: "pressure" });
  const mouth = blow(pipe, frequency, wind);
  return radiated(top.radiate(pipe.right).add(mouth.mul(MOUTH)), frequency, reach);
}

/** The same with a stopper. It resonates at the odd harmonics alone, and is heard only from its mouth. */
export function stoppedPipe(frequency: Signal, wind: Wind, reach: Signal): Signal {
  const loss = series(lowpass(frequency.mul(STOPPED.cutoff)), gain(Math.sqrt(WALL)));
  const period = signal(sampleRate()).div(frequency).mul(wind.length());
  const pipe = pipeOf(period.div(2).sub(loss.phaseDelay(frequency)), frequency);
  pipe.right.send(loss.apply(pipe.right.incoming));
  blow(pipe, frequency, wind, STOPPED.strength);
  return radiated(pipe.left.incoming.mul(STOPPED.mouth), frequency, reach);
}

/** A brass tongue under a resonator. The tongue sets the pitch, so it speaks with no chiff and holds its tune as the wind sags. */
export function reedPipe(frequency: Signal, wind: Wind): Signal {
  const part = frequency.div(sampleRate()).min(0.1);
  const flat = part.mul(REED.flat[2]).add(REED.flat[1]).mul(part).add(REED.flat[0]);
  const flow = freeReed({
    pressure: wind.strength.mul(REED.pressure),
    frequency: frequency.mul(exp2(flat.div(1200))),
    clearance: frequency.mul(REED.perHertz).add(REED.clearance),
  });
  const lifted = flow.add(resonance(flow, frequency, RESONATOR.q).band.mul(RESONATOR.lift));
  return resonance(lifted, RESONATOR.cutoff, 1).low.mul(RESONATOR.level);
}
