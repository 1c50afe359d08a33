import { expect, test } from "vitest";
import { stringFrom } from "windwire/core";

const [INCH, POUND] = [0.0254, 4.44822];
const HIGH_E = { length: 0.648, diameter: 0.000254, material: "steel", key: 64 };

// D'Addario's published tensions for its light electric set, on a scale of 25.5 inches. The cores are usual ones, which it does not publish.
test.each([
  [0.01, 64, 16.2],
  [0.013, 59, 15.4],
  [0.017, 55, 16.6],
  [0.026, 50, 18.4, 0.014],
  [0.036, 45, 19.5, 0.015],
  [0.046, 40, 17.5, 0.017],
])("a string of %f inches on key %i pulls %f pounds, within 3 percent", (gauge, key, pounds, core) => {
  const wound = core && { core: core * INCH, winding: "nickel" };
  const { tension } = stringFrom({ length: 25.5 * INCH, diameter: gauge * INCH, material: "steel", key, ...wound });
  expect(Math.abs(tension / POUND / pounds - 1)).toBeLessThan(0.03);
});

test("a tension gives the key, and at one pitch twice the gauge has four times the tension, the impedance and the stiffness", () => {
  const [thin, thick] = [1, 2].map((times) => stringFrom({ ...HIGH_E, diameter: times * HIGH_E.diameter }));
  expect(stringFrom({ ...HIGH_E, key: undefined, tension: thin.tension }).key).toBeCloseTo(64, 6);
  expect(["tension", "impedance", "stiffness"].map((name) => thick[name] / thin[name])).toEqual(
    Array(3).fill(expect.closeTo(4, 6)),
  );
  expect(thin.stiffness).toBeCloseTo(1.3e-5, 6);
});

test("plain steel breaks at the same pitch whatever its gauge: near A4 on a guitar", () => {
  const holds = (key, diameter) =>
    (({ tension, breakingTension }) => tension < breakingTension)(stringFrom({ ...HIGH_E, key, diameter }));
  expect([holds(68, 0.0002), holds(68, 0.0004), holds(70, 0.0002), holds(70, 0.0004)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  [{ length: 648 }, "length must be a number from 0.01 to 10 m, not 648"],
  [{ diameter: 0.254 }, "diameter must be a number from 0.00002 to 0.02 m"],
  [{ material: "steal" }, 'the nearest is "steel"'],
  [{ tension: 70 }, "a key or a tension in N"],
  [{ winding: "bronze" }, "both a core"],
  [{ winding: "bronze", core: 0.001 }, "core must be a number from 0.00002 to 0.000254 m"],
])("%j is refused", (changes, message) => {
  expect(() => stringFrom({ ...HIGH_E, ...changes })).toThrow(message);
});
