/** What a rack holds, as people write it, and the checks that fill in what they leave out. */
import { room } from "../../../instruments/effects/room.ts";
import { checkKeys, checkNumber, checkWhole, quote, within } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { DEFAULT_VOICES, MOST_PORTS, MOST_VOICES } from "../../engine/events.ts";
import type { NoteFilter } from "../../engine/mix/filter.ts";
import { checkEffect, type Effect } from "../../model/effect.ts";
import { checkInstrument, type Instrument } from "../../model/instrument.ts";
import {
  type Choices,
  type ControllerMap,
  type ParamValues,
  resolveControllers,
  resolveParams,
} from "../../model/params.ts";
import { type KeySwitches, resolveSwitches } from "../../model/switches.ts";
import { pitchesOf, type Tuning } from "../../music/tuning/tuning.ts";

const MOST_SLOTS = 256;
const MOST_EFFECTS = 16;
/** The room is then about 9 dB below the direct sound, as for a listener near the stage. */
const USUAL_SEND = 0.35;

/** An effect in a rack. */
export interface EffectSettings {
  /** Which effect it is. */
  readonly effect: Effect;
  /** Those that differ from its defaults. */
  readonly params?: ParamValues;
  /** From 0 to 1. The default is 1. */
  readonly wet?: number;
}

/** An instrument in a rack. Slots that take the same notes are layered. */
export interface SlotSettings<Name extends string = string, Chosen extends Choices = Choices> {
  /** What plays. */
  readonly instrument: Instrument<Name, Chosen>;
  /** Those that differ from its defaults. With any `send`, the default `ambience` is 0. */
  readonly params?: ParamValues<NoInfer<Name>, NoInfer<Chosen>>;
  /** From 1 to 128. The default is 32. */
  readonly voices?: number;
  /** The channels that it takes: 1 to 16 on the first port, 17 to 32 on the next, up to 256. The default, null, is all. */
  readonly channels?: readonly number[] | null;
  /** It takes notes only while their channel is on one of these programs, from 0 to 127. The default, null, is any. */
  readonly programs?: readonly number[] | null;
  /** True takes only channels that play drums, such as channel 10, and false only the others. The default, null, is either. */
  readonly drums?: boolean | null;
  /** The lowest and highest keys that it takes. The default is all, from 0 to 127. */
  readonly keys?: readonly [number, number];
  /** The lowest and highest velocities that it takes. The default is all, from 0 to 127. */
  readonly velocities?: readonly [number, number];
  /** In semitones, up to 48 either way. The default is 0. */
  readonly transpose?: number;
  /** In dB, from -96 to 24. The default is 0. */
  readonly gain?: number;
  /** From -1, left, to 1. The default is 0. */
  readonly pan?: number;
  /** True to silence it. The default is false. */
  readonly mute?: boolean;
  /** How much goes to the room, from 0 to 1. The default is 0.35. */
  readonly send?: number;
  /** The parameter that each MIDI controller moves, by its number. By default they keep their usual meanings. */
  readonly controllers?: ControllerMap;
  /** MIDI keys that choose articulations, even outside `keys`. By default there are none. */
  readonly keySwitches?: KeySwitches;
  /** What it is played through, in order. By default there are none. */
  readonly effects?: readonly EffectSettings[];
}

/** All that a rack holds. */
export interface RackSettings {
  /** Its instruments, up to 256. By default there are none. */
  readonly slots?: readonly SlotSettings[];
  /** On the whole mix, after the room and before the limiter. By default there are none. */
  readonly effects?: readonly EffectSettings[];
  /** Parameters of the `room` effect that the sends feed. */
  readonly room?: ParamValues<keyof typeof room.params>;
  /** For all its slots. The default, null, is equal temperament at 440 Hz. */
  readonly tuning?: Tuning | null;
}

export type FullEffect = Required<EffectSettings>;
/** A slot's settings, with every default filled in. */
export type FullSlot = Required<Omit<SlotSettings, "effects">> & { readonly effects: readonly FullEffect[] };
/** A rack's settings, with every default filled in. */
export type FullRack = Required<Omit<RackSettings, "slots" | "effects">> & {
  readonly slots: readonly FullSlot[];
  readonly effects: readonly FullEffect[];
};

export const RACK_KEYS = ["slots", "effects", "room", "tuning"];
const SLOT_KEYS = [
  "instrument",
  "params",
  "voices",
  "channels",
  "programs",
  "drums",
  "keys",
  "velocities",
  "transpose",
  "gain",
  "pan",
  "mute",
  "send",
  "controllers",
  "keySwitches",
  "effects",
];

