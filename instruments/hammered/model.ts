/**
 *              hammer
 *   agraffe ═════╪═══════════════════════════╗
 *   agraffe ═════╪═══════════════════════════╣ bridge ──> force on the soundboard
 *   agraffe ═════╪═══════════════════════════╝   │
 *         short  │  long: loss, stiffness,       └──> the strings' motion against each other,
 *                │  damper                            and their stretching
 *                └──> the blow, through the frame
 */
import {
  bridge,
  bridgeDelay,
  curve,
  damper,
  dispersion,
  dot,
  draw,
  exp2,
  hammer,
  highpass,
  keyFrequency,
  lossFilter,
  lowpass,
  type Note,
  passing,
  pointBetween,
  resonance,
  rigidEnd,
  sampleRate,
  series,
  signal,
  type Signal,
  sin,
  spread,
  type Value,
  waveguide,
} from "windwire/model";
import { drained } from "../drained.ts";
import { pathsOf } from "../paths.ts";
import type { HammeredMeasurements, Points } from "./measurements.ts";

export interface HammeredGestures {
  /** The tuner's factor on the frequency. */
  readonly stretch: Signal;
  /** From the far end, as a part of the string. */
  readonly position: Signal;
  /** As in `hammer`, and how fully it meets each string. */
  readonly speed: Signal;
  readonly mass: Signal;
  readonly softness: Signal;
  readonly shares: readonly Value[];
  /** As in `damper`. */
  readonly lifted: Signal;
  readonly release: Signal;
  /** As in the measurements, for this key. */
  readonly decay: Signal;
  readonly trebleDecay: Signal;
  readonly promptDecay: Signal;
  readonly stiffness: Signal;
  readonly detuning: Signal;
  readonly phantoms: Signal;
  readonly knock: Signal;
  /** A factor on the strings' sound. */
  readonly level: Signal;
  /** Above 0 while the action moves. */
  readonly moving: Signal;
  /** The action's force on the case, at audio rate. */
  readonly thud: Signal;
}

/** Each string's share of the detuning. They are uneven, so that the beats never all line up. */
const UNISON = [0, 0.8, -0.6];
/** How much of the blow, and of the bridge's motion, goes to a lone string's sideways plane. */
const SIDEWAYS = 0.3;
/** The partial that lands exactly on the stiff string's law, by key: about two thirds of the way up those that are strong. */
const MATCHED_PARTIAL: Points = [
  [33, 16],
  [48, 13],
  [60, 9],
  [80, 5],
];
/** No two unisons are tuned alike: each string strays by up to this share, which is fixed for its key. */
const TUNER = 0.3;
/** The ripple in the bridge's admittance, by key. Long strings would be pulled out of tune by all of it, and short ones made uneven. */
const RIPPLE: Points = [
  [21, 0.15],
  [33, 0.25],
  [48, 0.9],
  [66, 0.8],
  [90, 0.2],
];
/** In Hz: below the string's first lengthwise resonance, its stretching hardly moves the bridge. */
const LENGTHWISE = 1200;
/** That resonance lies this many times above the note, and no higher than so many Hz. */
const ALONG = { ratio: 14.4, highest: 8000, q: 120 };
/** In Hz: the frame passes little of the blow above this, or above most of a treble note's pitch. */
const FRAME = 700;

/** A hammer on up to three strings that share a bridge. Returns the force on the bridge, and those that shake the soundboard elsewhere. */
export function struckStrings(
  measured: HammeredMeasurements,
  note: Note,
  gestures: HammeredGestures,
): [force: Signal, knock: Signal] {
  const { key } = note;
  const [frequency, period] = [note.frequency.mul(gestures.stretch), note.period.div(gestures.stretch)];
  // The short end is a whole number of samples that no bend moves, so it needs no interpolation.
  const shortEnd = gestures.position
    .mul(sampleRate())
    .div(keyFrequency(key))
    .min(period.mul(0.6))
    .add(0.5)
    .floor()
    .max(1);
  const losses = series(
    lossFilter({
      decay: gestures.decay,
      trebleDecay: gestures.trebleDecay,
      trip: period,
      at: frequency,
      crossover: frequency.mul(2).max(measured.crossoverHz),
    }),
    dispersion({
      frequency,
      stiffness: gestures.stiffness,
      sections: 8,
      partial: curve(key, MATCHED_PARTIAL),
      room: period.sub(shortEnd).sub(2.5).mul(0.9),
    }),
    drained(measured.drains, period),
    damper({ lifted: gestures.lifted, trip: period, decay: gestures.release }),
  );
  const couplings = [
    1,
    key.below(measured.firstBichord - 0.5, SIDEWAYS, 1),
    key.below(measured.firstTrichord - 0.5, 0, 1),
  ];
  const count = dot(couplings, couplings);
  // N strings in step lose 2N / Z of their amplitude on each trip.
  const impedance = gestures.promptDecay
    .mul(frequency)
    .mul(count)
    .mul(2 / Math.log(1000));
  const end = { impedance, couplings, ripple: { echoes: measured.echoSeconds, depth: curve(key, RIPPLE) } };
  const taken = losses.phaseDelay(frequency).add(bridgeDelay(end, frequency)).add(shortEnd);

  const strings = UNISON.map((share, i) => {
    const strayed = i
      ? sin(key.mul(2.4 * i * i))
          .mul(TUNER)
          .add(share)
      : share;
    const long = waveguide({
      roundTrip: period.mul(exp2(gestures.detuning.mul(strayed).div(-1200))).sub(taken),
      tunedTo: frequency,
    });
    const short = waveguide({ roundTrip: shortEnd, interpolation: "none", maxDelay: sampleRate() / 30 });
    rigidEnd(short.right);
    if (i === 0) draw({ left: [short], right: [long], waves: "velocity" });
    return {
      point: pointBetween(short.left, long.left),
      end: { ...long.right, incoming: losses.apply(long.right.incoming) },
    };
  });
  const felt = spread(
    strings.map(({ point }) => point),
    gestures.shares.map((share, i) => signal(share).mul(couplings[i])),
  );
  const blow = hammer(
    { ...felt, disturb: (push) => felt.disturb(passing(push, gestures.moving)) },
    {
      stroke: note,
      speed: gestures.speed,
      mass: gestures.mass,
      softness: gestures.softness,
      exponent: measured.exponent,
    },
  );
  const shaking = lowpass(frequency.mul(0.6).max(FRAME)).apply(blow.mul(gestures.knock)).add(gestures.thud);

  const [first, second, third] = strings.map(({ end: { incoming } }) => incoming);
  const force = bridge(
    strings.map((string) => string.end),
    end,
  ).mul(gestures.level.div(count));
  const against = dot(
    [first, second, third],
    [key.below(measured.firstTrichord - 0.5, 0.5, 0.25), -1, 0.75].map((weight) =>
      gestures.level.mul(weight).mul(measured.apart),
    ),
  );
  const tension = first.square().mul(gestures.phantoms);
  const ringing = measured.lengthwise
    ? resonance(tension, keyFrequency(key).mul(ALONG.ratio).min(ALONG.highest), ALONG.q).band.mul(measured.lengthwise)
    : 0;
  const stretching = highpass(LENGTHWISE).apply(tension).add(ringing);
  return [
    force,
    pathsOf(against.add(force.mul(measured.scattered ?? 1.8)), frequency)
      .apart.add(stretching)
      .add(passing(shaking, gestures.moving)),
  ];
}
