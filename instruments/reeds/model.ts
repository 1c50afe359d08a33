import {
  bell,
  defineInstrument,
  draw,
  exp2,
  follow,
  gain,
  inParallel,
  type Instrument,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  pow,
  type Radiation,
  radiation,
  reed,
  rigidEnd,
  type Signal,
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
  /** The factors on that frequency and on the gap at the softest, where the lip takes more of the reed. */
  readonly softLip?: readonly [frequency: number, opening: number];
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

/**
 * How each bore is overblown: the resonance that then sounds, the corner of the vent's leak over the first resonance,
 * and the cents by which the player has to lift the note.
 */
const CYLINDER_VENT = { partial: 3, corner: 0.8, lift: 17 };
const CONE_VENT = { partial: 2, corner: 1.25, lift: 48 };
/** The parts of a wave that return past the open vent, below that corner and above it. */
const VENTED = { below: 0.05, above: 0.97 };
/** The player's lip helps: these are the reed's resonance over the upper note, and its quality. */
const VOICING = { reedFrequency: 1.63, reedQ: 2.4 };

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
    register: {
      min: 0,
      max: 1,
      default: 0,
      choices: ["shut", "open"],
      help: `The register vent, which makes the note overblow by ${measured.apex ? "an octave" : "a twelfth"}`,
    },
    holeCutoff: {
      min: 0.7,
      max: 1.5,
      default: 1,
      help: "Factor on the frequency above which the open holes let sound out",
    },
  };
}

function reedVoice(measured: ReedMeasurements, note: Note, params: ParamSignals<ReedParam>): Signal {
  const { dynamic, drive, frequency, period, wobble, scale, shrink, overRange } = phrase(
    measured,
    note,
    params,
    params.breath,
  );
  // The vent is a leak that spoils the first resonance and spares the next, which is then the one to keep in tune.
  const vent = measured.apex ? CONE_VENT : CYLINDER_VENT;
  const length = wobble.mul(mix(1, 2 ** (-vent.lift / 1200), params.register));
  const sounding = frequency.mul(mix(1, vent.partial, params.register));
  const holes = bell({
    cutoff: mix(
      overRange(measured.cutoff).mul(shrink).mul(params.holeCutoff),
      frequency.mul(vent.corner),
      params.register,
    ),
    below: mix(1, VENTED.below, params.register),
    above: params.register.mul(VENTED.above),
    loss: gain(measured.wall),
  });

  // A cone with its mouthpiece resonates as two open cylinders side by side, one as long as the missing apex
  // (Dalmont, Gilbert and Kergomard, 2000). A cylinder closed by the reed holds a quarter of a wavelength.
  const apex = measured.apex && period.mul(overRange(measured.apex));
  const trip = (apex ? period.sub(apex) : period.mul(0.5)).sub(holes.phaseDelay(sounding));
  const bore = waveguide({ roundTrip: trip.mul(length), tunedTo: frequency });
  const mouthpiece = apex && waveguide({ roundTrip: apex.mul(length), tunedTo: frequency });
  if (mouthpiece) rigidEnd(mouthpiece.right, gain(measured.wall));
  draw({ left: mouthpiece && [mouthpiece], right: [bore], waves: "pressure" });

  const [slower, narrower] = (measured.softLip ?? [1, 1]).map((factor) => pow(factor, dynamic.complement()));
  const stiffness = params.reedStiffness.sub(0.5);
  const flow = reed(mouthpiece ? inParallel([bore.left, mouthpiece.left]) : bore.left, {
    pressure: drive(mix(...measured.pressure, dynamic.mul(exp2(stiffness.mul(-1.2))))),
    opening: overRange(measured.opening)
      .mul(narrower)
      .mul(exp2(params.embouchure.sub(0.5).mul(-0.4))),
    frequency: mix(
      overRange(measured.reedFrequency).mul(shrink).mul(slower),
      sounding.mul(VOICING.reedFrequency),
      params.register,
    ),
    q: mix(measured.reedQ, VOICING.reedQ, params.register),
    curl: mix(...measured.curl, dynamic).mul(exp2(stiffness.mul(1.5))),
    noise: noiseFor(params.breathNoise, measured.noise),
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
    gestures: gesturesOf("breath", "embouchure"),
    voice: (note, params) => reedVoice(measured, note, params),
    body: (sound) => radiation(sound, measured.radiation),
  });
}
