import { checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";

/** Points of `[played, heard]`, each from 0 to 127, in rising order of the first. */
export type VelocityCurve = readonly (readonly [played: number, heard: number])[];

/** For each velocity, the one on straight lines between the points. It is level beyond them, and never turns a note into a note-off. */
export function velocityTable(curve: VelocityCurve): number[] {
  if (!Array.isArray(curve) || curve.length < 2 || curve.length > 128)
    throw new WindwireError(
      "bad-value",
      `velocityCurve must be 2 to 128 points, such as [[0, 0], [64, 80], [127, 127]], not ${quote(curve)}`,
    );
  curve.forEach((point, i) => {
    if (!Array.isArray(point) || point.length !== 2)
      throw new WindwireError("bad-value", `velocityCurve[${i}] must be [played, heard], not ${quote(point)}`);
    point.forEach((value, side) => checkNumber(`velocityCurve[${i}][${side}]`, value, 0, 127));
    if (i && point[0] <= curve[i - 1][0])
      throw new WindwireError(
        "bad-value",
        `velocityCurve[${i}][0] must be above the ${curve[i - 1][0]} before it, not ${point[0]}`,
      );
  });
  return Array.from({ length: 128 }, (_, played) => {
    const above = Math.max(
      1,
      curve.findIndex(([each], i) => each >= played || i === curve.length - 1),
    );
    const [[from, low], [to, high]] = [curve[above - 1], curve[above]];
    const part = Math.min(1, Math.max(0, (played - from) / (to - from)));
    return played && Math.max(1, Math.round(low + (high - low) * part));
  });
}
