/** A patch: a network of strings and bores as plain data. docs/patches.md describes it. */
import type { Gesture } from "../../model/compiled.ts";
import type { GuideValues, NodeKind, nodeKinds } from "./network/kinds.ts";
import type { NetworkBody } from "./network/level.ts";

export const PATCH_VERSION = 1;

/**
 * A number, or the name of one of the patch's parameters. With `from` and `to`, the value goes from one to the other as the
 * parameter goes over its range, so that one parameter can move several.
 */
export type PatchValue = number | string | { readonly param: string; readonly from: number; readonly to: number };

/** A bridge with a body behind it. */
export interface Resonant {
  /** Up to 32 resonances that the strings feel. Each is in Hz, its quality, and the dB by which the bridge yields more there. */
  readonly modes?: readonly (readonly [frequency: number, q: number, level: number])[];
}

/** A place where guides end or meet. `nodeKinds` lists the kinds, and the values of each. */
export type PatchNode = {
  [Kind in NodeKind]: {
    readonly kind: Kind;
    /** True if it is heard, or a factor from -4 to 4 on what is heard there. */
    readonly listen?: boolean | PatchValue;
    /** Where an editor draws it. It changes no sound. */
    readonly at?: readonly [x: number, y: number];
  } & { readonly [Name in keyof (typeof nodeKinds)[Kind]["values"]]?: PatchValue } & (Kind extends "bridge"
      ? Resonant
      : unknown);
}[NodeKind];

/** A string or a bore between two nodes. */
export interface PatchGuide extends GuideValues<PatchValue> {
  /** The name of the node at one end. */
  readonly from: string;
  /** The name of the node at the other, which may be the same. */
  readonly to: string;
  /** The default is "bore" where the breath reaches it, and otherwise "string". */
  readonly kind?: "string" | "bore";
  /** In Hz. With this it does not follow the key, and a length of 1 is half a wave of that frequency. */
  readonly fixedAt?: number;
}

/** A parameter of the instrument, which values can follow. */
export interface PatchParam {
  /** The least value. */
  readonly min: number;
  /** The greatest value. */
  readonly max: number;
  /** Its value until it is set, and the one at which the patch is tuned. */
  readonly default: number;
  /** For people to read. By default it is a pure number. */
  readonly unit?: string;
  /** One line on what it does. */
  readonly help?: string;
  /** The MIDI gesture that moves it. By default none does. */
  readonly gesture?: Gesture;
}

/** An instrument as nodes, and the guides between them. */
export interface Patch {
  /** Of the format. The default is 1. */
  readonly version?: number;
  /** For people to read. */
  readonly name?: string;
  /** A sentence about it, for people to read. */
  readonly about?: string;
  /** The lowest and highest keys. The default is 36 to 84, or less for a patch of many short guides. */
  readonly range?: readonly [number, number];
  /** Up to 64, by name. One at least must be an exciter, and one must be listened to. */
  readonly nodes: Readonly<Record<string, PatchNode>>;
  /** Up to 64. */
  readonly guides: readonly PatchGuide[];
  /** Up to 20, by name. By default it has only the musician's. */
  readonly params?: Readonly<Record<string, PatchParam>>;
  /** What its sound passes through. By default it is heard as it is. */
  readonly body?: NetworkBody;
}

/** The values of some of a patch's parameters. The others are at their defaults. */
export type Setting = Readonly<Partial<Record<string, number>>>;

/** The parameter that a value follows, and the straight line on which it does. */
export function lineOf(value: PatchValue, { params = {} }: Patch): { param?: string; slope: number; offset: number } {
  if (typeof value === "number") return { slope: 0, offset: value };
  if (typeof value === "string") return { param: value, slope: 1, offset: 0 };
  const { min, max } = params[value.param];
  const slope = max > min ? (value.to - value.from) / (max - min) : 0;
  return { param: value.param, slope, offset: value.from - slope * min };
}

export function numberOf(value: PatchValue, patch: Patch, setting: Setting = {}): number {
  const { param, slope, offset } = lineOf(value, patch);
  if (param === undefined) return offset;
  return (
    slope * ((Object.hasOwn(setting, param) ? setting[param] : undefined) ?? patch.params?.[param].default ?? 0) +
    offset
  );
}

/** The least and the most that a value can be. */
export function reachOf(value: PatchValue, { params = {} }: Patch): [number, number] {
  if (typeof value === "number") return [value, value];
  if (typeof value === "string") return [params[value].min, params[value].max];
  return [Math.min(value.from, value.to), Math.max(value.from, value.to)];
}
