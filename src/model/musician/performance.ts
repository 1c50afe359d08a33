/** How a phrase is played on one instrument. */
import { checkName } from "../../base/checks.ts";
import { mapValues } from "../../base/records.ts";
import { fromDecibels, mix, pow } from "../../signal/math.ts";
import { Signal, signal, type Value } from "../../signal/signal.ts";
import type { Note } from "../note.ts";
import type { ParamSignals } from "../stage.ts";
import { articulated, USUAL_DYNAMIC } from "./controls.ts";
import { type Fingering, fingeringOf } from "./fingering.ts";
import { phrase, type Phrase } from "./phrase.ts";
import { type Player, type SustainedParam, USUAL_HABITS, USUAL_RELEASE_SECONDS, WIND_ARTICULATIONS } from "./player.ts";
import { STYLES } from "./styles.ts";
import { strokeOf } from "./techniques/strokes.ts";
import { flutterTongue } from "./tongue.ts";

/** All that a technique needs to know of a held note. */
export interface Played extends Phrase {
  /** Who plays it. */
  readonly player: Player;
  /** What is played. */
  readonly note: Note;
  /** The parameter `human`, which is at least 1 in a section. */
  readonly human: Signal;
  /** The parameter `phrasing`. */
  readonly phrasing: Signal;
  /** The parameter `articulation`. */
  readonly articulation: Signal;
  /** The resonator that is to sound it. */
  readonly fingering: Fingering;
  /** The dynamic as drift and vibrato move it. */
  readonly moving: Signal;
  /** The amplitude that the player is after: 1 at the usual dynamic. The expression controller is left to the engine. */
  readonly amplitude: Signal;
  /** From -1 to 1 as the tongue flutters in the breath, and otherwise 0. */
  readonly flutter: Signal;
}

/** Amplitude goes as the dynamic to these powers, below the usual one and above it. */
const EXPONENTS = { softer: 1.5, louder: 1.3 };
/** A swell can go a little past fortissimo. */
const MOST_DYNAMIC = 1.08;
/** The part of the dynamic by which flutter tonguing moves it. */
const FLUTTER = 0.35;
/** The expression controller lightens a bow as its value to this power would, so that the tone suits the level that it sets. */
const BOW_EASING = 1.55;

/** An instrument that lacks a parameter is played as by a machine: steadily, alone, and each note by itself. */
function filledIn(
  { habits = USUAL_HABITS }: Player,
  params: Partial<ParamSignals<SustainedParam>>,
): ParamSignals<SustainedParam> {
  const steady = { vibrato: 0, vibratoRate: 0, glide: 0, articulation: 0, human: 0, players: 1, phrasing: 0 };
  return {
    ...mapValues({ ...steady, attack: habits.attack, release: USUAL_RELEASE_SECONDS }, (value) => signal(value)),
    ...params,
  };
}

/**
 * Plays a held note as the built-in instruments' musician does, with its dynamic, its place in the line, vibrato and drift. Give
 * the result to a technique: `blowReed`, `blowLips`, `blowJet` or `drawBow`. `params` are those that `playedBy` declares.
 *
 * @example
 * const played = perform(player, note, params);
 * reed(bore.left, blowReed(played));
 */
export function perform(player: Player, note: Note, params: Partial<ParamSignals<string>>): Played {
  const { style = "woodwind", habits = USUAL_HABITS, effort = "breath" } = player;
  const all = filledIn(player, params);
  const { human, phrasing, articulation } = all;
  const isBowed = checkName("style", style, Object.keys(STYLES)) === "bowed";
  const flutter =
    isBowed || !params.articulation
      ? signal(0)
      : flutterTongue(note, human).mul(articulated(articulation, WIND_ARTICULATIONS).flutter);
  const driven = isBowed ? strokeOf(articulation).pull : 1;
  const eased = isBowed ? { ...note, expression: pow(note.expression, BOW_EASING) } : note;
  const meant = phrase(
    eased,
    all,
    params[effort] ?? signal(0.5),
    habits,
    params.phrasing && { amount: phrasing, shaping: STYLES[style] },
  );
  const { asked, dynamic, cents } = meant;
  const swelling = meant.effort.mul(meant.reading.shape).mul(flutter.mul(FLUTTER).add(1));
  const moving = dynamic.mul(swelling).min(MOST_DYNAMIC);
  const loudness = asked
    .mul(mix(1, swelling, driven))
    .min(MOST_DYNAMIC)
    .div(USUAL_DYNAMIC);
  return {
    ...meant,
    player,
    note,
    human: human.max(meant.place.inSection),
    phrasing,
    articulation,
    moving,
    amplitude: pow(loudness, loudness.below(1, EXPONENTS.softer, EXPONENTS.louder)),
    flutter,
    fingering: fingeringOf(player, note, { dynamic, moving, cents, driven }),
  };
}

/** The same performance, for an exciter that is to sound at `frequency` whatever the key: on a drone, or on a bore that is out of tune. */
export function soundingAt(played: Played, frequency: Value): Played {
  return { ...played, fingering: { ...played.fingering, frequency: signal(frequency), shrink: signal(1) } };
}

/** A voice's sound at its key's level and from its player's seat in a section: the middle, and the `side` that `body` takes. */
export function seated({ player, fingering, place }: Played, sound: Signal, gain: Value = 1): [Signal, Signal] {
  const middle = sound.mul(
    fromDecibels(fingering.overRange(player.levelsDb ?? 0))
      .mul(place.share)
      .mul(gain),
  );
  return [middle, middle.mul(place.seat.held())];
}
