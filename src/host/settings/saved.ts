/** Presets and racks as JSON. The format is described in docs/presets.md. */
import * as z from "zod/mini";
import { effects } from "../../../instruments/effects/index.ts";
import { instruments } from "../../../instruments/index.ts";
import { checkKeys, checkNumber, findName, within } from "../../base/checks.ts";
import { messageOf, WindwireError } from "../../base/error.ts";
import { parse } from "../../base/shapes.ts";
import { readText, type TextFile } from "../../base/text.ts";
import type { Effect } from "../../model/effect.ts";
import { checkInstrument, type Instrument } from "../../model/instrument.ts";
import type { ParamValues } from "../../model/params.ts";
import { type KeySwitches, resolveSwitches } from "../../model/switches.ts";
import { fromRecipe } from "./recipes.ts";
import {
  type EffectSettings,
  type FullEffect,
  fullParams,
  fullRack,
  type RackSettings,
  type SlotSettings,
} from "./settings.ts";

/**
 * Version 2 lets an instrument be a bore or a fit. Version 3 lets it be a patch, and a preset have effects. In version 4 a fit
 * holds all of its measurements, and a preset may have a send to the room. A file is written in the lowest version that holds it, so that as many releases as possible open it.
 */
const VERSIONS = [1, 2, 3, 4];
const FIRST_VERSIONS: Readonly<Record<string, number>> = { bore: 2, patch: 3, fit: 4 };
const PRESET = "windwire-preset";
const RACK = "windwire-rack";

/** An instrument's settings, under a name. */
export interface Preset {
  /** For people to read. */
  readonly name: string;
  /** What plays. */
  readonly instrument: Instrument;
  /** Values for its parameters. */
  readonly params: ParamValues;
  /** MIDI keys that choose articulations. By default there are none. */
  readonly keySwitches?: KeySwitches;
  /** What it is played through, as in a rack's slot. */
  readonly effects?: readonly EffectSettings[];
  /** How much of it goes to a rack's room, from 0 to 1. By default that is left to the rack. */
  readonly send?: number;
}

/** What a saved file may name, besides the built-in models. */
export interface LoadOptions {
  /** Your own instruments and effects, which a file names by their ids. */
  readonly models?: readonly (Instrument | Effect)[];
}

/** Only what must hold before ids can be looked up. The settings have checks of their own. */
const savedEffects = z.optional(z.array(z.looseObject({ effect: z.string() })));
const savedInstrument = z.union([z.string(), z.looseObject({ kind: z.string() })], "should be of type string");
const SHAPES = {
  envelope: z.looseObject({ format: z.enum([PRESET, RACK]), version: z.int() }),
  preset: z.looseObject({ name: z.optional(z.string()), instrument: savedInstrument, effects: savedEffects }),
  rack: z.looseObject({
    slots: z.array(z.looseObject({ instrument: savedInstrument, effects: savedEffects })),
    effects: savedEffects,
    tuning: z.optional(z.nullable(z.looseObject({ name: z.optional(z.string()) }))),
  }),
};

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new WindwireError(
      "bad-file",
      `not JSON: ${text.trim() ? messageOf(cause).replaceAll(/\s+/g, " ") : "it is empty"}`,
    );
  }
}

function find<Model extends Instrument | Effect>(kind: Model["kind"], id: string, { models = [] }: LoadOptions): Model {
  const known = [...models, ...Object.values(instruments), ...Object.values(effects)].filter(
    (model) => model.kind === kind,
  );
  const ids = known.map((model) => model.id);
  return known[ids.indexOf(findName(kind, id, ids))] as Model;
}

function instrumentOf(saved: z.infer<typeof savedInstrument>, options: LoadOptions): Instrument {
  return typeof saved === "string" ? find<Instrument>("instrument", saved, options) : fromRecipe(saved);
}

/** A file has the field only if there are any, so that one without them opens in every release. */
function switchesOf(instrument: Instrument, keySwitches: KeySwitches | undefined): Pick<Preset, "keySwitches"> {
  return resolveSwitches(instrument, keySwitches) ? { keySwitches } : {};
}

function sendOf(send: unknown): Pick<Preset, "send"> {
  return send === undefined ? {} : { send: checkNumber("send", send, 0, 1) };
}

function chainOf(list: z.infer<typeof savedEffects>, options: LoadOptions): EffectSettings[] | undefined {
  return list?.map((each) => ({ ...each, effect: find<Effect>("effect", each.effect, options) }));
}

/** Checks a preset's effects as a slot's are checked, and fills them in. */
function fullChain(instrument: Instrument, chain: Preset["effects"]): readonly FullEffect[] {
  return fullRack({ slots: [{ instrument, effects: chain }] }).slots[0].effects;
}

function named(chain: readonly FullEffect[]): object[] {
  return chain.map((each) => ({ ...each, effect: each.effect.id }));
}

