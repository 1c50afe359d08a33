import {
  bell,
  defineInstrument,
  draw,
  gain,
  highpass,
  type Instrument,
  lips,
  mix,
  mouthpiece,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  type Radiation,
  radiation,
  sampleRate,
  series,
  type Signal,
  steepen,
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

export interface BrassMeasurements extends SustainedMeasurements {
  /** Mouth pressure at the softest and the loudest. */
  readonly pressure: readonly [number, number];
  /** The lips' own frequency as a part of the note's, their quality, and the rest as in `LipsOptions`. */
  readonly lipRatio: number;
  readonly lipQ: number;
  readonly opening: OverRange;
  readonly rest: number;
  readonly softness: OverRange;
  /** The mouthpiece's resonance, in Hz, and its quality. */
  readonly popping: OverRange;
  readonly poppingQ: number;
  /** Where the bell stops reflecting, in Hz. */
  readonly cutoff: OverRange;
  /** What the wall leaves of a wave after one trip. */
  readonly wall: number;
  /** How far a unit of pressure outruns the rest on the way to the bell, in µs. */
  readonly steepening: OverRange;
  readonly noise: number;
  readonly radiation: Radiation;
  /** The nasal resonance of its mute, in Hz. */
  readonly muteFrequency: number;
}

type BrassParam = PhrasingParam | "breath" | "lipTension" | "breathNoise" | "brassiness" | "mute";

/** Each note is this partial of a bore of its own length, as if it had a valve for every key. */
const PARTIAL = 2;
/** In Hz: a little below the lowest key. */
const LOWEST = 15;
/** The flare turns the reflection over above this part of the note's frequency, which makes the resonances a whole series. */
const FLARE = 0.04;

function paramsOf(measured: BrassMeasurements): Record<BrassParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortParam("Mouth pressure"),
    lipTension: {
      ...exciter,
      min: 0.4,
      max: 3,
      default: 1,
      help: "Factor on the lips' frequency: it bends the note, then jumps to another partial",
    },
    breathNoise: { ...exciter, help: "Turbulence in the flow between the lips" },
    ...phrasingParams(measured, 0.006, 0.025),
    brassiness: { min: 0, max: 1, default: 0.5, help: "How much a loud wave steepens on its way to the bell" },
    mute: { group: "body", min: 0, max: 1, default: 0, help: "How far a straight mute is pushed into the bell" },
  };
}

function brassVoice(measured: BrassMeasurements, note: Note, params: ParamSignals<BrassParam>): Signal {
  const { dynamic, drive, frequency, period, wobble, scale, shrink, overRange } = phrase(
    measured,
    note,
    params,
    params.breath,
  );
  const cutoff = overRange(measured.cutoff).mul(shrink);
  const end = bell({ cutoff, loss: series(gain(-measured.wall), highpass(frequency.mul(FLARE))) });
  const cup = mouthpiece({ frequency: overRange(measured.popping).mul(shrink), q: measured.poppingQ });
  const trip = period
    .mul(PARTIAL)
    .mul(wobble)
    .sub(end.phaseDelay(frequency).add(cup.phaseDelay(frequency)));
  const bore = waveguide({ roundTrip: trip, tunedTo: frequency, maxDelay: (PARTIAL * sampleRate()) / LOWEST });
  end.radiate(bore.right);
  draw({ right: [bore], waves: "pressure" });

  const rim = cup.attach(bore.left);
  lips(rim, {
    pressure: drive(mix(...measured.pressure, dynamic)),
    frequency: frequency.mul(params.lipTension).mul(measured.lipRatio),
    q: measured.lipQ,
    opening: overRange(measured.opening).mul(rim.impedance),
    rest: measured.rest,
    softness: overRange(measured.softness),
    noise: noiseFor(params.breathNoise, measured.noise),
  });
  // What the steepening adds lies above the bell's cutoff and does not return, so it is left out of the loop.
  const lead = overRange(measured.steepening)
    .mul(params.brassiness)
    .mul(mix(0.2e-6, 3.2e-6, dynamic))
    .div(shrink);
  return highpass(cutoff).apply(steepen(bore.right.incoming, lead)).mul(scale);
}

/** A mute holds back what lies below its resonance, and rings at it. */
function muted(sound: Signal, frequency: number, depth: Signal): Signal {
  const through = radiation(sound, {
    lowest: frequency * 0.6,
    formants: [
      [frequency, 3, 7],
      [frequency * 2.1, 3, -9],
    ],
  });
  return mix(sound, through.mul(0.6), depth);
}

/** Lips on a mouthpiece, a long tube and a bell. */
export function brass(measured: BrassMeasurements): Instrument<BrassParam> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "brass",
    excitation: "sustained",
    shortestPeriod: 14,
    params: paramsOf(measured),
    gestures: gesturesOf("breath", "brassiness"),
    voice: (note, params) => brassVoice(measured, note, params),
    body: (sound, { mute }) => muted(radiation(sound, measured.radiation), measured.muteFrequency, mute),
  });
}
