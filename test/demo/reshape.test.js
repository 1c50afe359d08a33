import { expect, test } from "vitest";
import { readBore } from "windwire/core";
import { withHoleAdded, withSide } from "../../demo/views/bore/reshape.ts";

const bore = withHoleAdded(withHoleAdded(readBore("0 0.007\n0.4 0.007")));
const [first, second] = bore.sides.toSorted((a, b) => a.position - b.position);
const moved = (position, radius) =>
  withSide(bore, bore.sides.indexOf(first), position, radius).sides[bore.sides.indexOf(first)];

test("a hole that is dragged stops at the width of its pipe, at its neighbour and at the mouth", () => {
  expect(moved(0.2, 0.004)).toMatchObject({ position: 0.2, radius: 0.004 });
  expect(moved(first.position, 0.02).radius).toBe(0.007);
  expect(moved(0.39, first.radius).position).toBeCloseTo(second.position - second.radius - first.radius, 5);
  expect(moved(-1, first.radius).position).toBeCloseTo(first.radius, 5);
});
