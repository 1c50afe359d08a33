import {
  bell,
  defineInstrument,
  draw,
  exp2,
  follow,
  pow,
  gain,
  signal,
  type Instrument,
  jet,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  type Radiation,
  radiation,
  type Signal,
  turbulence,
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

export interface FluteMeasurements extends SustainedMeasurements {
  /** What the jet gives a faint wave on each trip, as a part of it. */
  readonly jetGain: OverRange;
  /** The factor on that at the softest. */
  readonly softGain: number;
  /** The jet's aim off the edge, in half widths. */
  readonly offset: OverRange;
  /** Where the open holes stop reflecting, in Hz. */
  readonly cutoff: OverRange;
  /** What the wall and the mouth leave of a wave after one trip. */
  readonly wall: number;
  /** How much of the jet's own drive is heard from the mouth, beside the standing wave. */
  readonly mouthHeard: OverRange;
  readonly noise: number;
  readonly radiation: Radiation;
}

type FluteParam = PhrasingParam | "breath" | "jetSpeed" | "embouchure" | "breathNoise";

const PUFF_SECONDS = 0.035;

function paramsOf(measured: FluteMeasurements): Record<FluteParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortParam("Air in the jet"),
    jetSpeed: {
      ...exciter,
      min: 0.7,
      max: 3,
      default: 1,
      help: "Factor on the jet's speed: pushed towards 2 it overblows an octave",
    },
    embouchure: { ...exciter, help: "Aim of the jet, from straight at the edge, which is hollow, to beside it" },
    breathNoise: { ...exciter, help: "Turbulence in the jet" },
    ...phrasingParams(measured, 0.01, 0.04),
  };
}

function fluteVoice(measured: FluteMeasurements, note: Note, params: ParamSignals<FluteParam>): Signal {
  const { dynamic, drive, frequency, period, wobble, scale, overRange } = phrase(measured, note, params, params.breath);
  const favoured = frequency.mul(params.jetSpeed);
  // The player overblows on purpose, and so keeps the upper register in tune too.
  const sounding = frequency.mul(params.jetSpeed.clamp(1, 3));
  const holes = bell({ cutoff: overRange(measured.cutoff).max(sounding.mul(3)), loss: gain(measured.wall) });
  const bore = waveguide({ roundTrip: period.mul(wobble).sub(holes.phaseDelay(sounding)), tunedTo: frequency });
  draw({ right: [bore], waves: "pressure" });
  const strength = drive(1);
  const noise = noiseFor(params.breathNoise, measured.noise);
  // The tongue lets go a puff that is stronger and rougher than the breath behind it, unless the attack is slow.
  const puff = follow(0, PUFF_SECONDS, signal(PUFF_SECONDS).div(params.attack.add(PUFF_SECONDS)));
  const offset = overRange(measured.offset)
    .mul(mix(0.4, 1, dynamic))
    .mul(exp2(params.embouchure.mul(2)).sub(1).min(1.4));
  // A jet aimed beside the edge answers a faint wave less, and the player makes up for it.
  const sensitivity = overRange(measured.jetGain)
    .mul(mix(measured.softGain, 1, dynamic))
    .mul(pow(offset.square().add(1), 1.5));
  const driving = jet(bore.left, {
    frequency: favoured,
    strength,
    sensitivity: sensitivity.mul(puff.add(1)),
    offset,
    noise: noise.add(puff.mul(0.5)),
  });
  const hiss = turbulence(noise.mul(0.25)).mul(strength);
  return holes
    .radiate(bore.right)
    .add(driving.mul(overRange(measured.mouthHeard)))
    .add(hiss)
    .mul(scale);
}

/** A jet of air across the mouth of a pipe that is open at both ends. */
export function fluteInstrument(measured: FluteMeasurements): Instrument<FluteParam> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "flute",
    excitation: "sustained",
    shortestPeriod: 10,
    params: paramsOf(measured),
    gestures: gesturesOf("breath", "embouchure"),
    voice: (note, params) => fluteVoice(measured, note, params),
    body: (sound) => radiation(sound, measured.radiation),
  });
}
