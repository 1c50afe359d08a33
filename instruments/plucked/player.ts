import {
  afterStrike,
  articulated,
  chance,
  exp2,
  keyFrequency,
  lasting,
  lowpass,
  mix,
  type Note,
  onRelease,
  pow,
  pulse,
  signal,
  type Signal,
  turbulence,
} from "windwire/model";
import { levelAt, scalingAt } from "../scaling.ts";
import { PLUCKED_ARTICULATIONS, type PluckedSignals } from "./controls.ts";
import { overFrets, stoppingOf } from "./left-hand.ts";
import type { PluckedMeasurements } from "./measurements.ts";
import type { PluckedGestures } from "./model.ts";

/** Seconds for a string under the palm to fall by 60 dB: its first partial, and its treble. */
const MUTED_DECAY = 0.35;
const MUTED_TREBLE_DECAY = 0.03;
/** How strikes differ at a `human` of 1: in octaves of the place, the force and the slip, and in radians. */
const STRIKES = { position: 0.07, force: 0.06, slip: 0.25, angle: 0.07 };
/** A quill is held by its jack, and differs by only this part of that. */
const KEYBOARD = 0.4;
/**
 * Below this velocity a string no longer snaps off the tip, but rolls round its edge at a speed that goes with the force. That
 * takes so many seconds more when the force is half, and at most so many times that. A slow tip also scrapes less.
 */
const ROLLING = { below: 0.63, seconds: 30e-6, most: 10 };
/** The stretch of a hard pluck holds for this many seconds, and has gone after this many. */
const TWANG = { held: 0.012, gone: 0.3 };
/**
 * A finger on the middle of a string that is twice as long leaves the modes of one half of it. These are the factors on
 * that half's decay and stiffness, and on the knock of the other modes.
 */
const HARMONIC = { decay: 1.5, stiffness: 0.25, knock: 1.6 };
/** The finger's width rounds the wave over this part of a period. */
const FINGER_WIDTH = 0.05;
/** The seconds that a finger takes to land, when it ends a note and when it hammers on, and its force for that. */
const FINGER = { stopping: 0.0025, hammering: 0.0004, force: 0.1 };
/** After this many seconds and time constants of the slip, no force of either hand is left. */
const TOUCH = { seconds: 0.032, slips: 12 };
/**
 * A string swings back by this part of F β² for each sample of its period, where a pick of force F drew it aside at β. Strings
 * under the `relief` pitch in Hz are set twice as high or more. After these seconds none slaps.
 */
const SLAP = { swing: 0.24, relief: 80, seconds: 0.04 };
/** In Hz: the string's buzz against it falls away above this. */
const BUZZ = 900;

/** The wave that wraps a string onto a flat bridge, as a part of the hardest pluck's force. A fading note wraps less, so its bright band sinks. */
const CLEARANCE = 0.5;
/** Wrapping sharpens the hardest note by this part of the roll, more in the bass, and for so many seconds. The finger, which pulls the string, allows for it. */
const WRAPPING = { sharp: [0.31, 0.76], seconds: 2 } as const;

