/** Between a parameter's value and a control's position, from 0 to 1. */
import type { ParamSpec } from "windwire";

type Range = Pick<ParamSpec, "min" | "max"> & Partial<Pick<ParamSpec, "default" | "choices" | "whole">>;

/** A range of over a decade is spread by ratios. One that starts at 0 but is used near there is spread by a power. */
function taperOf({ min, max, default: usual = max, whole }: Range): "ratio" | number {
  if (whole) return 1;
  if (min > 0 && max / min > 10) return "ratio";
  return min === 0 && usual > 0 && usual < max / 8 ? 3 : 1;
}

export function positionOf(range: Range, value: number): number {
  const { min, max } = range;
  const taper = taperOf(range);
  return taper === "ratio" ? Math.log(value / min) / Math.log(max / min) : ((value - min) / (max - min)) ** (1 / taper);
}

export function valueAt(range: Range, position: number): number {
  const { min, max } = range;
  const [taper, along] = [taperOf(range), Math.min(1, Math.max(0, position))];
  if (range.whole) return Math.round(min + (max - min) * along);
  return Math.min(max, taper === "ratio" ? min * (max / min) ** along : min + (max - min) * along ** taper);
}
