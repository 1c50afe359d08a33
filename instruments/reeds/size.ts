import type { ByRegister } from "../sustained.ts";
import type { ReedMeasurements } from "./measurements.ts";

/** A family's members are longer than they are wider, so what they radiate moves by this part of the interval between them. */
const WIDTH = 0.7;

/** The same design built so many semitones higher: its keys, reed and holes all move together. */
export function resized(
  design: Omit<ReedMeasurements, "id" | "name" | "levelsDb">,
  semitones: number,
): Omit<ReedMeasurements, "id" | "name" | "levelsDb"> {
  const { range, registers, tipHz, body } = design;
  const ratio = 2 ** (semitones / 12);
  const moved = ([low, middle, high]: ByRegister): ByRegister => [low * ratio, middle * ratio, high * ratio];
  return {
    ...design,
    range: [range[0] + semitones, range[1] + semitones],
    registers: registers?.map(([key, harmonic]) => [key + semitones, harmonic]),
    reedHz: moved(design.reedHz),
    cutoffHz: moved(design.cutoffHz),
    tipHz: tipHz && tipHz * ratio,
    body: {
      ...body,
      lowest: Number(body.lowest) * ratio,
      formants: body.formants?.map(([frequency, q, level]) => [Number(frequency) * ratio ** WIDTH, q, level]),
    },
  };
}