/** What the hands do to play a note, and the string that they choose for it. A slur stays on that string. */
export function pluck(measured: PluckedMeasurements, note: Note, params: PluckedSignals): PluckedGestures {
  const { struckKey: key, velocity } = note;
  const { dynamicRangeDb: dynamicRange = 34 } = measured;
  const scaled = scalingAt(key, measured);
  const muted = (decay: Signal, underPalm: number): Signal =>
    decay.reciprocal().add(params.palmMute.square().div(underPalm)).reciprocal();
  const strays = (by: number): Signal => chance().mul(params.human.mul(measured.brush ? KEYBOARD * by : by));
  const harmonic = params.articulation ? articulated(params.articulation, PLUCKED_ARTICULATIONS).harmonic : signal(0);
  const touched = (name: keyof typeof HARMONIC): Signal => mix(1, HARMONIC[name], harmonic);
  const { fretted, thicker } = stoppingOf(note, measured.openStrings);

  const strength = pow(velocity, dynamicRange / 24).mul(exp2(strays(STRIKES.force)));
  const force = levelAt(key, measured).mul(strength);
  const sharpness = params.hardness
    .sub(0.5)
    .mul(5)
    .add(velocity.sub(0.63).mul(dynamicRange / 12))
    .add(strays(STRIKES.slip));
  // Tension grows with the square of the amplitude.
  const stretched = afterStrike(note, TWANG.gone)
    .sub(TWANG.held)
    .div(TWANG.gone - TWANG.held)
    .clamp(0, 1)
    .complement();
  const twang = scaled(measured.twangCents).mul(params.twang).mul(strength.square()).mul(harmonic.complement());
  const noisy = force.mul(params.noises).held();
  const released = onRelease(note.gate);
  const slowness = signal(ROLLING.below ** (dynamicRange / 24)).div(strength.max(1e-6));
  const slip = scaled(measured.slipMicroseconds)
    .mul(1e-6)
    .div(exp2(sharpness))
    .add(slowness.sub(1).clamp(0, ROLLING.most).mul(ROLLING.seconds))
    .add(harmonic.mul(FINGER_WIDTH).div(keyFrequency(key)));
  const stopping = pulse(released.mul(noisy), FINGER.stopping);
  const buzz = lowpass(BUZZ).apply(turbulence(stopping.mul(4), BUZZ));
  const hammering =
    params.glide && pulse(note.slur.mul(params.glide.below(0.02, force.mul(FINGER.force), 0).held()), FINGER.hammering);
  const decay = muted(scaled(measured.decaySeconds, params.decay).mul(touched("decay")), MUTED_DECAY);
  const position = scaled(measured.pluckPosition, params.pluckPosition)
    .mul(fretted)
    .mul(exp2(strays(STRIKES.position)))
    .min(0.5);
  const slapping = (from: number, lowness: Signal): Signal =>
    levelAt(key, measured)
      .mul(from ** (dynamicRange / 24) * SLAP.swing)
      .mul(note.frequency.reciprocal().mul(SLAP.relief).add(1))
      .mul(position.square().mul(note.period))
      .div(lowness.square().max(1e-6));
  const clearance = measured.slapsFrom && params.slap ? slapping(measured.slapsFrom, params.slap) : undefined;
  const roll = measured.roll && params.buzz && scaled(measured.roll).mul(params.buzz);
  const wrapped = roll?.mul(strength).mul(afterStrike(note, WRAPPING.seconds).div(WRAPPING.seconds).complement());
  const touchSeconds = slip.mul(TOUCH.slips).add(TOUCH.seconds);
  return {
    shortening: stretched
      .square()
      .square()
      .mul(twang.mul(-Math.LN2 / 1200))
      .add(wrapped?.mul(scaled(WRAPPING.sharp)) ?? 0)
      .add(1)
      .mul(params.frets ? overFrets(note, params.frets) : 1),
    position,
    clearance,
    angle: strays(STRIKES.angle).add((measured.pluckDegrees * Math.PI) / 180),
    force,
    slip,
    touching: lasting(note.trigger.max(note.slur).max(released), touchSeconds.add(clearance ? SLAP.seconds : 0)),
    scrape: params.noises.mul(measured.scrape).div(slowness.max(1).sqrt()),
    finger: buzz.mul(measured.brush ?? 0).add(hammering ?? 0),
    knock: scaled(measured.knock).mul(params.noises).mul(touched("knock")),
    thud: stopping.add(buzz).mul(measured.thud),
    decay,
    trebleDecay: muted(scaled(measured.trebleDecaySeconds, params.trebleDecay).div(thicker), MUTED_TREBLE_DECAY).min(
      decay,
    ),
    crossover: scaled(measured.crossoverHz),
    release: params.release,
    stiffness: scaled(measured.stiffness, params.stiffness).mul(touched("stiffness")).mul(thicker.square()),
    bridgeImpedance: scaled(measured.bridgeImpedance, params.bridgeImpedance).max(4),
    rolling: roll && {
      roll: roll.mul(note.period),
      clearance: levelAt(key, measured).mul(CLEARANCE),
    },
    pickup: params.pickupPosition?.mul(fretted).min(0.5),
  };
}
