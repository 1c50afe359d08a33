import {
  damper,
  dispersion,
  type Filter,
  fromDecibels,
  type Port,
  sampleRate,
  series,
  shelf,
  type Signal,
  signal,
  type Value,
  type Waveguide,
  waveguide,
} from "windwire/model";
import type { End } from "./ends.ts";
import { type GuideValues, guideValues } from "./kinds.ts";
import type { Playing } from "./player.ts";

/** A string or a bore in a network. */
export interface GuideOptions extends GuideValues<Value> {
  /** The default is "string". */
  readonly kind?: "string" | "bore";
  /** In Hz. With this it does not follow the key, and a length of 1 is half a wave of that frequency. */
  readonly fixedAt?: number;
  /** The most that a `length` which is a signal can be. The default is 1. */
  readonly longest?: number;
  /**
   * In a network without loops: the end that is nearer to the first exciter. All of the delay is then on the way back to it,
   * which costs half as much and plays an octave higher.
   */
  readonly nearer?: "from" | "to";
}

/** A guide's two ends. Each must be given to one node. */
export interface Guide {
  /** One end. */
  readonly from: End;
  /** The other. */
  readonly to: End;
  /** The samples by which what lies beyond it runs early, if its delay is all on the way back. */
  readonly lead: Signal;
}

/** In samples: the least that a delay line holds. */
export const SHORTEST_LINE = 2;
/** In seconds, there and back. */
const LONGEST_TRIP = 0.25;
/** In seconds: the period of the lowest key, with room for vibrato. */
const LONGEST_PERIOD = 1 / 15;
/** The allpasses that stand for the stiffness of a whole period of travel. */
const SECTIONS = 8;
/** Keeps a loop below unity gain in spite of rounding. */
const MOST_GAIN = 0.99999;
/** In Hz: the treble begins here at the latest, whichever harmonic that is. */
const TREBLE = 8000;
/** Seconds in which a guide of a fixed length falls by 60 dB after the note: no finger stops it. */
const RINGING_ON = 2.5;

export function trebleOf(frequency: Value, crossover: Value): Signal {
  return signal(frequency).mul(crossover).min(TREBLE);
}

/** The gains far below and far above the treble, for a wave that travels for so many periods. */
export function gainsOver(periods: Value, loss: Value, trebleLoss: Value): { low: Signal; high: Signal } {
  const low = fromDecibels(signal(periods).mul(loss).neg()).min(MOST_GAIN);
  return { low, high: low.mul(fromDecibels(signal(periods).mul(trebleLoss).neg())) };
}

function mediumOf(
  playing: Playing,
  options: GuideOptions,
  frequency: Signal,
  periods: Signal,
  sections: number,
): Filter {
  const { loss = guideValues.loss.default, trebleLoss = guideValues.trebleLoss.default, stiffness = 0 } = options;
  const trip = periods.mul(sampleRate()).div(frequency);
  const decay = options.fixedAt ? RINGING_ON : playing.damping;
  const room = trip.sub(SHORTEST_LINE).mul(0.8);
  return series(
    shelf({
      frequency: trebleOf(frequency, options.crossover ?? guideValues.crossover.default),
      ...gainsOver(periods, loss, trebleLoss),
    }),
    damper({ lifted: playing.note.gate, trip, decay }),
    ...(signal(stiffness).constant === 0
      ? []
      : [dispersion({ frequency, stiffness: periods.mul(stiffness), sections, room })]),
  );
}

/** `drawn` asks for two delay lines in any case, so that the waves can be shown where they are. */
export function makeGuide(playing: Playing, options: GuideOptions, drawn: boolean): Guide & { line: Waveguide } {
  const { length = 1, impedance = 1, kind = "string", fixedAt, longest = signal(length).constant ?? 1 } = options;
  const nearer = drawn ? undefined : options.nearer;
  const ways = nearer ? 2 : 1;
  const frequency = fixedAt ? signal(fixedAt) : playing.frequency;
  const periods = signal(length).mul(fixedAt ? 0.5 * ways : playing.size.mul(ways));
  const most = longest * ways * (fixedAt ? 0.5 : playing.largestSize);
  const medium = mediumOf(playing, options, frequency, periods, Math.ceil(SECTIONS * Math.min(1, most)));
  const trip = periods
    .mul(sampleRate())
    .div(frequency)
    .mul(fixedAt ? 1 : playing.wavering);
  const seconds = Math.min(most * (fixedAt ? 1 / fixedAt : LONGEST_PERIOD), (ways * LONGEST_TRIP) / 2);
  const maxDelay = seconds * sampleRate() + 2 * SHORTEST_LINE;
  const span = trip.sub(medium.phaseDelay(frequency)).clamp(playing.isBowed ? SHORTEST_LINE : 1.5, maxDelay);
  const line = waveguide({
    [nearer ? "roundTrip" : "length"]: span,
    maxDelay,
    // An allpass would delay the harmonics of a bow's corner unevenly.
    ...(playing.isBowed && !fixedAt ? { interpolation: "lagrange" } : { tunedTo: frequency }),
  });
  const end = (port: Port, isDelayed: boolean): End => ({
    ...port,
    incoming: isDelayed ? medium.apply(port.incoming) : port.incoming,
    impedance: signal(impedance),
    waves: kind === "bore" ? "pressure" : "velocity",
  });
  const [near, far] = [end(line.left, true), end(line.right, !nearer)];
  const [from, to] = nearer === "to" ? [far, near] : [near, far];
  return { from, to, line, lead: nearer ? trip.mul(0.5) : signal(0) };
}
