import {
  body,
  type BodyOptions,
  bow,
  damper,
  defineInstrument,
  draw,
  follow,
  type Instrument,
  lowpass,
  gain,
  decayGain,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  pointBetween,
  rigidEnd,
  series,
  type Signal,
  swell,
  waveguide,
} from "windwire/model";
import {
  effortParam,
  gesturesOf,
  noiseFor,
  type OverRange,
  phrase,
  type PhrasingParam,
  phrasingParams,
  type SustainedMeasurements,
} from "../families/sustained.ts";

export interface BowedMeasurements extends SustainedMeasurements {
  /** β: the bow's distance from the bridge, as a part of the sounding length. */
  readonly bowPosition: OverRange;
  /** The force, over twice the impedance times the Helmholtz corner's step, at the softest and the loudest. */
  readonly bowForce: readonly [number, number];
  /** Seconds for the first partial of the free string to fall by 60 dB. */
  readonly decay: OverRange;
  /** Above this frequency, in Hz, the finger and the bridge round off the Helmholtz corner. */
  readonly rounding: OverRange;
  /** The time constant of the bow's start, in seconds, beyond the periods that the string needs. */
  readonly attack: number;
  readonly noise: number;
  readonly body: BodyOptions;
}

type BowedParam =
  PhrasingParam | "bowSpeed" | "bowForce" | "bowPosition" | "bowNoise" | "decay" | "bodyResonance" | "bodySize";

/** The periods in the time constants with which the bow takes hold and gathers speed. */
const LANDING_PERIODS = 0.4;
const STARTING_PERIODS = 2.3;
/** Above this pitch, in Hz, friction is made to fall more gently, since a slip of a few samples would alias. */
const SHARPEST_SLIP = 700;
/** The shortest stretch of string between the bow and the bridge, in samples there and back. */
const SHORTEST_STRETCH = 2;
/** Seconds for a string to fall by 60 dB under a finger that has relaxed. */
const RELEASED_DECAY = 0.9;

function paramsOf(measured: BowedMeasurements): Record<BowedParam, ParamDeclaration> {
  const group = "exciter";
  return {
    bowSpeed: effortParam("Speed of the bow, which its force follows"),
    bowForce: {
      group,
      min: 0,
      max: 4,
      default: 1,
      help: "Factor on the usual force: too little whistles, too much chokes the string",
    },
    bowPosition: {
      group,
      min: 0.02,
      max: 0.22,
      default: measured.bowPosition[1],
      help: "Distance of the bow from the bridge in the middle of the range, as a part of the string",
    },
    bowNoise: { group, min: 0, max: 1, default: 0.5, help: "Hiss of the hair as the string slides" },
    ...phrasingParams(measured, measured.attack, 0.025),
    decay: {
      min: 0.2,
      max: 12,
      default: measured.decay[1],
      unit: "s",
      help: "Time for a free middle string to fall 60 dB",
    },
    bodyResonance: { group: "body", min: 0, max: 2, default: 1, help: "Strength of the body's resonances" },
    bodySize: { group: "body", min: 0.5, max: 2, default: 1, help: "Factor on the wavelengths of those resonances" },
  };
}

function bowedVoice(measured: BowedMeasurements, note: Note, params: ParamSignals<BowedParam>): Signal {
  const { dynamic, sustaining, frequency, period, wobble, scale, overRange } = phrase(
    measured,
    note,
    params,
    params.bowSpeed,
  );
  // Playing softly, the player tilts the bow and eases the finger, which rounds the corner more.
  const rounding = overRange(measured.rounding)
    .mul(mix(0.68, 1.18, dynamic))
    .max(frequency.mul(3));
  const decay = overRange(measured.decay).mul(params.decay.div(measured.decay[1]));
  const atBridge = lowpass(rounding);
  const atFinger = series(
    atBridge,
    gain(decayGain(period, decay)),
    damper({ lifted: note.gate, trip: period, decay: RELEASED_DECAY }),
  );
  const usualPosition = overRange(measured.bowPosition);
  const position = usualPosition.mul(params.bowPosition.div(measured.bowPosition[1])).min(0.4);
  const toBridge = period.mul(position).sub(atBridge.phaseDelay(frequency)).max(SHORTEST_STRETCH);
  const toFinger = period.mul(wobble).sub(toBridge.add(series(atBridge, atFinger).phaseDelay(frequency)));
  // An allpass would delay the corner's harmonics unevenly, and by an amount that differs from key to key.
  const [neck, bridgeSide] = [toFinger, toBridge].map((roundTrip) =>
    waveguide({ roundTrip, interpolation: "lagrange" }),
  );
  rigidEnd(neck.right, atFinger);
  draw({ left: [bridgeSide], right: [neck], waves: "velocity" });

  // Speeds are measured by the Helmholtz corner's step, bow speed over β. The bow takes hold at once and gathers
  // speed over some periods, which starts the corner cleanly (Guettler, 2002).
  const weight = mix(...measured.bowForce, dynamic)
    .mul(params.bowForce)
    .mul(sustaining);
  bow(pointBetween(neck.left, bridgeSide.left), {
    speed: follow(usualPosition, params.attack.add(frequency.reciprocal().mul(STARTING_PERIODS))),
    force: swell(note.gate, weight.mul(2), frequency.reciprocal().mul(LANDING_PERIODS), params.release),
    smoothness: frequency.div(SHARPEST_SLIP).clamp(1, 2.2).mul(0.55),
    noise: noiseFor(params.bowNoise, measured.noise),
  });
  return rigidEnd(bridgeSide.right, atBridge).mul(scale);
}

/** A string between a finger and a bridge, with a bow across it, on a body. */
export function bowed(measured: BowedMeasurements): Instrument<BowedParam> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "bowed",
    excitation: "sustained",
    shortestPeriod: 10,
    params: paramsOf(measured),
    gestures: gesturesOf("bowSpeed", "bowPosition"),
    voice: (note, params) => bowedVoice(measured, note, params),
    body: (force, { bodyResonance, bodySize }) =>
      body(force, { ...measured.body, resonance: bodyResonance, size: bodySize }),
  });
}
