import { accent, exp2, mix, type Note, type ParamSignals, pow, tongued } from "windwire/model";
import { noiseFor } from "../sustained/controls.ts";
import type { Performance } from "../sustained/performance.ts";
import type { FluteParam } from "./controls.ts";
import type { FluteMeasurements } from "./measurements.ts";
import type { FluteGestures } from "./model.ts";

/** The tongue lets go a puff that is stronger and rougher than the breath behind it, for this many seconds and periods. */
const PUFF = { seconds: 0.016, periods: 5, gain: 2 };
/** The part of a puff that the keys make in a slur. */
const KEY_NOISE = 0.3;
/** The octaves by which the jet's aim moves with the lips' unsteadiness, and with the effort. */
const AIM = { drift: 0.14, effort: 1.6 };
const FLUTTER = 0.35;

/** What breath, tongue and lips do to play a note. */
export function blowFlute(
  measured: FluteMeasurements,
  note: Note,
  params: ParamSignals<FluteParam>,
  played: Performance,
): FluteGestures {
  const { dynamic, moving, effort, sustaining, colour } = played;
  const { frequency, overRange } = played.fingering;
  const puff = accent(note, played, frequency.reciprocal().mul(PUFF.periods).add(PUFF.seconds), KEY_NOISE);
  const aim = overRange(measured.offset)
    .mul(mix(0.4, 1, dynamic))
    .mul(exp2(params.embouchure.mul(2)).sub(1).min(1.4));
  const offset = aim.mul(exp2(colour.mul(AIM.drift).add(effort.sub(1).mul(AIM.effort)).min(0.6)));
  // A jet aimed beside the edge answers a faint wave less, and the player makes up for it.
  const sensitivity = overRange(measured.jetGain)
    .mul(mix(measured.softGain, 1, moving))
    .mul(pow(offset.square().add(1), 1.5));
  return {
    jetSpeed: params.jetSpeed,
    strength: tongued(note, played).mul(sustaining.mul(played.chopped(FLUTTER))),
    sensitivity: puff.mul(PUFF.gain).add(1).mul(sensitivity),
    offset,
    noise: puff
      .mul(measured.attackNoise)
      .add(1)
      .mul(noiseFor(params.breathNoise, overRange(measured.noise))),
  };
}
