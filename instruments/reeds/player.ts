import { accent, exp2, mix, type Note, type ParamSignals, pow, tongued } from "windwire/model";
import { noiseFor } from "../sustained/controls.ts";
import type { Performance } from "../sustained/performance.ts";
import type { ReedParam } from "./controls.ts";
import type { ReedMeasurements } from "./measurements.ts";
import type { ReedGestures } from "./model.ts";

/** The attack's accent lasts this many seconds and periods. */
const ACCENT = { seconds: 0.022, periods: 3 };
/** The part of an accent that the keys make in a slur. */
const KEY_NOISE = 0.15;
/** The lip's unsteadiness, in octaves of the reed's gap and of its curl. */
const LIP = { opening: 0.015, curl: 0.4 };
/** The tongue lets go less pressure than the reed needs, so the tone blooms as the rest arrives. */
const STEP = 0.45;
const FLUTTER = 0.1;

/** What breath, tongue and lip do to play a note. */
export function blowReed(
  measured: ReedMeasurements,
  note: Note,
  params: ParamSignals<ReedParam>,
  played: Performance,
): ReedGestures {
  const { dynamic, moving, sustaining, colour } = played;
  const { frequency, overRange, shrink } = played.fingering;
  const [slower, narrower] = (measured.softLip ?? [1, 1]).map((factor) => pow(factor, dynamic.complement()));
  const stiffness = params.reedStiffness.sub(0.5);
  const burst = accent(note, played, frequency.reciprocal().mul(ACCENT.periods).add(ACCENT.seconds), KEY_NOISE);
  const pressure = mix(...measured.pressure, moving.mul(exp2(stiffness.mul(-1.2))));
  const lip = exp2(params.embouchure.sub(0.5).mul(-0.4).add(colour.mul(LIP.opening)));
  return {
    pressure: tongued(note, played, STEP).mul(pressure.mul(sustaining).mul(played.chopped(FLUTTER))),
    opening: burst.mul(measured.accent).add(1).mul(overRange(measured.opening).mul(narrower).mul(lip)),
    reedFrequency: overRange(measured.reedFrequency).mul(shrink).mul(slower),
    curl: mix(...measured.curl, moving.min(1)).mul(exp2(stiffness.mul(1.5).add(colour.mul(LIP.curl)))),
    noise: burst
      .mul(measured.attackNoise)
      .add(1)
      .mul(noiseFor(params.breathNoise, overRange(measured.noise))),
    holeCutoff: params.holeCutoff,
    register: params.register,
  };
}
