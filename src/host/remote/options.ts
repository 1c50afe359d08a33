/** The options that synths, effects and racks take in any kind of context, and their checks. */
import { type SettingsEvent, SOLE_SLOT } from "../../engine/events.ts";
import { checkKeys, checkNumber } from "../../base/checks.ts";
import type { WindwireError } from "../../base/error.ts";
import type { Effect } from "../../model/effect.ts";
import type { Instrument } from "../../model/instrument.ts";
import {
  checkParam,
  type Choices,
  type ControllerMap,
  type ParamValues,
  resolveControllers,
} from "../../model/params.ts";
import { type KeySwitches, resolveSwitches } from "../../model/switches.ts";
import { pitchesOf, type Tuning } from "../../music/tuning/tuning.ts";
import { DETUNE } from "./automation.ts";

/** What anything that runs in the worklet takes. */
export interface ProcessorOptions {
  /** Where "windwire/processor.js" is served, for pages whose content security policy forbids blobs. */
  workletUrl?: string | URL;
  /** Told if the processor cannot start, or a model blows up. The default writes to the console. */
  onerror?: (error: WindwireError) => void;
}
export const PROCESSOR_KEYS = ["workletUrl", "onerror"];

/** A model's parameters as options. Where the model's type does not name them, they are checked only at run time. */
export type ParamOptions<Name extends string, Chosen extends Choices = Choices> = string extends Name
  ? Record<string, unknown>
  : ParamValues<Name, Chosen>;

/** What can be set on a synth at any time, besides the parameters. */
export interface SynthSettings<Name extends string = string, Chosen extends Choices = Choices> {
  /** In dB. The default is 0. */
  volume?: number;
  /** In cents. The default is 0. A model that has a parameter of this name takes it for that. */
  detune?: number;
  /** Moves MIDI keys and named notes, but not frequencies given in Hz. The default, null, is equal temperament. */
  tuning?: Tuning | null;
  /** The parameters that MIDI controllers move, such as `{ 16: "reedStiffness" }`. There are none by default. */
  controllers?: ControllerMap<Name>;
  /** The keys that choose articulations, such as `{ 24: "normal", 25: "pizzicato" }`. There are none by default. */
  keySwitches?: KeySwitches<Chosen["articulation"]>;
}

export function settingsOf({ params }: Instrument): string[] {
  return ["volume", "tuning", "controllers", "keySwitches", ...("detune" in params ? [] : ["detune"])];
}

export function checkVolume(volume: unknown): number {
  return volume === -Infinity ? volume : checkNumber("volume", volume, -Infinity, Infinity, "dB");
}

/** Checks the settings that are given. Returns the detune, and the event that sets those that cannot be automated. */
export function checkSettings(
  instrument: Instrument,
  { volume, detune, tuning, controllers, keySwitches }: SynthSettings,
  frame: number,
): [detune: number | undefined, events: SettingsEvent[]] {
  if (volume !== undefined) checkVolume(volume);
  const changes = {
    ...(tuning !== undefined && { tuning: pitchesOf(tuning) ?? null }),
    ...(controllers !== undefined && { mapped: resolveControllers(instrument, controllers) }),
    ...(keySwitches !== undefined && { switches: resolveSwitches(instrument, keySwitches) ?? null }),
  };
  const isOwn = detune !== undefined && !("detune" in instrument.params);
  return [
    isOwn ? checkNumber("detune", detune, DETUNE.min, DETUNE.max, DETUNE.unit) : undefined,
    Object.keys(changes).length ? [{ type: "settings", frame, slot: SOLE_SLOT, ...changes }] : [],
  ];
}

/** Checks the parameters among some options, all of whose other keys must be in `others`. Returns those that are set. */
export function paramsAmong(
  model: Instrument | Effect,
  options: object,
  others: readonly string[],
): Map<string, number> {
  checkKeys(`${model.id} option`, options, [...Object.keys(model.params), ...others]);
  const given = Object.entries(options).filter(([name, value]) => !others.includes(name) && value !== undefined);
  return new Map(given.map(([name, value]) => [name, checkParam(model, name, value)]));
}

/** Humanising code strays past the ends, so a velocity beyond one is taken as that end. */
export function velocityOf(velocity: unknown): number {
  const isNumber = typeof velocity === "number" && !Number.isNaN(velocity);
  return checkNumber("velocity", isNumber ? Math.min(1, Math.max(0, velocity)) : velocity, 0, 1);
}
