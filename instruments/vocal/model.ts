import {
  defineInstrument,
  draw,
  distanceToDelay,
  exp2,
  glottis,
  type Instrument,
  mix,
  type Note,
  openEnd,
  type ParamDeclaration,
  type ParamSignals,
  radiation,
  type Signal,
  table,
  twoPort,
  waveguide,
} from "windwire/model";
import {
  effortParam,
  gesturesOf,
  noiseFor,
  phrase,
  type PhrasingParam,
  phrasingParams,
  type SustainedMeasurements,
} from "../families/sustained.ts";

export interface VocalMeasurements extends SustainedMeasurements {
  /** In metres. */
  readonly tractLength: number;
  /** For each vowel, the radii in mm of equal sections from the glottis to the lips. */
  readonly vowels: Readonly<Record<string, readonly number[]>>;
}

type VocalParam = PhrasingParam | "breath" | "tension" | "breathNoise" | "vowel" | "tractLength";

/** In metres. */
const LONGEST_TRACT = 0.24;
/** What soft walls leave of a wave after one trip along the whole tract: it makes formants about 60 Hz wide. */
const WALL = 0.83;
/** The glottis's widest gap as ζ, and the sound's level, are stated for tubes of this radius in mm. */
const USUAL_RADIUS = 8;
const OPENING = 0.06;
/** A tract of so few sections has false formants above about this frequency, in Hz. */
const HIGHEST = 4200;

function paramsOf(measured: VocalMeasurements): Record<VocalParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  const words = Object.keys(measured.vowels);
  return {
    breath: effortParam("Lung pressure"),
    tension: { ...exciter, help: "From lax folds, which are apart for most of each period, to pressed ones" },
    breathNoise: { ...exciter, help: "Turbulence at the glottis" },
    ...phrasingParams(measured, 0.025, 0.04),
    vowel: {
      min: 0,
      max: words.length - 1,
      default: 2,
      help: `Morphs through the vowels of ${words.map((word, i) => `"${word}" (${i})`).join(", ")}`,
    },
    tractLength: {
      min: 0.11,
      max: LONGEST_TRACT,
      default: measured.tractLength,
      unit: "m",
      help: "About 0.17 for a man, 0.145 for a woman and 0.12 for a child",
    },
  };
}

function vocalVoice(measured: VocalMeasurements, note: Note, params: ParamSignals<VocalParam>): Signal {
  const { dynamic, drive, period, wobble, scale } = phrase(measured, note, params, params.breath);
  const shapes = Object.values(measured.vowels);
  const { length: count } = shapes[0];
  const radii = shapes[0].map((_, i) =>
    exp2(
      table(
        shapes.map((shape) => Math.log2(shape[i] / USUAL_RADIUS)),
        params.vowel,
      ),
    ),
  );
  const tripOf = (length: Signal | number): Signal => distanceToDelay(length).mul(2 / count);
  const sections = radii.map((radius) => {
    const impedance = radius.square().reciprocal();
    const tube = waveguide({
      roundTrip: tripOf(params.tractLength),
      maxDelay: tripOf(LONGEST_TRACT).constant,
      impedance,
    });
    return { ...tube, left: { ...tube.left, incoming: tube.left.incoming.mul(WALL ** (1 / count)) } };
  });
  sections.slice(1).forEach(({ left }, i) => twoPort(sections[i].right, left));
  draw({ right: sections, waves: "pressure" });

  // A louder voice presses its folds together, and so closes them sooner and more sharply.
  const pressed = mix(dynamic, params.tension, 0.35);
  glottis(sections[0].left, {
    pressure: drive(mix(0.3, 1, dynamic)),
    period: period.mul(wobble),
    openQuotient: mix(1, 0.38, pressed),
    opening: sections[0].left.impedance.mul(OPENING),
    softness: exp2(pressed.mul(-8).add(2.5)).mul(note.frequency.div(220).max(0.5).square()),
    noise: noiseFor(params.breathNoise, 0.025),
  });
  const mouth = radii[count - 1];
  return openEnd({ radius: mouth.mul(USUAL_RADIUS / 1000) })
    .radiate(sections[count - 1].right)
    .mul(mouth.mul(scale));
}

/** A glottis, and a tract of scattering junctions (Kelly and Lochbaum, 1962). */
export function vocal(measured: VocalMeasurements): Instrument<VocalParam> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "voice",
    excitation: "sustained",
    shortestPeriod: 16,
    params: paramsOf(measured),
    gestures: gesturesOf("breath", "vowel"),
    voice: (note, params) => vocalVoice(measured, note, params),
    body: (sound) => radiation(sound, { highest: HIGHEST }),
  });
}
