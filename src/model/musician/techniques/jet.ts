import { exp2, mix, type Note, type ParamSignals, pow } from "windwire/model";
import { breathe, leadInto } from "../breath.ts";
import { noiseFor } from "../../../../instruments/sustained/controls.ts";
import type { Performance } from "../performance.ts";
import { gripFor } from "../registers.ts";
import type { FluteParam } from "../../../../instruments/flutes/controls.ts";
import type { FluteMeasurements } from "../../../../instruments/flutes/measurements.ts";
import type { FluteGestures } from "../../../../instruments/flutes/model.ts";

/** The tongue lets go a puff that is stronger and rougher than the breath behind it, for this many seconds and periods. */
const PUFF = { seconds: 0.016, periods: 5, onSlur: 0.22, onLeap: 2.1, gain: 2.8 };
/** The octaves by which the jet's aim moves with the lips' unsteadiness, and with the effort. */
const AIM = { drift: 0.14, effort: 1.6 };
/** The tongue lets go this part of the breath at once, and the tone blooms as the rest arrives. */
const STEP = 0.85;
const FLUTTER = 0.35;
/** The part of the jet that a light tongue lets by. */
const TONGUED_JET = 0.15;

/** What breath, tongue and lips do to play a note. */
export function blowFlute(
  measured: FluteMeasurements,
  note: Note,
  params: ParamSignals<FluteParam>,
  played: Performance,
): FluteGestures {
  const { moving, effort, colour } = played;
  const { overRange } = played.fingering;
  const { embouchure, blowing, clear } = breathe(measured, note, played, params.phrasing, STEP);
  const puff = leadInto(note, played, PUFF);
  const aim = overRange(measured.offset)
    .mul(mix(0.4, 1, moving))
    .mul(exp2(params.embouchure.mul(2)).sub(1).min(1.4));
  const offset = aim.mul(exp2(colour.mul(AIM.drift).add(effort.sub(1).mul(AIM.effort)).min(0.6)));
  // A jet aimed beside the edge answers a faint wave less, and the player makes up for it.
  const sensitivity = overRange(measured.jetGain)
    .mul(mix(measured.softGain, 1, moving))
    .mul(pow(offset.square().add(1), 1.5));
  return {
    grip: gripFor(note, measured.registers),
    jetSpeed: params.jetSpeed,
    // A soft note has a thinner, slower jet, which drives less and which the same wave bends further.
    strength: embouchure.mul(blowing).mul(mix(TONGUED_JET, 1, clear).mul(played.chopped(FLUTTER))),
    sensitivity: puff.mul(PUFF.gain).add(1).mul(sensitivity).div(embouchure),
    offset,
    noise: puff
      .min(1)
      .mul(measured.attackNoise)
      .add(1)
      .mul(noiseFor(params.breathNoise, overRange(measured.noise))),
  };
}