function presetOf(content: unknown, options: LoadOptions): Preset {
  const saved = parse(SHAPES.preset, content);
  checkKeys("preset field", saved, ["name", "instrument", "params", "keySwitches", "effects", "send"]);
  const instrument = instrumentOf(saved.instrument, options);
  return {
    name: saved.name ?? instrument.name,
    instrument,
    params: fullParams(instrument, saved.params as ParamValues),
    ...switchesOf(instrument, saved.keySwitches as KeySwitches),
    ...(saved.effects?.length && { effects: fullChain(instrument, chainOf(saved.effects, options)) }),
    ...sendOf(saved.send),
  };
}

function rackOf(content: unknown, options: LoadOptions): RackSettings {
  const saved = parse(SHAPES.rack, content);
  const slots = saved.slots.map((slot, i) =>
    within(`slot ${i + 1}`, (): SlotSettings => ({
      ...slot,
      instrument: instrumentOf(slot.instrument, options),
      effects: chainOf(slot.effects, options),
    })),
  );
  return fullRack({ ...saved, slots, effects: chainOf(saved.effects, options) } as RackSettings);
}

function isBarePatch(json: unknown): json is object {
  return typeof json === "object" && !!json && !("format" in json) && ("nodes" in json || "guides" in json);
}

/** Reads either kind of file. A patch by itself is a preset of its instrument. */
export function loadSaved(file: TextFile, options: LoadOptions = {}): { preset: Preset } | { rack: RackSettings } {
  checkKeys("option", options, ["models"]);
  const text = readText("the preset", file);
  try {
    const json = parseJson(text);
    if (isBarePatch(json)) return { preset: presetOf({ instrument: { ...json, kind: "patch" } }, options) };
    const { format, version, ...content } = parse(SHAPES.envelope, json, "its content");
    if (!VERSIONS.includes(version))
      throw new WindwireError(
        "bad-file",
        `it is in version ${version} of the format, and this Windwire reads versions 1 to ${VERSIONS.at(-1)}`,
      );
    return format === PRESET ? { preset: presetOf(content, options) } : { rack: rackOf(content, options) };
  } catch (cause) {
    throw cause instanceof WindwireError && cause.code !== "too-large"
      ? new WindwireError("bad-file", cause.message)
      : cause;
  }
}

/**
 * Reads and checks a saved preset.
 *
 * @example
 * const { instrument, params } = loadPreset(text);
 * const synth = new WaveguideSynth(instrument, params);
 */
export function loadPreset(file: TextFile, options?: LoadOptions): Preset {
  const saved = loadSaved(file, options);
  if ("preset" in saved) return saved.preset;
  throw new WindwireError("bad-file", "it is a whole rack, not a preset: open it with loadRack");
}

/** Reads and checks a saved rack. A preset gives a rack of one slot. */
export function loadRack(file: TextFile, options?: LoadOptions): RackSettings {
  const saved = loadSaved(file, options);
  if ("rack" in saved) return saved.rack;
  const { name: _, ...slot } = saved.preset;
  return fullRack({ slots: [slot] });
}

function versionFor(used: readonly Instrument[]): number {
  return Math.max(1, ...used.map(({ recipe }) => (recipe ? FIRST_VERSIONS[recipe.kind] : 1)));
}

/** Indented, but with each list of numbers on one line. */
function toJson(format: string, version: number, content: object): string {
  const json = JSON.stringify({ format, version, ...content }, undefined, 2);
  return `${json.replaceAll(/\[\n[\s\d.,e+nul-]*\]/g, (numbers) => numbers.replaceAll(/\s/g, "").replaceAll(",", ", "))}\n`;
}

/** The text of a preset, with the value of every parameter. */
export function savePreset({
  name,
  instrument,
  params,
  keySwitches,
  effects: chain,
  send,
}: Pick<Preset, "instrument"> & Partial<Preset>): string {
  const least = versionFor([checkInstrument(instrument)]);
  return toJson(PRESET, Math.max(least, chain?.length ? 3 : 1, send === undefined ? 1 : 4), {
    name: String(name ?? instrument.name),
    instrument: instrument.recipe ?? instrument.id,
    params: fullParams(instrument, params),
    ...switchesOf(instrument, keySwitches),
    ...(chain?.length && { effects: named(fullChain(instrument, chain)) }),
    ...sendOf(send),
  });
}

/** The text of a rack, with every setting. */
export function saveRack(settings: RackSettings): string {
  const rack = fullRack(settings);
  const slots = rack.slots.map(({ keySwitches, drums, ...slot }) => ({
    ...slot,
    drums: drums ?? undefined,
    ...switchesOf(slot.instrument, keySwitches),
    instrument: slot.instrument.recipe ?? slot.instrument.id,
    effects: named(slot.effects),
  }));
  return toJson(RACK, versionFor(rack.slots.map(({ instrument }) => instrument)), {
    ...rack,
    slots,
    effects: named(rack.effects),
  });
}
