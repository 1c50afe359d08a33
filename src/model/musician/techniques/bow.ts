/** What the right arm does: it lands the bow, draws it, turns it and lifts it. */
import {
  chance,
  drift,
  exp,
  exp2,
  fromDecibels,
  mix,
  type Note,
  type ParamSignals,
  recur,
  sampleRate,
  saturate,
  signal,
  type Signal,
  sway,
  swell,
  table,
  turbulence,
} from "windwire/model";
import { noiseFor } from "../../../../instruments/sustained/controls.ts";
import { type Performance, USUAL_DYNAMIC } from "../performance.ts";
import type { BowedParam } from "../../../../instruments/bowed/controls.ts";
import { ifJoined } from "../joins.ts";
import type { Position } from "./stopping.ts";
import type { BowedMeasurements } from "../../../../instruments/bowed/measurements.ts";
import type { Bowing } from "../../../../instruments/bowed/model.ts";
import { strokeOf } from "./strokes.ts";
import { turnsOf } from "./turns.ts";

/** The periods in the time constants with which the bow takes hold and gathers speed. */
const LANDING_PERIODS = 0.15;
const STARTING_PERIODS = 0.3;
/** A string takes many periods to gather its swing, so for the first few the bow is faster and heavier: by these parts at the softest and the loudest, and a little less above this pitch in Hz. */
const DIG = { periods: 6, more: [0.4, 1.9], below: 70 } as const;
/** As a stroke starts the hair grates for this many seconds and periods, with so many times more grain, and in a slur with this part of that. */
const GRAIN = { seconds: 0.03, periods: 2, more: 2, slur: 0.1 };
/** Above this pitch, in Hz, friction falls more gently. */
const SHARPEST_SLIP = 700;
/** Beyond this factor on the usual force the hair bites through the rosin: the string no longer rolls or eases free. */
const BITING = 1.4;
/** The octaves by which the bow's weight drifts. */
const ARM_DRIFT = 0.15;
/** The periods for which a fingertip draws the string aside, and in which it slips off. */
const PLUCK = { drawing: 0.5, slipping: 0.03 };
/** A thrown bow stays on the string for this many seconds and periods. */
const BOUNCE = { seconds: 0.03, periods: 4 };
/** Strokes there and back in each second, how abruptly the bow turns, and the part of its weight that is left as it does. */
const TREMOLO = { rate: 6.3, turn: 2, weight: 0.5 };
/** The parts of its speed and weight with which the bow comes to a turn, and the time constant in which it is round, in seconds. */
const TURN = { speed: 0.3, weight: 0.5, seconds: 0.008 };
/** The part of a first stroke's bite that a turn has, and a crossing. */
const FRESH = { turn: 0.6, crossing: 0.4 };

/** From -1 to 1, as the bow goes to and fro. */
function shaken(note: Note, unsteadiness: Signal): Signal {
  const rate = chance().mul(unsteadiness).mul(0.08).add(1).mul(TREMOLO.rate);
  const hurry = drift(note, [1.3, 2.9]).mul(unsteadiness.mul(0.05)).add(1);
  return saturate(sway(note, rate, 0.08, hurry).mul(TREMOLO.turn));
}

/** 1 at audio rate while the bow or the fingertip is on the string, and the time constants with which it starts and leaves. */
function touchOf(
  note: Note,
  played: Performance,
  pizzicato: Signal,
  spiccato: Signal,
): Record<"touching" | "starting" | "leaving", Signal> {
  const { dynamic, gate, attack, release, bite, place } = played;
  const cycle = note.frequency.reciprocal();
  const choose = (plucked: Signal, thrown: Signal, drawn: Signal): Signal =>
    pizzicato.below(0.5, spiccato.below(0.5, drawn, thrown), plucked);
  // A note that is plucked or thrown cannot be slurred, so a slur is another stroke.
  const elapsed = recur((before) => note.slur.below(0.5, before.add(1 / sampleRate()), 0), {
    initial: place.lag.neg(),
  });
  const stays = choose(cycle.mul(PLUCK.drawing), cycle.mul(BOUNCE.periods).add(BOUNCE.seconds), signal(1e9));
  const soon = cycle.mul(STARTING_PERIODS);
  return {
    touching: elapsed.below(stays.held(), gate, 0),
    starting: choose(
      cycle.mul(0.1),
      soon.add(0.005),
      soon.add(ifJoined(note, TURN.seconds, attack.mul(mix(1, 0.6, bite)))),
    ),
    leaving: choose(cycle.mul(mix(1.8, 0.5, dynamic)).mul(PLUCK.slipping), cycle.mul(0.5).add(0.003), release),
  };
}

