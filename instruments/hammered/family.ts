import {
  body,
  type BodyOptions,
  bridge,
  curve,
  damper,
  defineInstrument,
  draw,
  dispersion,
  dot,
  exp2,
  feedbackDelayNetwork,
  fromDecibels,
  hadamard,
  hammer,
  type Instrument,
  keyFrequency,
  lossFilter,
  mix,
  mutuallyPrime,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  type Pedals,
  pointBetween,
  pow,
  radiation,
  rigidEnd,
  sampleRate,
  series,
  type Signal,
  spread,
  sympatheticStrings,
  type Value,
  waveguide,
} from "windwire/model";

/** A quantity at five keys, evenly spaced from the lowest to the highest. */
type OverKeys = readonly [number, number, number, number, number];
type Points = readonly (readonly [key: number, value: number])[];

export interface HammeredMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The lowest keys with two strings, with three, and with no damper. */
  readonly firstBichord: number;
  readonly firstTrichord: number;
  readonly firstUndamped: number;
  /** The inharmonicity B. */
  readonly stiffness: Points;
  /** The cents by which a tuner stretches the octaves to suit it. */
  readonly stretch: Points;
  /** From the far end, as a part of the string. */
  readonly strikePosition: OverKeys;
  /** In ms: see `HammerOptions`. */
  readonly hammerMass: OverKeys;
  readonly softness: OverKeys;
  /** Seconds to fall by 60 dB: strings that push the bridge in step, strings that do not, and partials far above `crossover` Hz. */
  readonly promptDecay: OverKeys;
  readonly decay: OverKeys;
  readonly trebleDecay: OverKeys;
  readonly crossover: number;
  /** Cents between the strings of one key. */
  readonly detuning: number;
  /** Seconds to fall by 60 dB under the damper. */
  readonly release: OverKeys;
  /** How much of the hammer's blow reaches the soundboard through the frame. */
  readonly knock: number;
  readonly soundboard: BodyOptions;
  /** In dB. */
  readonly levels: OverKeys;
}

type HammeredParam =
  | "hardness"
  | "strikePosition"
  | "knock"
  | "decay"
  | "release"
  | "stiffness"
  | "detuning"
  | "stretch"
  | "bridgeImpedance"
  | "sympathy"
  | "width";
type Params = ParamSignals<HammeredParam>;
/** The bridge's force, the same weighted by its place from left to right, and the hammers' blows. */
type Channels = readonly [middle: Signal, side: Signal, blow: Signal];

/** As a part of the fastest: a slower hammer would not reach the string. */
const SLOWEST_HAMMER = 0.012;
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
/** The pedal's travel over which the dampers leave the strings. */
const HALF_PEDAL = [0.2, 0.75] as const;
/** The keys whose strings stand for all that the pedal frees: their partials cover those of the keys above. */
const FREED_KEYS = Array.from({ length: 32 }, (_, i) => 33 + i);
/** In seconds: the paths across the case along which a knock rings, and how long it takes to fall by 60 dB. */
const CASE_PATHS = [0.0053, 0.0079, 0.0113, 0.0167];
const CASE_DECAY = 0.35;

function paramsOf(measured: HammeredMeasurements): Record<HammeredParam, ParamDeclaration> {
  const factor = { min: 0.25, max: 4, default: 1 };
  return {
    hardness: { group: "exciter", min: 0, max: 1, default: 0.5, help: "Of the hammers' felt" },
    strikePosition: {
      group: "exciter",
      min: 0.04,
      max: 0.5,
      default: measured.strikePosition[0],
      help: "Where a bass hammer strikes, as a part of the string",
    },
    knock: { group: "exciter", min: 0, max: 4, default: 1, help: "Factor on the thump of the blow in the case" },
    decay: { ...factor, help: "Factor on the strings' own decay times" },
    release: { ...factor, help: "Factor on the time that a damper takes" },
    stiffness: { ...factor, min: 0, help: "Factor on the strings' inharmonicity" },
    detuning: { min: 0, max: 25, default: measured.detuning, unit: "cents", help: "Between the strings of one key" },
    stretch: {
      min: 0,
      max: 2,
      default: 1,
      help: "Widens the octaves to suit the stiff strings: 0 is equal temperament, 1 a tuner's usual",
    },
    bridgeImpedance: {
      ...factor,
      group: "body",
      help: "Factor on the bridge's impedance: a lighter one drains the strings sooner",
    },
    sympathy: {
      group: "body",
      min: 0,
      max: 4,
      default: 1,
      help: "Factor on the ringing of the strings that the pedal frees",
    },
    width: { group: "body", min: 0, max: 1, default: 0.5, help: "Spread of the keys from left to right" },
  };
}

function inLogarithms(key: Value, points: Points): Signal {
  return exp2(
    curve(
      key,
      points.map(([at, value]) => [at, Math.log2(value)]),
    ),
  );
}

function stretchAt(key: Value, measured: HammeredMeasurements, params: Params): Signal {
  // So few cents are a straight line in frequency, to a quarter of a cent.
  return params.stretch.mul(curve(key, measured.stretch).mul(Math.LN2 / 1200)).add(1);
}

/** 1 when the pedal holds the dampers clear. Felt that barely touches takes little, hence the cube. */
function liftedBy(pedal: Signal): Signal {
  const resting = curve(pedal, [
    [HALF_PEDAL[0], 1],
    [HALF_PEDAL[1], 0],
  ]);
  return resting.square().mul(resting).complement();
}

