import { MOST_DETUNE } from "../../engine/events.ts";
import type { Cable } from "./cables.ts";
import type { ParamSpec } from "../../model/params.ts";

/** A parameter that a cable carries to the processor. Tone and plain Web Audio each have their own kind. */
export interface Automated<Param> {
  /** What a program is given to automate it with. */
  readonly param: Param;
  /** The nearest value to the present one that the parameter can be set to. */
  readonly setting: number;
  /** Ends its automation at a value. */
  reset(value: number): void;
  dispose(): void;
}

export type Automate<Param> = (name: string, spec: ParamSpec, value: number, cable: Cable) => Automated<Param>;

export const DETUNE: ParamSpec = {
  min: -MOST_DETUNE,
  max: MOST_DETUNE,
  default: 0,
  unit: "cents",
  help: "",
  group: "exciter",
  perNote: true,
};

export function nearestSetting({ min, max, choices, whole, role }: ParamSpec, value: number): number {
  return Math.min(max, Math.max(min, choices || whole || role === "players" ? Math.round(value) : value));
}

/** An object with a member for each name, which is made when it is first asked for. */
export function lazily<Value>(
  names: readonly string[],
  make: (name: string, index: number) => Value,
): Readonly<Record<string, Value>> {
  const getters = names.map((name, i) => [name, { enumerable: true, get: (): Value => make(name, i) }]);
  return Object.defineProperties({}, Object.fromEntries(getters));
}
