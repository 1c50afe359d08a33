import type { Note } from "../note.ts";
import type { ParamSignals } from "../stage.ts";
import { mix } from "../../signal/math.ts";
import { signal, type Signal } from "../../signal/signal.ts";
import { curve } from "../../signal/table.ts";
import type { PhrasingParam } from "./controls.ts";
import { chance, drift, eased, settledFor, sway } from "./drift.ts";
import { type Phrasing, readAhead, type Reading, sightless } from "./line.ts";
import { hasComeIn, type Place, placeInSection } from "./section.ts";
import { playedVibrato } from "./vibrato.ts";

/** How those who play an instrument move, at a `human` of 1. */
export interface Habits {
  /** The usual time constant of an attack, in seconds. */
  readonly attack: number;
  /** The drift in pitch, in cents, as a root mean square. */
  readonly wander: number;
  /** The drift in effort, as a part of it. */
  readonly swell: number;
  /** The part by which the effort moves with each cent of vibrato: near 0 for a finger, and more for the breath. */
  readonly pulse?: number;
}

/** What the player means to do with a held note. Only `effort`, `cents`, `colour` and the `reading` move while the controls stand still. */
export interface Phrase {
  /** From 0 to 1: the dynamic that the velocity or the breath asks for. */
  readonly asked: Signal;
  /** The one that is played, which the expression controller lowers. */
  readonly dynamic: Signal;
  /** A factor near 1 on that, for drift and vibrato. */
  readonly effort: Signal;
  /** 1, falling to 0 at the faintest dynamics, where the player lets the tone go. */
  readonly sustaining: Signal;
  /** How far the pitch is from the note's. */
  readonly cents: Signal;
  /** A drift for the lips or the bow arm, with a root mean square of `human`. */
  readonly colour: Signal;
  /** Seconds for which the player has been on this pitch, up to about 1. */
  readonly settled: Signal;
  /** Like the note's, but from when this player comes in. */
  readonly gate: Signal;
  /** The same as a control signal. */
  readonly held: Signal;
  /** Seconds since this player came in, and below 0 before that. */
  readonly age: Signal;
  /** The time constant of the note's start, in seconds. */
  readonly attack: Signal;
  /** The time constant of its end, in seconds. */
  readonly release: Signal;
  /** From 0 to 1: how sharply the tongue or the bow starts it. Velocity raises it, and a slow `attack` takes it away. */
  readonly bite: Signal;
  /** What the player makes of its place in the line. */
  readonly reading: Reading;
  /** This player's place in the section. */
  readonly place: Place;
  /** @deprecated The same as `place`. */
  readonly desk: Place;
}

/** Below this dynamic the player stops sustaining the tone at all. A MIDI velocity of 1 reaches it. */
const FAINTEST = 0.06;
/** The part of the dynamic that is left with the expression controller at 0. */
const EASED_OFF = 0.25;
/** In Hz. The ear corrects a slow error of pitch, so only the faster part of that drift is left. */
const PITCH_RATES = [1.6, 2.2, 2.9];
const EFFORT_RATES = [0.8, 1.5, 2.6, 4.5];
/** A player leans into a note, eases off and leans in again, at about this rate. These parts of the swell are that and drift. */
const LEANING = { rate: 0.44, share: 1, drift: 0.7 };
const COLOUR_RATES = [0.7, 1.5, 3.3];
/** How strikes differ: parts of the dynamic and of the attack, and the cents by which one lands off the pitch. */
const STRIKES = { dynamic: 0.03, attack: 0.2, cents: 4 };
/** The seconds in which the player finds the pitch, and in which drift takes over. */
const FINDING = 0.3;
/** An attack that is slower than the usual one by more than this factor loses its bite. */
const QUICK = 1.5;

/** Under a breath controller the effort is the dynamic. Otherwise the middle of its range stands for the velocity. */
function dynamicAsked(note: Note, effort: Signal): Signal {
  const struck = note.velocity
    .mul(127 * FAINTEST)
    .min(FAINTEST)
    .max(note.velocity);
  return mix(
    curve(effort, [
      [0, 0],
      [0.5, struck],
      [1, 1],
    ]),
    effort,
    note.blown,
  );
}

/**
 * Turns a note and the player's controls into what the player means to do. `effort` is as in `effortControl`. Without
 * `phrasing` the player does not read ahead.
 */
export function phrase(
  note: Note,
  params: ParamSignals<PhrasingParam | "human" | "players">,
  effort: Signal,
  habits: Habits,
  phrasing?: Phrasing,
): Phrase {
  const { wander, swell, pulse = 0 } = habits;
  const place = placeInSection(note, params.players);
  // Even machines differ from each other, or a section of them would be one loud player.
  const human = params.human.max(place.inSection);
  const settled = settledFor(note);
  const found = eased(settled.mul(1 / FINDING));
  const asked = dynamicAsked(note, effort);
  const reading = phrasing ? readAhead(note, asked, phrasing) : sightless();
  const vibrato = playedVibrato(note, {
    depth: params.vibrato,
    rate: params.vibratoRate,
    human,
    settled: settled.mul(reading.eagerness),
    wander,
  }).mul(reading.vibrato);
  // One who blows a controller shapes the note for themselves, and so does a written swell.
  const leaning = sway(
    note,
    chance()
      .mul(0.1 * LEANING.rate)
      .add(LEANING.rate),
    0.2,
  )
    .mul(mix(phrasing?.shaping.unphrased ?? 1, 1, phrasing?.amount ?? 1).mul(LEANING.share * swell))
    .add(chance().mul(STRIKES.dynamic));
  const unsteady = drift(note, EFFORT_RATES)
    .mul(found.mul(LEANING.drift * swell))
    .add(leaning.mul(note.curved.max(note.blown).complement()));
  const stray = mix(chance().mul(STRIKES.cents), drift(note, PITCH_RATES).mul(wander), found);
  const attack = params.attack.mul(chance().mul(human).mul(STRIKES.attack).add(1));
  const age = note.age.sub(place.lag);
  return {
    asked,
    dynamic: asked.mul(mix(EASED_OFF, 1, note.expression)),
    effort: unsteady.mul(human).add(vibrato.mul(pulse)).clamp(-0.6, 0.6).add(1),
    sustaining: asked.div(FAINTEST).min(1),
    cents: stray.mul(human).add(vibrato).add(place.detuning),
    colour: drift(note, COLOUR_RATES).mul(human),
    settled,
    gate: age.below(0, 0, note.gate),
    held: hasComeIn(note, place).mul(note.held),
    age,
    attack,
    release: params.release.mul(chance().mul(place.inSection).mul(0.4).add(1)).mul(reading.lingering),
    bite: mix(0.6, 1, note.velocity).mul(
      signal(QUICK * habits.attack)
        .div(attack)
        .min(1)
        .square(),
    ),
    reading,
    place,
    desk: place,
  };
}
