/** How a bow is drawn: where it lies, how fast it goes, how heavy it is, and how its rosin holds. */
import { turbulence } from "../../../parts/noise.ts";
import type { BowOptions } from "../../../parts/string/bow.ts";
import { exp2, fromDecibels, mix } from "../../../signal/math.ts";
import { Signal, signal, type Value } from "../../../signal/signal.ts";
import { table } from "../../../signal/table.ts";
import type { ParamSignals } from "../../stage.ts";
import type { Roughness } from "../breath.ts";
import { noiseFor, USUAL_DYNAMIC } from "../controls.ts";
import type { OverRange } from "../fingering.ts";
import type { Played } from "../performance.ts";
import { armOf } from "./arm.ts";
import { stoppedKey } from "./stopping.ts";
import { strokeOf } from "./strokes.ts";

/** How the hair and its rosin hold the string. */
export interface Hair {
  /** As `warming` in `bow`. By default friction follows the speed at once. */
  readonly warmingSeconds?: number;
  /** As in `bow`. The shorter the string, the more of it the ribbon covers, and this is the most. By default it has no width. */
  readonly ribbon?: number;
  /** The most by which friction is made to fall more gently on high notes, whose slip of a few samples would alias. */
  readonly gentlest: number;
  /** How far the bow nears the bridge, from the softest dynamic to the loudest. */
  readonly nearerOctaves: number;
}

/** A string, as the bow finds it. */
export interface BowSetup extends Roughness {
  /** β: the bow's distance from the bridge, as a part of the sounding length. The default is 0.12. */
  readonly bowPosition?: OverRange;
  /** The force at the softest and the loudest, over twice the impedance times the Helmholtz corner's step. The default is 0.125 and 0.19. */
  readonly bowForce?: readonly [soft: Value, loud: Value];
  /** By default it has the simplest friction, and stays in its place. */
  readonly hair?: Hair;
  /** 1 if the bow has come to this note from another string. The default is 0. */
  readonly crosses?: Value;
}

/** What the right hand does. */
export interface Bowing {
  /** The options of `bow`. A fingertip is such a contact too, with no fall in its friction. */
  readonly contact: BowOptions & Readonly<Record<"speed" | "force", Signal>>;
  /** The place that the player chooses, as a part of the sounding length from the bridge. */
  readonly position: Signal;
}

/** A bow plays no further from the bridge than this. */
const FURTHEST = 0.3;
/** The bow's weight drifts. */
const DRIFT_OCTAVES = 0.15;
/** As in `bow`. Above `sharpestHz` friction falls more gently, and from `widestHz` up the ribbon counts in full. */
const ROSIN = { sliding: 0.2, smoothness: 0.55, twist: 0.05, sharpestHz: 700, widestHz: 500 };
/** Beyond this factor on the usual force the hair bites through the rosin: the string no longer rolls or eases free. */
const BITING = 1.4;
/** So many times more grain comes with the start of a stroke. */
const STARTING_GRAIN = 2;

/**
 * A light bow can keep one corner going, but from rest it would start two, which sounds the octave. So each note begins with at least
 * this force, which the player eases over so many periods.
 */
const CATCHING = { force: 0.4, periods: 50 };

function caught({ note, fingering }: Played, force: Signal): Signal {
  const eased = note.elapsed.mul(fingering.frequency.div(CATCHING.periods)).min(1).square();
  return mix(force.max(CATCHING.force), force, eased);
}

/** `force` is the factor on the usual one. */
function frictionOf(
  { fingering: { frequency }, articulation }: Played,
  hair: Hair,
  force: Signal,
): Partial<BowOptions> {
  const stroke = strokeOf(articulation);
  const biting = force.div(BITING).max(1);
  return {
    sliding: mix(ROSIN.sliding, 1, stroke.pizzicato),
    smoothness: frequency
      .div(ROSIN.sharpestHz)
      .min(hair.gentlest)
      .max(stroke.smoothness)
      .mul(ROSIN.smoothness)
      .div(biting.square()),
    grip: signal(ROSIN.twist).div(biting.square().mul(biting)).complement(),
    warming: hair.warmingSeconds,
    ribbon: hair.ribbon && frequency.div(ROSIN.widestHz).min(1).mul(hair.ribbon),
  };
}

/**
 * What the right hand does to a string whose impedance is 1. Of `params` it follows `bowForce`, a factor, and `bowNoise`, from 0 to
 * 1, where the instrument has them. The performance's `articulation` chooses the stroke.
 *
 * @example
 * const { contact, position } = drawBow(perform({ range, style: "bowed" }, note, params));
 * bow(pointBetween(neck.left, near.left), contact);
 */
export function drawBow(played: Played, setup: BowSetup = {}, params: Partial<ParamSignals<string>> = {}): Bowing {
  const { bowPosition = 0.12, bowForce = [0.125, 0.19], hair = { gentlest: 2, nearerOctaves: 0 }, crosses = 0 } = setup;
  const { noise = 0.5, eddiesHz = 2500, attackNoise = 2 } = setup;
  const { dynamic, moving, colour, player } = played;
  const { overRange } = played.fingering;
  const stroke = strokeOf(played.articulation);
  const arm = armOf(played, crosses);
  const heavier = params.bowForce ?? signal(1);

  // The string's amplitude is the bow's speed over β, so a loud note is a faster bow nearer the bridge, with the force to match.
  const evened = fromDecibels(table(player.evennessDb ?? [0], stoppedKey(played.note).sub(player.range[0])));
  const amplitude = played.amplitude.mul(played.sustaining).mul(evened);
  const nearer = exp2(dynamic.sub(USUAL_DYNAMIC).mul(-hair.nearerOctaves));
  const position = overRange(bowPosition).mul(stroke.position).mul(nearer).min(FURTHEST);
  const speed = position.mul(stroke.speed).mul(amplitude);
  const weight = caught(played, mix(...bowForce, moving))
    .mul(mix(heavier, 1, stroke.pizzicato).mul(stroke.force))
    .mul(exp2(colour.mul(DRIFT_OCTAVES)));

  const grain = noiseFor(params.bowNoise ?? 0.5, stroke.noise);
  const scratch = turbulence(arm.grating.mul(grain.mul(speed).mul(attackNoise)), eddiesHz).mul(played.gate);
  return {
    contact: {
      ...frictionOf(played, hair, heavier),
      speed: arm.speedOf(speed).add(scratch),
      force: arm.weightOf(weight.mul(amplitude).mul(2)),
      noise: arm.grating
        .mul(STARTING_GRAIN)
        .add(1)
        .mul(grain.mul(overRange(noise))),
      eddies: eddiesHz,
    },
    position,
  };
}
