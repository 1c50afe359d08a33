import {
  body,
  type BodyOptions,
  bridge,
  curve,
  damper,
  defineInstrument,
  draw,
  delay,
  dispersion,
  exp2,
  fromDecibels,
  type Instrument,
  lossFilter,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  plectrum,
  pointBetween,
  pow,
  rigidEnd,
  series,
  signal,
  type Signal,
  waveguide,
} from "windwire/model";

/** A quantity at the middle of the range, and the factor on it for each octave up. */
type Scaled = readonly [middle: number, perOctave: number];

export interface PluckedMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The keys of the open strings, rising, if it has frets. A note is played on the highest string that reaches it. */
  readonly openStrings?: readonly number[];
  /** From the bridge, as a part of the open string. */
  readonly pluckPosition: Scaled;
  /** The time constant of the string's slide off the plectrum, in µs, at a middle velocity and hardness. */
  readonly slip: Scaled;
  /** In dB from the softest key press to the hardest. The default is 34. */
  readonly dynamicRange?: number;
  /** Seconds to fall by 60 dB on a rigid bridge: the first partial, and partials far above `crossover` Hz. */
  readonly decay: Scaled;
  readonly trebleDecay: Scaled;
  readonly crossover: Scaled;
  /** The same once the note is let go. */
  readonly release: number;
  /** The inharmonicity B. */
  readonly stiffness: Scaled;
  /** The allpasses that make it. Long, stiff strings need more than the default of 2. */
  readonly dispersionSections?: number;
  /** Over the string's impedance. */
  readonly bridgeImpedance: Scaled;
  /** Degrees between the pluck and the way the bridge gives most. */
  readonly pluckAngle: number;
  /** How well the plane in which the bridge does not give is heard, beside the one in which it does. */
  readonly sideways: number;
  /** Cents between the two strings of a course, if they are paired. */
  readonly course?: number;
  /** A magnetic pickup's distance from the bridge, as a part of the open string, if that is what is heard. */
  readonly pickup?: number;
  readonly body: BodyOptions;
  /** In dB at the lowest, middle and highest keys. */
  readonly levels: readonly [number, number, number];
}

/** Cents between a string's two planes of vibration, which end at slightly different places on the bridge. */
const PLANE_DETUNING = 1;
/** Seconds for a string under the palm to fall by 60 dB: its first partial, and its treble. */
const MUTED_DECAY = 0.35;
const MUTED_TREBLE_DECAY = 0.03;
/** Seconds by which the pick reaches the second string of a course after the first. */
const COURSE_LAG = 0.0004;

type PluckedParam =
  | "pluckPosition"
  | "hardness"
  | "palmMute"
  | "decay"
  | "trebleDecay"
  | "release"
  | "stiffness"
  | "bridgeImpedance"
  | "bodyResonance";

function paramsOf(measured: PluckedMeasurements): Record<PluckedParam, ParamDeclaration> {
  const exciter = { group: "exciter" } as const;
  const seconds = { unit: "s", max: 60 } as const;
  return {
    pluckPosition: {
      ...exciter,
      min: 0.04,
      max: 0.5,
      default: measured.pluckPosition[0],
      help: "Distance of the pluck from the bridge, as a part of the open string",
    },
    hardness: { ...exciter, min: 0, max: 1, default: 0.5, help: "From a soft fingertip to a hard pick" },
    palmMute: { ...exciter, min: 0, max: 1, default: 0, help: "Weight of the hand on the strings at the bridge" },
    decay: {
      ...seconds,
      min: 0.1,
      default: measured.decay[0],
      help: "Time for a middle string's first partial to fall 60 dB, on a rigid bridge",
    },
    trebleDecay: {
      ...seconds,
      min: 0.02,
      max: 10,
      default: measured.trebleDecay[0],
      help: "The same for its highest partials",
    },
    release: { ...seconds, min: 0.02, max: 20, default: measured.release, help: "The same once the note is let go" },
    stiffness: {
      min: 0,
      max: 0.002,
      default: measured.stiffness[0],
      help: "Inharmonicity B of a middle string: how far its partials are stretched",
    },
    bridgeImpedance: {
      group: "body",
      min: 10,
      max: 10000,
      default: measured.bridgeImpedance[0],
      help: "Over the string's impedance: a lighter bridge drains the string sooner",
    },
    bodyResonance: { group: "body", min: 0, max: 2, default: 1, help: "Strength of the body's resonances" },
  };
}

/** How many times shorter than the open string the fretted one is. */
function fretting(key: Signal, openStrings: readonly number[] | undefined): Signal {
  if (!openStrings) return signal(1);
  const open = openStrings.reduce((lower, string) => key.below(string - 0.5, lower, string), signal(openStrings[0]));
  return exp2(key.sub(open).max(0).div(12));
}

