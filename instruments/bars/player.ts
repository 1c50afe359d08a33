import {
  drift,
  follow,
  keyFrequency,
  lasting,
  mix,
  type Note,
  signal,
  type Signal,
  strike,
  type StrikeSetup,
  swell,
} from "windwire/model";
import { scalingAt } from "../scaling.ts";
import type { BarSignals } from "./controls.ts";
import type { BarMeasurements } from "./measurements.ts";
import type { BarGestures } from "./model.ts";

/** A harder blow is shorter too, as yarn gives way to the core. */
const MALLET: StrikeSetup = {
  exponent: 1.35,
  hardnessOctaves: 3.5,
  velocityOctaves: 1.1,
  strayOctaves: { strength: 0.12, contact: 0.16 },
};
/** No two strokes land on one spot, so each upper mode's share differs. */
const SPOT_OCTAVES = 0.35;
/** Far above the range the player takes a harder mallet, which touches for at most this part of a period. */
const LONGEST = 0.5;
/** After this many seconds and times of contact, the mallet or the thumb has gone. */
const TOUCH = { seconds: 0.03, contacts: 12 };
/** In seconds. Far below its range a bar would otherwise ring for minutes. */
const LONGEST_DECAY = 55;
/** The `release` at which nothing damps. */
const RINGING = 20;
/** A fall of 60 dB in nepers. */
const NEPERS = Math.log(1000);
/** The time constant with which a damper lands, in seconds. */
const LANDING = 0.005;
/** The pedal lifts the dampers over this part of its travel. */
const LIFTING = [0.3, 0.6];
/** The time constants in which a bow gets up to speed and leaves, the part by which the arm drifts, and the part of a blow with which it sets the bar going, and how much `slower` that is. */
const BOWING = { attack: 0.03, release: 0.02, drift: 0.05, bite: 0.16, slower: 2.14 };
/** Seconds in which the stretch of a hard blow goes. */
const TWANG_SECONDS = 0.35;

/** What the hands and the foot do to play a note. */
export function strikeBar(measured: BarMeasurements, note: Note, params: BarSignals): BarGestures {
  const scaled = scalingAt(note.struckKey, measured);
  const stroke = strike(note, MALLET, params);
  const { strength, strays } = stroke;
  const bowed = params.articulation ?? signal(0);
  const lifted = note.pedal
    .sub(LIFTING[0])
    .div(LIFTING[1] - LIFTING[0])
    .clamp(0, 1)
    .max(note.pressed);
  const damping = params.release
    .reciprocal()
    .sub(1 / RINGING)
    .mul(NEPERS)
    .mul(lifted.complement().square());
  const arm = (): Signal => drift(note, [0.5, 1.3]).mul(params.human.mul(BOWING.drift)).add(1).mul(strength);
  const contact = scaled(measured.contactMs)
    .mul(1e-3)
    .min(keyFrequency(note.struckKey).reciprocal().mul(LONGEST))
    .mul(stroke.contact)
    .mul(mix(1, BOWING.slower, bowed));
  return {
    frequency: note.frequency.mul(measured.twangCents ? stroke.stretched(measured.twangCents, TWANG_SECONDS) : 1),
    speed: strength.mul(mix(1, BOWING.bite, bowed)),
    contact,
    touching: lasting(note.trigger, contact.mul(TOUCH.contacts).add(TOUCH.seconds)).max(bowed.held()),
    shapes: measured.modes.map(([, , shape], i) =>
      i ? params.overtones.mul(shape).mul(mix(strays(SPOT_OCTAVES), 0.4, bowed)) : signal(shape),
    ),
    decay: scaled(measured.decaySeconds, params.decay).min(LONGEST_DECAY),
    // A new stroke finds the damper off already.
    damping: follow(damping.held(), LANDING).mul(note.gate.complement()),
    // A feed takes nothing from its sources, so it would pile up in modes that ring for longer than those measured.
    feeding: params.decay.reciprocal().mul(measured.decaySeconds[0]).min(1).sqrt(),
    knock: scaled(measured.knock).mul(params.noises).mul(bowed.complement()),
    bowSpeed: measured.friction && swell(note.gate, arm().mul(bowed), BOWING.attack, BOWING.release),
    pickup: measured.swing &&
      params.pickupDistance && {
        swing: scaled(measured.swing).div(params.pickupDistance),
        offset: signal(params.pickupOffset ?? 0),
      },
  };
}