function hammeredVoice(measured: HammeredMeasurements, note: Note, params: Params): Channels {
  const { key } = note;
  const [low, high] = measured.range;
  const pointsOf = (values: OverKeys): Points => values.map((value, i) => [low + ((high - low) * i) / 4, value]);
  const overKeys = (values: OverKeys): Signal => inLogarithms(key, pointsOf(values));
  const stretch = stretchAt(key, measured, params);
  const [frequency, period] = [note.frequency.mul(stretch), note.period.div(stretch)];

  // The short end is a whole number of samples that no bend moves, so it needs no interpolation.
  const position = overKeys(measured.strikePosition).mul(params.strikePosition.div(measured.strikePosition[0]));
  const shortEnd = position.mul(sampleRate()).div(keyFrequency(key)).min(period.mul(0.6)).add(0.5).floor().max(1);
  const decay = overKeys(measured.decay).mul(params.decay);
  const trebleDecay = overKeys(measured.trebleDecay).mul(params.decay).min(decay);
  const stiffness = inLogarithms(key, measured.stiffness).mul(params.stiffness);
  const lifted = key.below(measured.firstUndamped - 0.5, liftedBy(note.pedal).max(note.pressed), 1);
  const losses = series(
    lossFilter({
      trip: period,
      decay,
      at: frequency,
      trebleDecay,
      crossover: frequency.mul(2).max(measured.crossover),
    }),
    dispersion({
      frequency,
      stiffness,
      sections: 8,
      partial: curve(key, MATCHED_PARTIAL),
      room: period.sub(shortEnd).sub(2.5).mul(0.9),
    }),
    damper({ lifted, trip: period, decay: overKeys(measured.release).mul(params.release) }),
  );
  const strings = UNISON.map((share, i) => {
    const trip = period.mul(exp2(params.detuning.mul(-share / 1200)));
    const long = waveguide({ roundTrip: trip.sub(losses.phaseDelay(frequency)).sub(shortEnd), tunedTo: frequency });
    const short = waveguide({ roundTrip: shortEnd, interpolation: "none", maxDelay: sampleRate() / 30 });
    rigidEnd(short.right);
    if (i === 0) draw({ left: [short], right: [long], waves: "velocity" });
    return {
      point: pointBetween(short.left, long.left),
      end: { ...long.right, incoming: losses.apply(long.right.incoming) },
    };
  });

  // The soft pedal shifts the hammer half off one string, and brings a softer part of its felt to the others.
  const couplings = [
    1,
    key.below(measured.firstBichord - 0.5, SIDEWAYS, 1),
    key.below(measured.firstTrichord - 0.5, 0, 1),
  ];
  const struck = [1, note.soft.mul(-0.6).add(1).mul(couplings[1]), couplings[2]];
  const shrink = exp2(key.sub(high).max(0).div(-12));
  const blow = hammer(
    spread(
      strings.map(({ point }) => point),
      struck,
    ),
    {
      stroke: note,
      speed: mix(SLOWEST_HAMMER, 1, pow(note.velocity, 1.5)).mul(note.soft.mul(-0.25).add(1)),
      mass: overKeys(measured.hammerMass).mul(shrink).mul(1e-3),
      softness: overKeys(measured.softness)
        .mul(shrink)
        .mul(exp2(params.hardness.mul(-3).add(note.soft.mul(0.4)).add(1.5)))
        .mul(1e-3),
    },
  );

  // N strings in step lose 2N / Z of their amplitude on each trip.
  const trips = overKeys(measured.promptDecay).mul(frequency).mul(params.bridgeImpedance);
  const count = dot(couplings, couplings);
  const force = bridge(
    strings.map(({ end }) => end),
    { impedance: trips.mul(count).mul(2 / Math.log(1000)), couplings },
  );
  const middle = force.mul(fromDecibels(curve(key, pointsOf(measured.levels))).div(count));
  return [
    middle,
    middle.mul(
      curve(key, [
        [low, -1],
        [high, 1],
      ]),
    ),
    blow,
  ];
}

function hammeredBody(
  measured: HammeredMeasurements,
  [middle, side, blow]: Channels,
  params: Params,
  { pedal }: Pedals,
): Signal[] {
  const lifted = liftedBy(pedal);
  const decay = lifted.div(6).add(lifted.complement().div(0.25)).reciprocal();
  const freed = sympatheticStrings(middle, {
    frequencies: FREED_KEYS.map((key) => keyFrequency(key).mul(stretchAt(key, measured, params))),
    decay,
    trebleDecay: decay.min(1.5),
    coupling: lifted.mul(params.sympathy).mul(0.25),
  });
  const thump = radiation(blow.mul(params.knock.mul(measured.knock)), { highest: 900 });
  const delays = mutuallyPrime(CASE_PATHS.map((seconds) => seconds * sampleRate()));
  const knocks = feedbackDelayNetwork([thump], { delays, matrix: hadamard(4), decay: CASE_DECAY });
  const shared = dot([middle, ...freed, ...knocks], [1, 0.5, 0.5, 0.25, -0.25, 0.25, 0.25]);
  const apart = dot([side, ...freed, knocks[0], knocks[3]], [1, -2, 2, 0.5, -0.5]).mul(params.width);
  const [left, right] = body(shared, measured.soundboard);
  const leaning = radiation(apart, measured.soundboard);
  return [left.sub(leaning), right.add(leaning)];
}

/** Felt hammers on up to three strings a key, coupled at a bridge on a soundboard. */
export function hammered(measured: HammeredMeasurements): Instrument<HammeredParam> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    name,
    range,
    family: "struck",
    excitation: "struck",
    shortestPeriod: 6,
    params: paramsOf(measured),
    gestures: { timbre: "hardness" },
    voice: (note, params) => hammeredVoice(measured, note, params),
    body: (channels, params, pedals) => hammeredBody(measured, channels, params, pedals),
  });
}
