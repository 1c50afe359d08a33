import { expect, test } from "vitest";
import { guideValues, instrumentFrom, nodeKinds, patchFault, render, Watch } from "windwire/core";
import { PATCHES } from "../../demo/patches/index.ts";
import { chain, errorOf } from "../support/patches.js";
import { seeded } from "../support/random.js";
import { peak, play } from "../support/sound.js";

test.each(PATCHES)("the lab's patch $name speaks, and is within 5 cents over its range", (patch) => {
  const instrument = instrumentFrom(patch);
  const [low, high] = instrument.range;
  const keys = Array.from({ length: 8 }, (_, i) => Math.round(low + ((high - low) * i) / 7));
  const errors = keys.map((key, i) => [key, errorOf(instrument, key, { velocity: [0.3, 0.63, 1][i % 3] })]);
  expect([patchFault(instrument), errors.filter(([, error]) => !(Math.abs(error) < 5))]).toEqual([undefined, []]);
});

test("a patch at the limits of size plays in tune, and can be watched", () => {
  const nodes = ["rigid", "pluck", ...Array(61).fill("junction"), "rigid"];
  const instrument = instrumentFrom(
    chain(
      nodes,
      nodes.slice(1).map((_, i) => ({ impedance: 1 + i / 60, stiffness: 1e-4 })),
    ),
  );
  for (const key of instrument.range) expect(Math.abs(errorOf(instrument, key))).toBeLessThan(5);
  expect(new Watch(instrument).strike(40).advance(0.05).pictures().length).toBe(63);
});

/** Any kinds, joined in any way, with values at their limits or on a parameter that runs between those. */
function wildPatch(chance) {
  const any = chance.pick;
  const values = (specs) =>
    Object.fromEntries(
      Object.entries(specs)
        .filter(() => chance() < 0.4)
        .map(([name, { min, max }]) => [name, any([min, max, { param: "wild", from: min, to: max }])]),
    );
  const kinds = Object.keys(nodeKinds);
  const drawn = [
    any(kinds.filter((kind) => nodeKinds[kind].played)),
    ...Array.from({ length: 1 + 5 * chance() }, () => any(kinds)),
  ];
  const ids = drawn.map((_, i) => `n${i}`);
  const guide = (from, to) => ({
    from,
    to,
    ...values(guideValues),
    kind: any(["string", "bore"]),
    fixedAt: any([undefined, undefined, undefined, 16, 20000]),
  });
  return {
    range: [58, 62],
    params: { wild: { min: 0, max: 1, default: any([0, 1]), gesture: "foot" } },
    nodes: Object.fromEntries(
      drawn.map((kind, i) => [ids[i], { kind, listen: any([4, -4]), ...values(nodeKinds[kind].values) }]),
    ),
    guides: [
      ...ids.slice(1).map((id, i) => guide(any(ids.slice(0, i + 1)), id)),
      ...(chance() < 0.4 ? [guide(any(ids), any(ids))] : []),
    ],
    body: any([undefined, { modes: Array(8).fill([262, 200, 30]), dense: 1 }]),
  };
}

test("no patch makes a NaN or a blast, even while its parameter leaps", () => {
  const peaks = Array.from({ length: 40 * Number(process.env.ENDURANCE ?? 1) }, (_, seed) => {
    const instrument = instrumentFrom(wildPatch(seeded(seed + 1)));
    const leaps = Array.from({ length: 12 }, (_, i) => [0.05 * i, 0xb0, 4, 127 * (i % 2)]);
    const { sound, engine } = play(instrument, [[0, 0x90, 60, 127], ...leaps], 0.8);
    const ends = [0, 127].map(
      (key) => render(instrument, { notes: [{ key, duration: 0.2, velocity: 1 }], seconds: 0.3 }).channels[0],
    );
    return { seed, most: Math.max(...[sound, ...ends].map(peak)), faults: engine.unit.faults };
  });
  expect(peaks.filter(({ most, faults }) => !(most <= 1) || faults)).toEqual([]);
  expect(peaks.filter(({ most }) => most > 0.01).length).toBeGreaterThan(peaks.length / 3);
});
