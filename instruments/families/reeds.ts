import {
  bell,
  defineInstrument,
  exp2,
  follow,
  gain,
  inParallel,
  type Instrument,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  type Radiation,
  radiation,
  reed,
  rigidEnd,
  shelf,
  type Signal,
  waveguide,
} from "windwire/model";
import {
  effortParam,
  type OverRange,
  phrase,
  type PhrasingParam,
  phrasingParams,
  type SustainedMeasurements,
} from "./sustained.ts";

export interface ReedMeasurements extends SustainedMeasurements {
  /** For a cone: the length cut off its apex, as a part of the whole. A bore without one is a cylinder. */
  readonly apex?: OverRange;
  /** Mouth pressure at the softest and the loudest, as a part of the pressure that shuts the reed. */
  readonly pressure: readonly [number, number];
  /** The reed's gap at rest, as ζ. */
  readonly opening: OverRange;
  /** The reed's resonance under the lip, in Hz, and its quality. */
  readonly reedFrequency: OverRange;
  readonly reedQ: number;
  /** The part of its travel over which the reed curls shut, at the softest and the loudest. */
  readonly curl: readonly [number, number];
  /** Where the open tone holes stop reflecting, in Hz. */
  readonly cutoff: OverRange;
  /** What the wall leaves of a wave after one trip. */
  readonly wall: number;
  /** How much of the pulsing flow through the reed is heard beside the standing wave, by way of the holes and the wall. */
  readonly flowHeard: OverRange;
  readonly noise: number;
  readonly radiation: Radiation;
}

type ReedParam = PhrasingParam | "breath" | "reedStiffness" | "embouchure" | "breathNoise" | "holeCutoff" | "register";

/** The part of a slow wave that the open register vent lets out. */
const VENT_LOSS = 0.9;

function paramsOf(measured: ReedMeasurements): Record<ReedParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortParam("Mouth pressure"),
    reedStiffness: {
      ...exciter,
      help: "A stiffer reed takes more breath to shut, so it beats less and sounds rounder",
    },
    embouchure: { ...exciter, help: "From a loose lip, which opens the reed and brightens the tone, to a tight one" },
    breathNoise: { ...exciter, help: "Turbulence in the flow through the reed" },
    ...phrasingParams(measured, 0.008, 0.03),
    register: { min: 0, max: 1, default: 0, help: `Opens the register vent, so that the note overblows by ${measured.apex ? "an octave" : "a twelfth"}` },
    holeCutoff: {
      min: 0.7,
      max: 1.5,
      default: 1,
      help: "Factor on the frequency above which the open holes let sound out",
    },
  };
}

function reedVoice(measured: ReedMeasurements, note: Note, params: ParamSignals<ReedParam>): Signal {
  const { dynamic, drive, frequency, period, wobble, scale, overRange } = phrase(measured, note, params, params.breath);
  // Above its range the instrument shrinks as a whole, so that it still speaks.
  const shrink = exp2(note.pitch.sub(measured.range[1]).max(0).div(12));
  // The vent is a leak that spoils the first resonance and spares the next, which is then the one to keep in tune.
  const loss = shelf({ frequency, low: params.register.mul(-VENT_LOSS).add(1).mul(measured.wall), high: measured.wall });
  const sounding = frequency.mul(mix(1, measured.apex ? 2 : 3, params.register));
  const holes = bell({ cutoff: overRange(measured.cutoff).mul(shrink).mul(params.holeCutoff), loss });

  // A cone with its mouthpiece resonates as two open cylinders side by side, one as long as the missing apex
  // (Dalmont, Gilbert and Kergomard, 2000). A cylinder closed by the reed holds a quarter of a wavelength.
  const apex = measured.apex && period.mul(overRange(measured.apex));
  const trip = (apex ? period.sub(apex) : period.mul(0.5)).sub(holes.phaseDelay(sounding));
  const bore = waveguide({ roundTrip: trip.mul(wobble), tunedTo: frequency });
  const mouthpiece = apex && waveguide({ roundTrip: apex.mul(wobble), tunedTo: frequency });
  if (mouthpiece) rigidEnd(mouthpiece.right, gain(measured.wall));

  const stiffness = params.reedStiffness.sub(0.5);
  const flow = reed(mouthpiece ? inParallel([bore.left, mouthpiece.left]) : bore.left, {
    pressure: drive(mix(...measured.pressure, dynamic.mul(exp2(stiffness.mul(-1.2))))),
    opening: overRange(measured.opening).mul(exp2(params.embouchure.sub(0.5).mul(-0.4))),
    frequency: overRange(measured.reedFrequency).mul(shrink),
    q: measured.reedQ,
    curl: mix(...measured.curl, dynamic).mul(exp2(stiffness.mul(1.5))),
    noise: params.breathNoise.square().mul(4 * measured.noise),
  });
  const pulsing = flow.sub(follow(flow, frequency.mul(2 * Math.PI).reciprocal()));
  return holes
    .radiate(bore.right)
    .add(pulsing.mul(overRange(measured.flowHeard)))
    .mul(scale);
}

/** A reed on a cylinder or a cone. */
export function reedInstrument(measured: ReedMeasurements): Instrument<ReedParam> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "reed",
    excitation: "sustained",
    shortestPeriod: 10,
    params: paramsOf(measured),
    gestures: {
      breath: "breath",
      pressure: "breath",
      modulation: "vibrato",
      timbre: "embouchure",
      portamento: "glide",
    },
    voice: (note, params) => reedVoice(measured, note, params),
    body: (sound) => radiation(sound, measured.radiation),
  });
}
