import { exp2, log2, mix, type Note, type ParamSignals, pow, type Signal } from "windwire/model";
import { breathe, leadInto } from "../breath.ts";
import { noiseFor } from "../../../../instruments/sustained/controls.ts";
import { ifJoined } from "../joins.ts";
import type { Performance } from "../performance.ts";
import { gripFor } from "../registers.ts";
import type { ReedParam } from "../../../../instruments/reeds/controls.ts";
import type { ReedMeasurements } from "../../../../instruments/reeds/measurements.ts";
import type { ReedGestures } from "../../../../instruments/reeds/model.ts";

/** The attack's accent lasts this many seconds and periods. */
const ACCENT = { seconds: 0.022, periods: 3, onSlur: 0.15, onLeap: 2.2 };
/** The lip's unsteadiness, in octaves of the reed's gap and of its curl. */
const LIP = { opening: 0.015, curl: 0.4 };
/** The tongue lets go less pressure than the reed needs, so the tone blooms as the rest arrives. */
const STEP = 0.6;
/**
 * A note that starts, or is slurred down to by so many semitones, could squeak. So for some seconds and periods a slack jaw
 * lowers the reed's frequency by this factor.
 */
const SEEKING = { frequency: 0.65, leap: 12, seconds: 0.02, periods: 6 };
/** The lip takes the reed no lower than this many times the note's frequency, or it would not speak. */
const SLACKEST = 1.6;
const FLUTTER = 0.1;
/** The part of the gap that a light tongue leaves. */
const TONGUED_GAP = 0.15;

/** In samples: no note is higher. */
export const SHORTEST_PERIOD = 10;

/** The harmonic that the vent brings out. */
function overblown({ apex }: ReedMeasurements): number {
  return apex ? 2 : 3;
}

/** The note that sounds when the `register` vent is held open, at 1, over a key's own fingering. */
export function vented(measured: ReedMeasurements, note: Note, register: Signal): Note {
  const factor = pow(overblown(measured), register).min(note.period.div(SHORTEST_PERIOD)).max(1);
  const pitch = note.pitch.add(log2(factor).mul(12));
  return { ...note, pitch, frequency: note.frequency.mul(factor), period: note.period.div(factor) };
}

/** What breath, tongue, lip and fingers do to play a note. */
export function blowReed(
  measured: ReedMeasurements,
  note: Note,
  params: ParamSignals<ReedParam>,
  played: Performance,
): ReedGestures {
  const { moving, colour } = played;
  const { frequency, overRange, shrink } = played.fingering;
  const { embouchure, blowing, clear } = breathe(measured, note, played, params.phrasing, STEP);
  const [slower, narrower] = (measured.softLip ?? [1, 1]).map((factor) => pow(factor, moving.complement()));
  const stiffness = params.reedStiffness.sub(0.5);
  const burst = leadInto(note, played, ACCENT);
  const pressure = mix(...measured.pressure, moving.mul(exp2(stiffness.mul(-1.2))));
  const lip = exp2(params.embouchure.sub(0.5).mul(-0.4).add(colour.mul(LIP.opening)));
  const gap = overRange(measured.opening).mul(narrower).mul(lip);
  const finding = note.elapsed.div(frequency.reciprocal().mul(SEEKING.periods).add(SEEKING.seconds)).min(1);
  const seeking = finding
    .square()
    .complement()
    .mul(ifJoined(note, note.intervalBefore.div(-SEEKING.leap).clamp(0, 1), 1));
  const cane = overRange(measured.reedHz).mul(shrink);
  const slackened = cane.mul(slower).mul(mix(1, SEEKING.frequency, seeking));
  const grip = gripFor(note, measured.registers);
  return {
    cane: {
      pressure: blowing.mul(pressure.mul(played.chopped(FLUTTER))),
      closing: embouchure,
      opening: burst
        .mul(measured.accent)
        .add(1)
        .mul(mix(TONGUED_GAP, 1, clear).mul(gap)),
      frequency: slackened.max(frequency.mul(SLACKEST)).min(cane),
      curl: mix(...measured.curl, moving.min(1)).mul(exp2(stiffness.mul(1.5).add(colour.mul(LIP.curl)))),
      noise: burst
        .min(1)
        .mul(measured.attackNoise)
        .add(1)
        .mul(noiseFor(params.breathNoise, overRange(measured.noise))),
    },
    grip: { ...grip, harmonic: grip.harmonic.max(params.register.below(0.5, 1, overblown(measured))) },
    holeCutoff: params.holeCutoff,
  };
}
