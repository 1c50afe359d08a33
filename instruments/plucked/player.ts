/** What a stroke does at the string: how the tip slips, what the fingers knock, and how far the string is stretched. */
import {
  afterStrike,
  chance,
  keyFrequency,
  lasting,
  lowpass,
  mix,
  type Note,
  onRelease,
  pulse,
  type Signal,
  signal,
  type Strike,
  strike,
  turbulence,
  USUAL_DYNAMIC,
} from "windwire/model";
import { levelAt, scalingAt } from "../scaling.ts";
import type { PluckedSignals } from "./controls.ts";
import { overFrets, stoppingOf } from "./left-hand.ts";
import type { PluckedMeasurements } from "./measurements.ts";
import type { Plucking } from "./model.ts";

/** How strokes differ at a `human` of 1. A quill is held by its jack, and differs by only a part of that. */
const STRAY_OCTAVES = { position: 0.07, strength: 0.06, contact: 0.25 };
const STRAY_RADIANS = 0.07;
const BY_A_JACK = 0.4;
const HARDNESS_OCTAVES = 5;
/**
 * Below the usual dynamic a string no longer snaps off the tip, but rolls round its edge at a speed that goes with the force.
 * That takes `seconds` more when the force is half, and at most so many times that. A slow tip also scrapes less.
 */
const ROLLING = { seconds: 30e-6, most: 10 };
/** Flesh fills a string's roughness, so the softest tip scrapes by this part of what a nail or a pick does. */
const FLESH_SCRAPES = 0.1;
const TWANG = { heldSeconds: 0.012, goneSeconds: 0.3 };
/** In a harmonic the other modes knock louder, and the finger's width rounds the wave. */
const HARMONIC = { knock: 1.6, roundingPeriods: 0.05 };
/** The times that a finger takes to land, when it ends a note and when it hammers on, and its force for that. */
const FINGER = { stoppingSeconds: 0.0025, hammeringSeconds: 0.0004, force: 0.1, buzzHz: 900 };
/** After this many seconds and time constants of the slip, no force of either hand is left. */
const TOUCH = { seconds: 0.032, slips: 12 };
/**
 * A string swings back by this part of F β² for each sample of its period, where a pick of force F drew it aside at β. Strings
 * under `reliefHz` are set twice as high or more. After these seconds none slaps.
 */
const SLAP = { swing: 0.24, reliefHz: 80, seconds: 0.04 };
/** Wrapping on a flat bridge sharpens the hardest note by this part of the roll, more in the bass. The finger, which pulls the string, allows for it. */
const WRAPPING = { sharp: [0.31, 0.76], seconds: 2 } as const;

/** The forces of a finger that ends a note or hammers on: on the string, and on the body. */
function fingerOf(
  measured: PluckedMeasurements,
  note: Note,
  params: PluckedSignals,
  force: Signal,
): Pick<Plucking, "finger" | "thud"> {
  const stopping = pulse(onRelease(note.gate).mul(force.mul(params.noises).held()), FINGER.stoppingSeconds);
  const buzz = lowpass(FINGER.buzzHz).apply(turbulence(stopping.mul(4), FINGER.buzzHz));
  const hammering =
    params.glide &&
    pulse(note.slur.mul(params.glide.below(0.02, force.mul(FINGER.force), 0).held()), FINGER.hammeringSeconds);
  return { finger: buzz.mul(measured.brush ?? 0).add(hammering ?? 0), thud: stopping.add(buzz).mul(measured.thud) };
}

function shorteningOf(
  measured: PluckedMeasurements,
  note: Note,
  params: PluckedSignals,
  { strength, stretched }: Strike,
): Signal {
  const scaled = scalingAt(note.struckKey, measured);
  const twang = scaled(measured.twangCents)
    .mul(params.twang)
    .mul(signal(params.articulation ?? 0).complement());
  const roll = measured.roll && params.buzz && scaled(measured.roll).mul(params.buzz);
  const wrapped = roll?.mul(strength).mul(afterStrike(note, WRAPPING.seconds).div(WRAPPING.seconds).complement());
  return stretched(twang.neg(), TWANG.goneSeconds, TWANG.heldSeconds)
    .add(wrapped?.mul(scaled(WRAPPING.sharp)) ?? 0)
    .mul(params.frets ? overFrets(note, params.frets) : 1);
}

export function pluck(measured: PluckedMeasurements, note: Note, params: PluckedSignals): Plucking {
  const { struckKey: key } = note;
  const { dynamicRangeDb = 34, slapsFrom } = measured;
  const scaled = scalingAt(key, measured);
  const exponent = dynamicRangeDb / 24;
  const human = params.human.mul(measured.brush ? BY_A_JACK : 1);
  const setup = {
    exponent,
    hardnessOctaves: HARDNESS_OCTAVES,
    velocityOctaves: 2 * exponent,
    measuredAt: USUAL_DYNAMIC,
    strayOctaves: STRAY_OCTAVES,
  };
  const stroke = strike(note, setup, { hardness: params.hardness, human });
  const harmonic = signal(params.articulation ?? 0);

  const force = levelAt(key, measured).mul(stroke.strength);
  const slowness = signal(USUAL_DYNAMIC ** exponent).div(stroke.strength.max(1e-6));
  const slip = scaled(measured.slipMicroseconds)
    .mul(1e-6)
    .mul(stroke.contact)
    .add(slowness.sub(1).clamp(0, ROLLING.most).mul(ROLLING.seconds))
    .add(harmonic.mul(HARMONIC.roundingPeriods).div(keyFrequency(key)));
  const fingers = fingerOf(measured, note, params, force);
  const { fretted } = stoppingOf(note, measured.openStrings);
  const position = scaled(measured.pluckPosition, params.pluckPosition)
    .mul(fretted)
    .mul(stroke.strays(STRAY_OCTAVES.position))
    .min(0.5);
  const clearance =
    params.slap &&
    levelAt(key, measured)
      .mul((slapsFrom ?? 1) ** exponent * SLAP.swing)
      .mul(note.frequency.reciprocal().mul(SLAP.reliefHz).add(1))
      .mul(position.square().mul(note.period))
      .div(params.slap.square().max(1e-6));
  const touchSeconds = slip.mul(TOUCH.slips).add(TOUCH.seconds + (clearance ? SLAP.seconds : 0));
  return {
    ...fingers,
    shortening: shorteningOf(measured, note, params, stroke),
    position,
    clearance,
    radians: chance()
      .mul(human.mul(STRAY_RADIANS))
      .add((measured.pluckDegrees * Math.PI) / 180),
    force,
    slip,
    touching: lasting(note.trigger.max(note.slur).max(onRelease(note.gate)), touchSeconds),
    scrape: params.noises
      .mul(measured.scrape)
      .mul(mix(FLESH_SCRAPES, 1, params.hardness.mul(2).min(1)))
      .div(slowness.max(1).sqrt()),
    knock: scaled(measured.knock)
      .mul(params.noises)
      .mul(mix(1, HARMONIC.knock, harmonic)),
  };
}
