import {
  afterStrike,
  chance,
  drift,
  exp2,
  follow,
  keyFrequency,
  lasting,
  mix,
  type Note,
  pow,
  signal,
  type Signal,
  swell,
} from "windwire/model";
import { scalingAt } from "../scaling.ts";
import type { BarSignals } from "./controls.ts";
import type { BarMeasurements } from "./measurements.ts";
import type { BarGestures } from "./model.ts";

/** How strokes differ at a `human` of 1: in octaves of the speed, the time of contact, and each upper mode's share. */
const STROKES = { speed: 0.12, contact: 0.16, place: 0.35 };
/** The octaves by which contact shortens from the softest head to the hardest, and as yarn gives way to the core. */
const HARDER = { head: 3.5, blow: 1.1 };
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
/** The time constants in which a bow gets up to speed and leaves, the part by which the arm drifts, and the part of a blow with which it sets the bar going. */
const BOWING = { attack: 0.03, release: 0.02, drift: 0.05, bite: 0.16 };
/** Seconds in which the stretch of a hard blow goes. */
const TWANG_SECONDS = 0.35;

/** What the hands and the foot do to play a note. */
export function strike(measured: BarMeasurements, note: Note, params: BarSignals): BarGestures {
  const scaled = scalingAt(note.struckKey, measured);
  const strays = (by: number): Signal => exp2(chance().mul(params.human.mul(by)));
  const strength = pow(note.velocity, 1.35).mul(strays(STROKES.speed));
  const bowed = params.articulation ?? signal(0);
  const harder = params.hardness
    .sub(0.5)
    .mul(HARDER.head)
    .add(note.velocity.sub(1).mul(HARDER.blow))
    .sub(bowed.mul(HARDER.blow));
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
  const stretched = afterStrike(note, TWANG_SECONDS).div(TWANG_SECONDS).complement().square().square();
  const arm = (): Signal => drift(note, [0.5, 1.3]).mul(params.human.mul(BOWING.drift)).add(1).mul(strength);
  const contact = scaled(measured.contactMs)
    .mul(1e-3)
    .min(keyFrequency(note.struckKey).reciprocal().mul(LONGEST))
    .div(exp2(harder))
    .mul(strays(STROKES.contact));
  return {
    frequency: measured.twangCents
      ? stretched
          .mul(strength.square().mul((measured.twangCents * Math.LN2) / 1200))
          .add(1)
          .mul(note.frequency)
      : note.frequency,
    speed: strength.mul(mix(1, BOWING.bite, bowed)),
    contact,
    touching: lasting(note.trigger, contact.mul(TOUCH.contacts).add(TOUCH.seconds)).max(bowed.held()),
    shapes: measured.modes.map(([, , shape], i) =>
      i ? params.overtones.mul(shape).mul(mix(strays(STROKES.place), 0.4, bowed)) : signal(shape),
    ),
    decay: scaled(measured.decaySeconds, params.decay).min(LONGEST_DECAY),
    // A new stroke finds the damper off already.
    damping: follow(damping.held(), LANDING).mul(note.gate.complement()),
    knock: scaled(measured.knock).mul(params.noises).mul(bowed.complement()),
    bowSpeed: measured.friction && swell(note.gate, arm().mul(bowed), BOWING.attack, BOWING.release),
    pickup: measured.swing &&
      params.pickupDistance && {
        swing: scaled(measured.swing).div(params.pickupDistance),
        offset: signal(params.pickupOffset ?? 0),
      },
  };
}