/** What the right hand does to play a note. */
export function drawBow(
  measured: BowedMeasurements,
  note: Note,
  params: ParamSignals<BowedParam>,
  played: Performance,
  { key, crosses }: Position,
): Bowing {
  const { dynamic, moving, sustaining, colour, place, gate, bite } = played;
  const { frequency, overRange } = played.fingering;
  const stroke = strokeOf(params.articulation);
  const cycle = frequency.reciprocal();
  const { touching, starting, leaving } = touchOf(note, played, stroke.pizzicato, stroke.spiccato);
  const { direction, turned, turning } = turnsOf(note, played);
  const shaking = mix(1, shaken(note, params.human.max(place.inSection)), stroke.tremolo);

  // How much of a new stroke each note's start is, and the seconds since.
  const fresh = ifJoined(note, turned.mul(FRESH.turn).max(crosses.mul(FRESH.crossing)).max(stroke.spiccato), 1).mul(
    bite,
  );
  const since = note.elapsed.sub(ifJoined(note, 0, place.lag)).max(0);
  const dig = cycle
    .mul(DIG.below)
    .sqrt()
    .clamp(0.7, 1)
    .mul(stroke.pizzicato.complement().mul(mix(...DIG.more, dynamic)));
  const dug = exp(since.mul(frequency).div(-DIG.periods)).mul(fresh.mul(dig)).add(1);
  const grating = exp(since.div(cycle.mul(GRAIN.periods).add(GRAIN.seconds)).neg()).mul(fresh.max(GRAIN.slur));

  // The string's amplitude is the bow's speed over β, so a loud note is a faster bow nearer the bridge, with the force to
  // match. The bow takes hold at once and gathers speed after that, which starts the corner cleanly (Guettler, 2002).
  const amplitude = played.amplitude
    .mul(sustaining)
    .mul(fromDecibels(table(measured.evennessDb, key.sub(measured.range[0]))));
  const usualPosition = overRange(measured.bowPosition)
    .mul(stroke.position)
    .mul(exp2(dynamic.sub(USUAL_DYNAMIC).mul(-measured.hair.nearerOctaves)))
    .min(0.3);
  const speed = usualPosition.mul(stroke.speed).mul(amplitude);
  const weight = mix(...measured.bowForce, moving)
    .mul(mix(params.bowForce, 1, stroke.pizzicato).mul(stroke.force).mul(amplitude))
    .mul(exp2(colour.mul(ARM_DRIFT)).mul(mix(TREMOLO.weight, 1, shaking.abs())));

  const excess = params.bowForce.div(BITING).max(1);
  const noise = noiseFor(params.bowNoise, stroke.noise);
  const scratch = turbulence(grating.mul(noise.mul(speed).mul(measured.attackNoise)), measured.eddiesHz).mul(gate);
  return {
    contact: {
      speed: swell(
        touching,
        speed
          .mul(dug)
          .mul(direction)
          .mul(mix(1, TURN.speed, turning)),
        starting,
        leaving.mul(2),
      )
        .mul(shaking)
        .add(scratch),
      force: swell(
        touching,
        weight
          .mul(2)
          .mul(dug)
          .mul(mix(1, TURN.weight, turning)),
        cycle.mul(LANDING_PERIODS),
        leaving,
      ),
      sliding: mix(0.2, 1, stroke.pizzicato),
      smoothness: frequency
        .div(SHARPEST_SLIP)
        .min(measured.hair.gentlest)
        .max(stroke.smoothness)
        .mul(0.55)
        .div(excess.square()),
      grip: signal(0.05).div(excess.square().mul(excess)).complement(),
      noise: grating
        .mul(GRAIN.more)
        .add(1)
        .mul(noise.mul(overRange(measured.noise))),
    },
    position: usualPosition.mul(params.bowPosition.div(measured.bowPosition[1])).min(0.4),
  };
}
