import {
  body,
  follow,
  type Keyboard,
  keyFrequency,
  controlInterval,
  recur,
  passing,
  sampleRate,
  schroederAllpass,
  sideBySide,
  signal,
  type Signal,
  sum,
  sympatheticStrings,
  turbulence,
} from "windwire/model";
import type { HammeredSignals } from "./controls.ts";
import type { HammeredMeasurements } from "./measurements.ts";
import { liftedBy, stretchAt } from "./player.ts";

/** The bridge's force, the same weighted by its place from left to right, and what shakes the soundboard elsewhere. */
export type Channels = readonly [middle: Signal, side: Signal, knock: Signal];

/** The keys whose strings stand for all that the pedal frees: their partials cover those of the keys above. */
const FREED_KEYS = Array.from({ length: 32 }, (_, i) => 33 + i);
/** Seconds in which they fall by 60 dB under their dampers. */
const DAMPED_DECAY = 0.25;
/** The strings of a key that is held down take up what later notes share with them. They are known, so each counts in full. */
const HELD = { decay: 9, trebleDecay: 2, coupling: 0.25 };
/** The top strings have no dampers, so every knock sets them ringing: a few stand for them all, between keys so that none favours a note. */
const UNDAMPED = { keys: [87.5, 90.5, 93.5, 96.5, 98.5, 100.5, 103.5, 105.5], decay: 2.2, coupling: 22 };
/** As the dampers all move, for about this many seconds: the thud of their rail, and their felt on the strings up to this many Hz. */
const DAMPERS = { seconds: 0.025, thud: 0.04, rustle: 0.09, frequency: 1200 };

/** The part of a wave that the rim and the ribs send back across the soundboard. */
const REFLECTED = 0.6;

/** No power is lost on the way, so every key stays as loud. */
function afterCrossing(force: Signal, milliseconds: number): Signal {
  const delay = Math.max(1, Math.round((milliseconds * sampleRate()) / 1000));
  return schroederAllpass(force, { delay, gain: REFLECTED });
}

/** What all keys share: the strings that the pedal or a held key frees, the dampers' rail, and the soundboard. Returns left and right. */
export function soundboard(
  measured: HammeredMeasurements,
  [middle, side, knock]: Channels,
  params: HammeredSignals,
  { pedal, freed }: Keyboard,
): Signal[] {
  const lifted = liftedBy(pedal);
  const active = recur((left) => signal(0).below(lifted, 1.5 * DAMPED_DECAY, left.sub(controlInterval())), {
    rate: "control",
  });
  const travel = lifted.sub(follow(lifted, DAMPERS.seconds, lifted)).mul(params.noises);
  const rustle = turbulence(travel.mul(DAMPERS.rustle), DAMPERS.frequency);
  const decay = lifted.div(6).add(lifted.complement().div(DAMPED_DECAY)).reciprocal();
  const [left, right] = sympatheticStrings(middle.add(rustle), {
    frequencies: FREED_KEYS.map((key) => keyFrequency(key).mul(stretchAt(key, measured, params))),
    active,
    decay,
    trebleDecay: decay.min(1.5),
    coupling: lifted.mul(params.sympathy).mul(0.25),
  });
  const held = sympatheticStrings(middle, {
    ...HELD,
    frequencies: freed.map(({ pitch }) => keyFrequency(pitch).mul(stretchAt(pitch, measured, params))),
    free: freed.map((key) => key.held),
    coupling: params.sympathy.mul(HELD.coupling),
  });
  const top = sympatheticStrings(knock, {
    decay: UNDAMPED.decay,
    coupling: UNDAMPED.coupling,
    frequencies: UNDAMPED.keys.map(keyFrequency),
    trebleDecay: UNDAMPED.decay / 4,
  });
  const [crossed, crossedSide] = sideBySide([{ force: middle }, { force: side }], ({ force }) =>
    (measured.crossingMs ?? []).reduce(afterCrossing, force),
  );
  return body(crossed.add(sum([left, right, ...held, ...top]).mul(0.5)), {
    ...measured.body,
    side: crossedSide.add(right.sub(left).mul(2)).mul(params.width),
    width: measured.body.width && params.width.mul(measured.body.width),
    knock: knock.add(passing(travel.mul(DAMPERS.thud).add(rustle.mul(0.1)), active)),
  });
}