function pluckedVoice(
  measured: PluckedMeasurements,
  note: Note,
  params: ParamSignals<PluckedParam> & { pickupPosition?: Signal },
): Signal {
  const { frequency, period } = note;
  const [low, high] = measured.range;
  const octaves = note.key
    .clamp(low - 6, high + 6)
    .sub((low + high) / 2)
    .div(12);
  const scaled = ([middle, perOctave]: Scaled, setting: Signal = signal(middle)): Signal =>
    setting.mul(pow(perOctave, octaves));
  const muted = (decay: Signal, underPalm: number): Signal =>
    decay.reciprocal().add(params.palmMute.square().div(underPalm)).reciprocal();
  const fretted = fretting(note.key, measured.openStrings);

  const toBridge = period.mul(scaled(measured.pluckPosition, params.pluckPosition).mul(fretted).min(0.5)).max(1.5);
  const decay = muted(scaled(measured.decay, params.decay), MUTED_DECAY);
  const trebleDecay = muted(scaled(measured.trebleDecay, params.trebleDecay), MUTED_TREBLE_DECAY).min(decay);
  const losses = series(
    lossFilter({
      trip: period,
      decay,
      at: frequency,
      trebleDecay,
      crossover: scaled(measured.crossover).max(frequency.mul(2)),
    }),
    dispersion({
      frequency,
      stiffness: scaled(measured.stiffness, params.stiffness),
      sections: measured.dispersionSections,
      room: period.sub(toBridge).sub(3).mul(0.6),
    }),
    damper({ lifted: note.gate, trip: period, decay: params.release }),
  );
  const stringOf = (cents: number, taken: Signal | number): ReturnType<typeof waveguide> => {
    const roundTrip = period
      .mul(2 ** (-cents / 1200))
      .sub(losses.phaseDelay(frequency))
      .sub(taken);
    const string = waveguide({ roundTrip, tunedTo: frequency });
    rigidEnd(string.right, losses);
    return string;
  };

  const { dynamicRange = 34 } = measured;
  const level = curve(note.key, [
    [low, measured.levels[0]],
    [(low + high) / 2, measured.levels[1]],
    [high, measured.levels[2]],
  ]);
  const force = fromDecibels(level).mul(pow(note.velocity, dynamicRange / 24));
  const sharpness = exp2(
    params.hardness
      .sub(0.5)
      .mul(5)
      .add(note.velocity.sub(0.63).mul(dynamicRange / 12)),
  );
  const slip = scaled(measured.slip).mul(1e-6).div(sharpness);
  const detunings = measured.course ? [-measured.course / 2, measured.course / 2] : [-PLANE_DETUNING / 2];
  const plucked = detunings.map((cents, i) => {
    const bridgeSide = waveguide({ roundTrip: toBridge, tunedTo: frequency });
    const nutSide = stringOf(cents, toBridge);
    const point = pointBetween(nutSide.left, bridgeSide.left);
    draw({ left: [bridgeSide], right: [nutSide], waves: "velocity" });
    plectrum(point, { stroke: note, force, slip, draw: 0.005 + i * COURSE_LAG });
    return bridgeSide.right;
  });
  // The plane across the pluck is reached only through the bridge.
  const across = stringOf(PLANE_DETUNING / 2, 0).left;

  const angle = (measured.pluckAngle * Math.PI) / 180;
  const couplings = [...plucked.map(() => Math.cos(angle)), Math.sin(angle)];
  const pushing = bridge([...plucked, across], {
    impedance: scaled(measured.bridgeImpedance, params.bridgeImpedance).max(4),
    couplings,
  });
  const rocking = mix(plucked[0].incoming.mul(Math.sin(angle)), across.incoming.mul(-Math.cos(angle)), 0.5);
  const sound = pushing.add(rocking.mul(4 * measured.sideways));
  if (!params.pickupPosition) return sound;
  // At the pickup the string's velocity is the wave going to the bridge less the same wave coming back.
  return sound.sub(delay(sound, period.mul(params.pickupPosition.mul(fretted).min(0.5))));
}

function define<Name extends string>(
  measured: PluckedMeasurements,
  params: Record<PluckedParam | Name, ParamDeclaration>,
): Instrument<PluckedParam | Name> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "plucked",
    excitation: "struck",
    shortestPeriod: 6,
    params,
    gestures: { timbre: "hardness", modulation: "palmMute" },
    voice: (note, signals) => pluckedVoice(measured, note, signals),
    body: (force, { bodyResonance }) => body(force, { ...measured.body, resonance: bodyResonance }),
  });
}

/** A plucked string in two planes, coupled at a bridge that drives a body. */
export function plucked(measured: PluckedMeasurements): Instrument<PluckedParam> {
  return define<never>(measured, paramsOf(measured));
}

/** The same, heard through a magnetic pickup. */
export function amplified(
  measured: PluckedMeasurements & { readonly pickup: number },
): Instrument<PluckedParam | "pickupPosition"> {
  const help = "Distance of the pickup from the bridge, as a part of the open string";
  const pickupPosition = { group: "body", min: 0.03, max: 0.5, default: measured.pickup, help } as const;
  return define(measured, { ...paramsOf(measured), pickupPosition });
}
