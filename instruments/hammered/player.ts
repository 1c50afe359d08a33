import {
  chance,
  curve,
  exp2,
  fromDecibels,
  lasting,
  lowpass,
  mix,
  type Note,
  onRelease,
  pulse,
  type Signal,
  strike,
  type StrikeSetup,
  turbulence,
  type Value,
} from "windwire/model";
import { evenedAt } from "../scaling.ts";
import type { HammeredSignals } from "./controls.ts";
import { type HammeredMeasurements, inLogarithms, type OverKeys, pointsOf } from "./measurements.ts";
import type { HammeredGestures } from "./model.ts";

/** As a part of the fastest: a slower hammer would not reach the string. */
const SLOWEST_HAMMER = 0.012;
/** The pedal's travel over which the dampers leave the strings. */
const HALF_PEDAL = [0.2, 0.75] as const;
/** Felt hardens by itself under a faster blow, so the velocity does not enter its softness. */
const ACTION: StrikeSetup = {
  exponent: 1.5,
  hardnessOctaves: 3,
  velocityOctaves: 0,
  strayOctaves: { strength: 0.08, contact: 0.14 },
};
/** How far strikes differ in how squarely they meet the strings, at a `human` of 1. */
const SQUARENESS = 0.2;
/** The key's blow on its bed and on its way back, beside the hammer's speed, and the seconds that each takes. */
const KEY = { down: 0.02, up: 0.004, seconds: 0.002 };
/** By then the hammer is caught, and the key has come to rest. */
const ACTION_SECONDS = 0.032;
/** In Hz: the rustle of felt falls away above it. */
const FELT = 600;

export function stretchAt(key: Value, measured: HammeredMeasurements, params: HammeredSignals): Signal {
  // So few cents are a straight line in frequency, to a quarter of a cent.
  return params.stretch.mul(curve(key, measured.stretchCents).mul(Math.LN2 / 1200)).add(1);
}

/** 1 when the pedal holds the dampers clear. Felt that barely touches takes little, hence the cube. */
export function liftedBy(pedal: Signal): Signal {
  const resting = curve(pedal, [
    [HALF_PEDAL[0], 1],
    [HALF_PEDAL[1], 0],
  ]);
  return resting.square().mul(resting).complement();
}

/** What the key and the pedals do to play a note, and the strings that they reach. */
export function strikeKey(measured: HammeredMeasurements, note: Note, params: HammeredSignals): HammeredGestures {
  const { key, soft } = note;
  const overKeys = (values: OverKeys): Signal => inLogarithms(key, pointsOf(measured, values));
  const strays = (by: number): Signal => chance().mul(params.human.mul(by));
  const shrink = exp2(key.sub(measured.range[1]).max(0).div(-12)).mul(1e-3);
  const { strength, contact } = strike(note, ACTION, params);
  const speed = mix(SLOWEST_HAMMER, 1, strength).mul(soft.mul(-0.25).add(1)).min(1);
  const decay = overKeys(measured.decaySeconds).mul(params.decay);
  const level = fromDecibels(curve(key, pointsOf(measured, measured.levelsDb)).add(evenedAt(key, measured)));
  const keyUp = onRelease(note.pressed.held().below(0.5, 0, 1));
  const blows = note.trigger.mul(speed.mul(KEY.down).held()).add(keyUp.mul(speed.sqrt().mul(KEY.up).held()));
  const action = pulse(blows.mul(params.noises.held()), KEY.seconds);
  return {
    stretch: stretchAt(key, measured, params),
    position: overKeys(measured.strikePosition).mul(params.strikePosition.div(measured.strikePosition[0])),
    speed,
    mass: overKeys(measured.hammerMassMs).mul(shrink),
    // The soft pedal shifts the hammer half off one string, and brings a softer part of its felt to the others.
    softness: overKeys(measured.softnessMs)
      .mul(shrink)
      .mul(contact.mul(exp2(soft.mul(0.4)))),
    shares: [1, soft.mul(-0.6).add(1).add(strays(SQUARENESS)), strays(SQUARENESS).add(1)],
    lifted: key.below(measured.firstUndamped - 0.5, liftedBy(note.pedal).max(note.pressed), 1),
    release: overKeys(measured.releaseSeconds).mul(params.release),
    decay,
    trebleDecay: overKeys(measured.trebleDecaySeconds).mul(params.decay).min(decay),
    promptDecay: overKeys(measured.promptDecaySeconds).mul(params.bridgeImpedance),
    stiffness: inLogarithms(key, measured.stiffness).mul(params.stiffness),
    // A tuner listens for beats, which in the treble come from a smaller error.
    detuning: params.detuning.mul(
      curve(key, [
        [72, 1],
        [108, 0.45],
      ]),
    ),
    level,
    phantoms: overKeys(measured.phantoms),
    knock: overKeys(measured.knock).mul(params.knock),
    moving: lasting(note.trigger.max(keyUp), ACTION_SECONDS),
    thud: action.add(lowpass(FELT).apply(turbulence(action.mul(5), FELT))),
  };
}
