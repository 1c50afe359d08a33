/** When the bow is on the string, and how the arm departs from a steady stroke as it lands, turns or shakes. */
import { swell } from "../../../parts/envelope.ts";
import { exp, mix, saturate } from "../../../signal/math.ts";
import { sampleRate } from "../../../signal/recording.ts";
import { Signal, signal, type Value } from "../../../signal/signal.ts";
import { recur } from "../../../signal/state.ts";
import { chance, drift, sway } from "../drift.ts";
import { ifJoined } from "../joins.ts";
import type { Played } from "../performance.ts";
import { strokeOf } from "./strokes.ts";
import { turnsOf } from "./turns.ts";

/** The time constants with which the bow takes hold and gathers speed. */
const LANDING_PERIODS = 0.15;
const STARTING_PERIODS = 0.3;
/** A stroke with full bite gathers speed in this part of the `attack`. */
const BITTEN_ATTACK = 0.6;
/** A fingertip draws the string aside and slips off it, sooner when it plucks hard. */
const PLUCK = { startingPeriods: 0.1, drawingPeriods: 0.5, softSlipPeriods: 0.054, loudSlipPeriods: 0.015 };
const BOUNCE = {
  startingSeconds: 0.005,
  staySeconds: 0.03,
  stayPeriods: 4,
  leavingSeconds: 0.003,
  leavingPeriods: 0.5,
};
/** `abruptness` is how far the bow's speed is from a sine, and `weight` what is left of that as it turns. */
const TREMOLO = { hertz: 6.3, abruptness: 2, weight: 0.5 };
/** The parts of its speed and weight with which the bow comes to a turn, and the time constant in which it is round. */
const TURN = { speed: 0.3, weight: 0.5, seconds: 0.008 };
/** The part of a first stroke's bite that a turn has, and a crossing. */
const FRESHNESS = { turn: 0.6, crossing: 0.4 };
/** A string takes many periods to gather its swing, so at first the bow is faster and heavier. A low string needs most of that. */
const DIG = { periods: 6, whenSoft: 0.4, whenLoud: 1.9, fullBelowHz: 70, leastShare: 0.7 };
/** As a stroke starts the hair grates, and in a slur a little. */
const GRATING = { seconds: 0.03, periods: 2, inSlur: 0.1 };

export interface Arm {
  /** A steady stroke's speed and weight, as the arm really gives them. */
  speedOf(steady: Signal): Signal;
  weightOf(steady: Signal): Signal;
  /** From 1, as a fresh stroke starts, down to 0. */
  readonly grating: Signal;
}

/** From -1 to 1, as the bow goes to and fro. */
function shaken({ note, human }: Played): Signal {
  const rate = chance().mul(human).mul(0.08).add(1).mul(TREMOLO.hertz);
  const hurry = drift(note, [1.3, 2.9]).mul(human.mul(0.05)).add(1);
  return saturate(sway(note, rate, 0.08, hurry).mul(TREMOLO.abruptness));
}

/** 1 at audio rate while the bow or the fingertip is on the string, and the time constants with which it starts and leaves. */
function touchOf(played: Played): Record<"touching" | "starting" | "leaving", Signal> {
  const { note, dynamic, gate, attack, release, bite, place } = played;
  const { pizzicato, spiccato } = strokeOf(played.articulation);
  const periods = (count: Value): Signal => note.frequency.reciprocal().mul(count);
  const choose = (plucked: Signal, thrown: Signal, drawn: Value): Signal =>
    pizzicato.below(0.5, spiccato.below(0.5, drawn, thrown), plucked);
  // A note that is plucked or thrown cannot be slurred, so a slur is another stroke.
  const elapsed = recur((before) => note.slur.below(0.5, before.add(1 / sampleRate()), 0), {
    initial: place.lag.neg(),
  });
  const stays = choose(periods(PLUCK.drawingPeriods), periods(BOUNCE.stayPeriods).add(BOUNCE.staySeconds), 1e9);
  const gathering = ifJoined(note, TURN.seconds, attack.mul(mix(1, BITTEN_ATTACK, bite)));
  return {
    touching: elapsed.below(stays.held(), gate, 0),
    starting: choose(
      periods(PLUCK.startingPeriods),
      periods(STARTING_PERIODS).add(BOUNCE.startingSeconds),
      periods(STARTING_PERIODS).add(gathering),
    ),
    leaving: choose(
      periods(mix(PLUCK.softSlipPeriods, PLUCK.loudSlipPeriods, dynamic)),
      periods(BOUNCE.leavingPeriods).add(BOUNCE.leavingSeconds),
      release,
    ),
  };
}

/** The start of a stroke, of which a note has as much as it is `fresh`: the factor by which the bow digs in, and its grating. */
function startOf(
  { note, dynamic, place, fingering, articulation }: Played,
  fresh: Signal,
): Record<"dug" | "grating", Signal> {
  const cycle = fingering.frequency.reciprocal();
  const since = note.elapsed.sub(ifJoined(note, 0, place.lag)).max(0);
  const dying = (seconds: Signal): Signal => exp(since.div(seconds).neg());
  const needed = cycle.mul(DIG.fullBelowHz).sqrt().clamp(DIG.leastShare, 1);
  const dig = needed.mul(mix(DIG.whenSoft, DIG.whenLoud, dynamic)).mul(strokeOf(articulation).pizzicato.complement());
  return {
    dug: dying(cycle.mul(DIG.periods)).mul(fresh.mul(dig)).add(1),
    grating: dying(cycle.mul(GRATING.periods).add(GRATING.seconds)).mul(fresh.max(ifJoined(note, GRATING.inSlur, 0))),
  };
}

/** `crosses` is 1 if the bow has come from another string. */
export function armOf(played: Played, crosses: Value): Arm {
  const { spiccato, tremolo } = strokeOf(played.articulation);
  const { touching, starting, leaving } = touchOf(played);
  const { direction, turned, turning } = turnsOf(played);
  const shaking = mix(1, shaken(played), tremolo);
  const renewed = turned.mul(FRESHNESS.turn).max(signal(crosses).mul(FRESHNESS.crossing)).max(spiccato);
  const { dug, grating } = startOf(played, ifJoined(played.note, renewed, 1).mul(played.bite));
  const speed = dug.mul(direction).mul(mix(1, TURN.speed, turning));
  const weight = dug.mul(mix(1, TURN.weight, turning)).mul(mix(TREMOLO.weight, 1, shaking.abs()));
  // The bow takes hold at once and gathers speed after that, which starts the corner cleanly (Guettler, 2002).
  const landing = played.fingering.frequency.reciprocal().mul(LANDING_PERIODS);
  return {
    speedOf: (steady) => swell(touching, steady.mul(speed), starting, leaving.mul(2)).mul(shaking),
    weightOf: (steady) => swell(touching, steady.mul(weight), landing, leaving),
    grating,
  };
}
