import type { Instrument } from "windwire/model";
import { instruments } from "./index.ts";

/** The first General MIDI program, counted from 0, of each run that one instrument stands in for. */
const RUNS: readonly (readonly [number, keyof typeof instruments])[] = [
  [0, "guitar-steel"],
  [16, "clarinet"],
  [24, "guitar-steel"],
  [40, "clarinet"],
  [45, "guitar-steel"],
  [48, "clarinet"],
  [104, "guitar-steel"],
];

/** The built-in instrument nearest to a General MIDI program from 0 to 127. */
export function instrumentForProgram(program: number): Instrument {
  return instruments[(RUNS.findLast(([first]) => first <= program) ?? RUNS[0])[1]];
}
