/** The `Tone.Param`s of pitch. */
import type { BaseContext, Param } from "tone";
import { MOST_DETUNE } from "../engine/events.ts";
import { checkNumber } from "../errors/checks.ts";
import type { Cable } from "../link/cables.ts";
import type { ParamSpec } from "../model/params.ts";
import { ModelParam } from "./param.ts";

const PITCH = { help: "", group: "exciter" } as const;
const DETUNE: ParamSpec = { ...PITCH, min: -MOST_DETUNE, max: MOST_DETUNE, default: 0, unit: "cents", perNote: true };
const FREQUENCY: ParamSpec = { ...PITCH, min: 0, max: 1e6, default: 440, unit: "Hz" };

export function checkDetune(detune: unknown): number {
  return checkNumber("detune", detune, DETUNE.min, DETUNE.max, DETUNE.unit);
}

export function detuneParam(context: BaseContext, value: number, cable: Cable): Param<"cents"> {
  return new ModelParam(context, "detune", DETUNE, value, cable, "cents") as unknown as Param<"cents">;
}

/** It takes note names as well as Hz. */
export function frequencyParam(context: BaseContext, cable: Cable): Param<"frequency"> {
  return new ModelParam(
    context,
    "frequency",
    FREQUENCY,
    FREQUENCY.default,
    cable,
    "frequency",
  ) as unknown as Param<"frequency">;
}
