import { exp2, mix, type Note, type ParamSignals, type Signal } from "windwire/model";
import { breathe, leadInto } from "../breath.ts";
import { noiseFor } from "../../../../instruments/sustained/controls.ts";
import { type Performance, USUAL_DYNAMIC } from "../performance.ts";
import { gripFor, type Registers } from "../registers.ts";
import type { BrassParam } from "../../../../instruments/brass/controls.ts";
import type { BrassMeasurements } from "../../../../instruments/brass/measurements.ts";
import { type BrassGestures, FIRST_HARMONIC } from "../../../../instruments/brass/model.ts";

/** The burst that starts the lips lasts this many seconds and periods, and parts them further by this part. */
const ACCENT = { seconds: 0.008, periods: 3, onSlur: 0.2, onLeap: 1, opening: 0.9 };
/** In octaves over the whole dynamic range: the lips open wider and meet more abruptly. */
const LOUDER = { opening: 1.4, softness: -2.5 };
/** In octaves: how the same two drift. */
const DRIFT = { opening: 0.06, softness: -0.15 };
/** A growing tone is sharp, so the player starts this many cents low and comes up over this many periods. */
const SCOOP = { cents: 48, periods: 22 };
const FLUTTER = 0.3;
/** The part of the pressure that a light tongue lets by. */
const TONGUED_PRESSURE = 0.2;
/** The harmonics that players use. The seventh is out of tune. Above the last the tube shortens, as on a triple horn. */
const HARMONICS = [2, 3, 4, 5, 6, 8, 9];
/** The part of the wave that comes back early in a held note, and at its start, before the bell has answered. */
const THROAT = { held: 0.45, starting: 0.9, seconds: 0.08 };

/** A note is played on the nearest harmonic at or above it, and the valves or the slide bring that down. */
function registersOf({ fundamentalKey: fundamental }: BrassMeasurements): Registers {
  if (fundamental === undefined) return [];
  return HARMONICS.slice(1).map((harmonic, i) => [
    Math.round(fundamental + 12 * Math.log2(HARMONICS[i])) + 1,
    harmonic,
  ]);
}

/** What breath, tongue and lips do to play a note. */
export function blowBrass(
  measured: BrassMeasurements,
  note: Note,
  params: ParamSignals<BrassParam>,
  played: Performance,
): BrassGestures {
  const { dynamic, moving, colour, settled, bite } = played;
  const { frequency, overRange } = played.fingering;
  const burst = leadInto(note, played, ACCENT);
  const factor = (name: keyof typeof LOUDER): Signal =>
    exp2(moving.sub(USUAL_DYNAMIC).mul(LOUDER[name]).add(colour.mul(DRIFT[name])));
  // A loud note needs less help to start.
  const help = burst.mul(mix(1.8, 0.2, dynamic));
  const sagging = settled.mul(frequency.div(SCOOP.periods)).complement().max(0);
  const { embouchure, blowing, clear } = breathe(measured, note, played, params.phrasing);
  const held = mix(...measured.pressure, moving).mul(played.chopped(FLUTTER));
  const grip = gripFor(note, registersOf(measured), { first: FIRST_HARMONIC, slide: measured.slide });
  return {
    lips: {
      pressure: blowing.mul(mix(TONGUED_PRESSURE, 1, clear).mul(held)).mul(help.mul(measured.accent).add(1)),
      firmness: embouchure,
      frequency: frequency.mul(params.lipTension).mul(measured.lipRatio),
      opening: help
        .mul(ACCENT.opening)
        .add(1)
        .mul(overRange(measured.opening).mul(factor("opening"))),
      softness: overRange(measured.softness).mul(factor("softness")),
      noise: burst
        .mul(measured.attackNoise)
        .add(1)
        .mul(noiseFor(params.breathNoise, overRange(measured.noise))),
    },
    grip,
    throat: {
      harmonic: grip.harmonic.mul(params.lipTension).add(0.5).floor().max(1),
      share: mix(THROAT.starting, THROAT.held, note.elapsed.div(THROAT.seconds).min(1).square()),
    },
    lengthening: exp2(sagging.square().mul(bite.mul(SCOOP.cents / 1200))),
    // The engine lowers the level for the expression controller, so the wave steepens as that smaller one would.
    brassiness: params.brassiness.mul(2).mul(dynamic.div(played.asked.max(1e-3)).square()),
  };
}
