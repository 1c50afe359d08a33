import {
  accent,
  chance,
  drift,
  exp2,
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
  turbulence,
} from "windwire/model";
import { noiseFor } from "../sustained/controls.ts";
import type { Performance } from "../sustained/performance.ts";
import type { BowedParam } from "./controls.ts";
import type { BowedMeasurements } from "./measurements.ts";
import type { BowedGestures } from "./model.ts";
import { strokeOf } from "./strokes.ts";

/** The periods in the time constants with which the bow takes hold and gathers speed. */
const LANDING_PERIODS = 0.15;
const STARTING_PERIODS = 0.3;
/** A string takes many periods to gather its swing, so for the first few the bow is faster and heavier: by this part, below this pitch in Hz. */
const DIG = { periods: 6, more: 2, below: 70 };
/** The hair grates for this many seconds and periods as it starts, with this much more grain, and for this part of that in a slur. */
const GRATING = { seconds: 0.03, periods: 2, grain: 2, slur: 0.2 };
/** Above this pitch, in Hz, friction is made to fall more gently, since a slip of a few samples would alias. */
const SHARPEST_SLIP = 700;
/** The corner is never rounded below this harmonic. */
const LEAST_ROUNDING = 3;
/** Beyond this factor on the usual force the hair bites through the rosin: the string no longer rolls or eases free. */
const BITING = 1.4;
/** The octaves by which the bow's weight drifts. */
const ARM_DRIFT = 0.07;
/** The periods for which a fingertip draws the string aside, and in which it slips off. */
const PLUCK = { drawing: 0.5, slipping: 0.03 };
/** A thrown bow stays on the string for this many seconds and periods. */
const BOUNCE = { seconds: 0.03, periods: 4 };
/** Strokes there and back in each second, how abruptly the bow turns, and the part of its weight that is left as it does. */
const TREMOLO = { rate: 6.3, turn: 2, weight: 0.5 };

/** From -1 to 1, as the bow goes to and fro. */
function shaken(note: Note, unsteadiness: Signal): Signal {
  const rate = chance().mul(unsteadiness).mul(0.08).add(1).mul(TREMOLO.rate);
  const hurry = drift(note, [1.3, 2.9]).mul(unsteadiness.mul(0.05)).add(1);
  return saturate(sway(note, rate, 0.08, hurry).mul(TREMOLO.turn));
}

/** How far the contact's speed and force have come, from 0 at audio rate, as it lands on the string and leaves it. */
function landing(note: Note, played: Performance, pizzicato: Signal, spiccato: Signal): [speed: Signal, force: Signal] {
  const { dynamic, gate, attack, release, bite, place } = played;
  const cycle = note.frequency.reciprocal();
  const choose = (plucked: Signal, thrown: Signal, drawn: Signal): Signal =>
    pizzicato.below(0.5, spiccato.below(0.5, drawn, thrown), plucked);
  // A note that is plucked or thrown cannot be slurred, so a slur is another stroke.
  const elapsed = recur((before) => note.slur.below(0.5, before.add(1 / sampleRate()), 0), {
    initial: place.lag.neg(),
  });
  const stays = choose(cycle.mul(PLUCK.drawing), cycle.mul(BOUNCE.periods).add(BOUNCE.seconds), signal(1e9));
  const touching = elapsed.below(stays.held(), gate, 0);
  const soon = cycle.mul(STARTING_PERIODS);
  const starting = choose(cycle.mul(0.1), soon.add(0.005), soon.add(attack.mul(mix(1, 0.6, bite))));
  const leaving = choose(cycle.mul(mix(1.8, 0.5, dynamic)).mul(PLUCK.slipping), cycle.mul(0.5).add(0.003), release);
  const dig = signal(DIG.below).mul(cycle).sqrt().clamp(0.4, 1).mul(pizzicato.complement().mul(DIG.more));
  const dug = accent(note, played, cycle.mul(DIG.periods)).mul(dig.held()).add(1);
  return [swell(touching, dug, starting, leaving.mul(2)), swell(touching, dug, cycle.mul(LANDING_PERIODS), leaving)];
}

/** What the two hands do to play a note. */
export function drawBow(
  measured: BowedMeasurements,
  note: Note,
  params: ParamSignals<BowedParam>,
  played: Performance,
): BowedGestures {
  const { dynamic, moving, sustaining, colour, place } = played;
  const { frequency, overRange } = played.fingering;
  const stroke = strokeOf(params.articulation);
  const usualPosition = overRange(measured.bowPosition).mul(stroke.position).min(0.3);
  const direction = mix(1, shaken(note, params.human.max(place.inSection)), stroke.tremolo);
  const [speeding, pressing] = landing(note, played, stroke.pizzicato, stroke.spiccato);

  // Speeds are measured by the Helmholtz corner's step, bow speed over β. The bow takes hold at once and gathers
  // speed after that, which starts the corner cleanly (Guettler, 2002).
  const speed = usualPosition.mul(stroke.speed).mul(sustaining);
  const weight = mix(...measured.bowForce, moving)
    .mul(mix(params.bowForce, 1, stroke.pizzicato).mul(stroke.force).mul(sustaining))
    .mul(exp2(colour.mul(ARM_DRIFT)).mul(mix(TREMOLO.weight, 1, direction.abs())));
  const excess = params.bowForce.div(BITING).max(1);
  const grating = accent(note, played, frequency.reciprocal().mul(GRATING.periods).add(GRATING.seconds), GRATING.slur);
  const noise = noiseFor(params.bowNoise, stroke.noise);
  const scratch = turbulence(grating.mul(noise.mul(speed).mul(measured.attackNoise)), measured.eddies);
  // Playing softly, the player tilts the bow and eases the finger, which rounds the corner more.
  const rounding = overRange(measured.rounding)
    .mul(mix(0.7, 1.12, dynamic))
    .max(frequency.mul(LEAST_ROUNDING));
  return {
    contact: {
      speed: speeding.mul(speed.mul(direction)).add(scratch),
      force: pressing.mul(weight.mul(2)),
      sliding: mix(0.2, 1, stroke.pizzicato),
      smoothness: frequency.div(SHARPEST_SLIP).min(2.2).max(stroke.smoothness).mul(0.55).div(excess.square()),
      grip: signal(0.05).div(excess.square().mul(excess)).complement(),
      noise: grating
        .mul(GRATING.grain)
        .add(1)
        .mul(noise.mul(overRange(measured.noise))),
    },
    position: usualPosition.mul(params.bowPosition.div(measured.bowPosition[1])).min(0.4),
    rounding: rounding.mul(stroke.rounding).max(frequency.mul(LEAST_ROUNDING)),
    decay: overRange(measured.decay).mul(params.decay.div(measured.decay[1])).mul(stroke.ring),
    held: note.gate,
    lightness: stroke.lightness,
  };
}