/** Every parameter, so that what is saved does not depend on the defaults of a later release. */
export function fullParams(model: Instrument | Effect, params: ParamValues | undefined): Record<string, number> {
  const values = resolveParams(model, params);
  return Object.fromEntries(Object.keys(model.params).map((name, i) => [name, values[i]]));
}

function listOf<Item>(what: string, list: readonly Item[], most: number): readonly Item[] {
  if (!Array.isArray(list)) throw new WindwireError("bad-value", `${what} must be a list, not ${quote(list)}`);
  if (list.length > most)
    throw new WindwireError("too-large", `there are ${list.length} ${what}; the limit is ${most}`);
  return list;
}

function numbersOf(
  what: string,
  list: readonly number[] | null | undefined,
  min: number,
  max: number,
): number[] | null {
  if (list === undefined || list === null) return null;
  return listOf(what, list, max - min + 1).map((number) => checkWhole(`each of the ${what}`, number, min, max));
}

function rangeOf(what: string, range: readonly [number, number] = [0, 127]): [number, number] {
  if (!Array.isArray(range) || range.length !== 2)
    throw new WindwireError("bad-value", `${what} must be [lowest, highest], not ${quote(range)}`);
  const low = checkWhole(`the lowest of the ${what}`, range[0], 0, 127);
  return [low, checkWhole(`the highest of the ${what}`, range[1], low, 127)];
}

function fullEffects(effects: readonly EffectSettings[] = []): FullEffect[] {
  return listOf("effects", effects, MOST_EFFECTS).map((settings, i) =>
    within(`effect ${i + 1}`, () => {
      checkKeys("setting", settings, ["effect", "params", "wet"]);
      const effect = checkEffect(settings.effect);
      return { effect, params: fullParams(effect, settings.params), wet: checkNumber("wet", settings.wet ?? 1, 0, 1) };
    }),
  );
}

/** A slot that feeds the room leaves the player's surroundings to it, unless they are asked for. */
function inRoom({ params: specs }: Instrument, params: ParamValues | undefined): Record<string, number> {
  const left = Object.entries(specs).filter(([name, { role }]) => role === "ambience" && params?.[name] === undefined);
  return Object.fromEntries(left.map(([name, { min }]) => [name, min]));
}

export function fullSlot(slot: SlotSettings): FullSlot {
  checkKeys("slot setting", slot, SLOT_KEYS);
  const {
    mute = false,
    drums = null,
    voices = DEFAULT_VOICES,
    transpose = 0,
    gain = 0,
    pan = 0,
    send = USUAL_SEND,
  } = slot;
  const instrument = checkInstrument(slot.instrument);
  resolveControllers(instrument, slot.controllers);
  resolveSwitches(instrument, slot.keySwitches);
  if (typeof mute !== "boolean") throw new WindwireError("bad-value", `mute must be true or false, not ${quote(mute)}`);
  if (drums !== null && typeof drums !== "boolean")
    throw new WindwireError("bad-value", `drums must be true, false or null, not ${quote(drums)}`);
  checkNumber("send", send, 0, 1);
  return {
    instrument,
    params: { ...fullParams(instrument, slot.params), ...(send > 0 && inRoom(instrument, slot.params)) },
    voices: checkWhole("voices", voices, 1, MOST_VOICES),
    channels: numbersOf("channels", slot.channels, 1, 16 * MOST_PORTS),
    programs: numbersOf("programs", slot.programs, 0, 127),
    drums,
    keys: rangeOf("keys", slot.keys),
    velocities: rangeOf("velocities", slot.velocities),
    transpose: checkNumber("transpose", transpose, -48, 48, "semitones"),
    gain: checkNumber("gain", gain, -96, 24, "dB"),
    pan: checkNumber("pan", pan, -1, 1),
    mute,
    send,
    controllers: { ...slot.controllers },
    keySwitches: { ...slot.keySwitches },
    effects: fullEffects(slot.effects),
  };
}

/** The notes that a slot takes, as the engine has them. */
export function filterOf({ channels, programs, drums, keys, velocities }: FullSlot): NoteFilter {
  return {
    channels: channels?.map((channel) => channel - 1),
    programs: programs ?? undefined,
    drums: drums ?? undefined,
    keys,
    velocities,
  };
}

export function fullRack(rack: RackSettings): FullRack {
  checkKeys("rack setting", rack, RACK_KEYS);
  pitchesOf(rack.tuning);
  return {
    slots: listOf("slots", rack.slots ?? [], MOST_SLOTS).map((slot, i) =>
      within(`slot ${i + 1}`, () => fullSlot(slot)),
    ),
    effects: fullEffects(rack.effects),
    room: { ...fullParams(room, rack.room), direct: 0 },
    tuning: rack.tuning ?? null,
  };
}
