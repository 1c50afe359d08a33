import type { Picture } from "windwire/core";

export type Quantity = "displacement" | "velocity" | "pressure";

/** A string's waves as displacements: each is the integral of its slope, which is its velocity over the wave speed. */
function displacements({ rightward, leftward }: Picture): number[][] {
  const [right, left] = [rightward, leftward].map((wave, i) => {
    let height = 0;
    return Array.from(wave, (velocity, point) => (height += point ? (i ? velocity : -velocity) : 0));
  });
  // Both ends are fixed. What the loss filters hold is not drawn, and would otherwise tilt the string.
  const last = right.length - 1;
  const tilt = (right[last] + left[last]) / last / 2;
  const offset = right.reduce((total, height, point) => total + height - left[point], 0) / right.length / 2;
  return [
    right.map((height, point) => height - tilt * point - offset),
    left.map((height, point) => height - tilt * point + offset),
  ];
}

/** The rightward wave, the leftward wave and their sum. */
export function curvesOf(picture: Picture, quantity: Quantity): number[][] {
  const [right, left] =
    quantity === "displacement" ? displacements(picture) : [[...picture.rightward], [...picture.leftward]];
  return [right, left, right.map((value, point) => value + left[point])];
}
