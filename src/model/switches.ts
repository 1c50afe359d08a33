import { checkWhole, quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import type { Instrument } from "./instrument.ts";
import { checkParam } from "./params.ts";

/** The `articulation` that each of some MIDI keys chooses, in place of sounding. */
export type KeySwitches<Articulation = string> = Readonly<Partial<Record<number, number | (Articulation & string)>>>;

const SWITCHED = "articulation";

/** The index of the parameter, and for each key its value or -1. With no switches it is undefined. */
export function resolveSwitches(
  instrument: Instrument,
  switches: KeySwitches = {},
): { index: number; values: number[] } | undefined {
  if (typeof switches !== "object" || switches === null || Array.isArray(switches)) {
    throw new WindwireError(
      "bad-value",
      `keySwitches must be an object such as { 24: "pizzicato" }, not ${quote(switches)}`,
    );
  }
  const given = Object.entries(switches).filter(([, choice]) => choice !== undefined);
  if (!given.length) return undefined;
  if (!instrument.params[SWITCHED]?.choices)
    throw new WindwireError("bad-value", `${instrument.id} has no articulations for keys to switch`);
  const values = Array<number>(128).fill(-1);
  for (const [key, choice] of given) {
    values[checkWhole("a key switch's key", /^\d+$/.test(key) ? Number(key) : key, 0, 127)] = checkParam(
      instrument,
      SWITCHED,
      choice,
    );
  }
  return { index: Object.keys(instrument.params).indexOf(SWITCHED), values };
}
