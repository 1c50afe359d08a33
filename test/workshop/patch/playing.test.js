import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import * as core from "windwire/core";
import * as model from "windwire/model";
import { PATCHES } from "../../../demo/patches/index.ts";
import { chain, errorOf, toneOf } from "../../support/patches.js";
import { cents, difference, during, hertz, level, partial, peak, play } from "../../support/sound.js";

const { instrumentFrom, loadPreset, loadRack, patchCode, patchFault, render, savePreset, saveRack } = core;
const NEAR_C = { range: [59, 61] };
const named = (name) => ({ ...PATCHES.find((patch) => patch.name === name), ...NEAR_C });
const soundOf = (instrument, params) =>
  render(instrument, { notes: [{ key: 60, duration: 0.2 }], seconds: 0.4, params }).channels[0];

test.each([
  ["pluck", chain(["rigid", "pluck", "junction", "rigid"], [0.3, 0.7, { length: 2, impedance: 4 }])],
  ["bow", chain(["rigid", "bow", "rigid"], [0.87, 0.13])],
  ["reed", chain(["reed", "junction", "open"], [1, { length: 1, impedance: 0.4 }])],
  ["lips", chain(["lips", "bell"], [1])],
  ["jet", chain(["jet", "open"], [1])],
  ["glottis", chain(["glottis", "junction", "open"], [{ impedance: 4 }, {}], { length: 0.25, fixedAt: 500 })],
  ["freeReed", chain(["freeReed", "open"], [1])],
  [
    "reed behind a fixed mouthpiece",
    chain(["reed", "junction", "open"], [{ length: 0.1, fixedAt: 1000 }, { impedance: 0.7 }]),
  ],
])("a %s is within 5 cents over its range, soft and loud, and ends after its key", (_, patch) => {
  const instrument = instrumentFrom(patch);
  const errors = [36, 49, 61.5, 73, 84].flatMap((key) =>
    [0.3, 0.95].map((velocity) => Math.abs(errorOf(instrument, key, { velocity, sampleRate: 44100 }))),
  );
  expect([instrument.range, Math.max(...errors) < 5]).toEqual([[36, 84], true]);
  const [whole] = render(instrument, { notes: [{ key: 60, duration: 0.3 }], sampleRate: 44100 }).channels;
  expect([peak(whole) > 0.05, peak(whole) < 0.7, whole.length < 4 * 44100]).toEqual([true, true, true]);
});

describe("the musician", () => {
  const clarinet = instrumentFrom({ ...named("Clarinet"), range: [58, 66] });

  test("plays louder and brighter with velocity, and follows the breath", () => {
    const [soft, loud] = [0.25, 1].map((velocity) => toneOf(clarinet, 60, { velocity }));
    const edge = (tone) => partial(tone, 5 * hertz(60)).level - partial(tone, hertz(60)).level;
    expect([level(loud) - level(soft) > 12, edge(loud) - edge(soft) > 2]).toEqual([true, true]);
    const { sound } = play(
      clarinet,
      [
        [0, 0xb0, 2, 100],
        [0, 0x90, 60, 90],
        [0.5, 0xb0, 2, 0],
      ],
      1,
    );
    expect(level(during(sound, 0.3, 0.5)) - level(during(sound, 0.85, 1))).toBeGreaterThan(40);
  });

  test("slurs notes that touch on one voice, and bends", () => {
    const { sound, engine } = play(
      clarinet,
      [
        [0, 0x90, 60, 90],
        [0.4, 0x80, 60, 0],
        [0.4, 0x90, 62, 90],
        [0.4, 0xe0, 127, 127],
      ],
      1,
    );
    expect(Math.abs(cents(partial(during(sound, 0.6, 1), hertz(64)).frequency, hertz(64)))).toBeLessThan(5);
    expect(engine.unit.activeVoices).toBe(1);
  });

  test("moves a named parameter with its gesture", () => {
    const { sound } = play(
      clarinet,
      [
        [0, 0x90, 60, 90],
        [0.4, 0xb0, 4, 127],
      ],
      1,
    );
    expect(cents(partial(during(sound, 0.6, 1), hertz(64), 48000, 0.2).frequency, hertz(60))).toBeGreaterThan(250);
  });
});

test("one parameter moves two lengths, and the pitch stays", () => {
  const string = instrumentFrom(named("Plucked string"));
  const [usual, middle] = [0.2, 0.5].map((place) => toneOf(string, 60, { params: { place } }));
  expect(partial(usual, 2 * hertz(60)).level - partial(middle, 2 * hertz(60)).level).toBeGreaterThan(30);
  expect(Math.abs(errorOf(string, 60, { params: { place: 0.5 } }))).toBeLessThan(0.5);
});

test("a second reed on a fixed pipe is a drone, and does not mislead the tuning of the keys beside it", () => {
  const patch = chain(["reed", "open"], [1]);
  Object.assign(patch.nodes, { drone: { kind: "reed" }, top: { kind: "open", listen: true } });
  patch.guides.push({ from: "drone", to: "top", length: 0.5, fixedAt: hertz(48) });
  const pipes = instrumentFrom({ ...patch, range: [48, 64] });
  for (const key of [55, 62]) {
    const drone = partial(toneOf(pipes, key), hertz(48));
    expect([Math.abs(errorOf(pipes, key)) < 5, drone.level > -35]).toEqual([true, true]);
    expect(Math.abs(cents(drone.frequency, hertz(48)))).toBeLessThan(15);
  }
});

test.each(["Clarinet", "Plucked string", "Sympathetic strings", "Bowed string"])(
  "the code for %s gives the same samples as the patch",
  (name) => {
    const module = {};
    const { code } = transformSync(patchCode(named(name)), { loader: "ts", format: "cjs" });
    new Function("module", "require", code)(module, (entry) => (entry === "windwire/core" ? core : model));
    const [written, original] = [module.exports.default, instrumentFrom(named(name))].map((each) => soundOf(each));
    expect([peak(original) > 0.02, difference(written, original)]).toEqual([true, 0]);
  },
);

test("a node's name cannot break out of the code", () => {
  const name = '1"); globalThis.broken = ("\n*/';
  const nodes = { [name]: { kind: "pluck", listen: true }, "": { kind: "rigid" } };
  const code = patchCode({
    name,
    nodes,
    guides: [
      { from: name, to: "" },
      { from: name, to: "" },
    ],
  });
  const module = {};
  new Function("module", "require", transformSync(code, { loader: "ts", format: "cjs" }).code)(module, () => core);
  expect([module.exports.default.name, globalThis.broken]).toEqual([name, undefined]);
});

test("a preset and a rack hold a patch in version 3, and a patch's own file opens as a preset", () => {
  const instrument = instrumentFrom(named("Clarinet"));
  const [preset, rack] = [savePreset({ instrument, params: { hole: 1 } }), saveRack({ slots: [{ instrument }] })];
  expect([preset, rack].map((text) => JSON.parse(text).version)).toEqual([3, 3]);
  expect(JSON.parse(preset).instrument).toMatchObject({ kind: "patch", version: 1, name: "Clarinet" });
  const opened = loadPreset(preset);
  expect(difference(soundOf(opened.instrument, opened.params), soundOf(instrument, { hole: 1 }))).toBe(0);
  const bare = Buffer.from(`\uFEFF${JSON.stringify(named("Clarinet"), null, 2).replaceAll("\n", "\r\n")}`, "utf16le");
  for (const { recipe } of [loadRack(rack).slots[0].instrument, loadPreset(bare).instrument])
    expect(recipe).toEqual(instrument.recipe);
});

test.each([
  [undefined, chain(["reed", "open"], [1])],
  ["threshold", chain([{ kind: "reed", pressure: 0.4 }, "open"], [1])],
  ["shut", chain([{ kind: "reed", pressure: 3 }, "open"], [1])],
  ["closed", chain(["reed", "rigid"], [1])],
  ["steady", chain(["open", "bow", "open"], [1, 6])],
  ["steady", chain(["reed", "open"], [{ loss: 20 }])],
  ["overblown", chain([{ kind: "jet", speed: "speed" }, "open"], [1]), { speed: 2 }],
  ["unheard", chain(["rigid", "pluck", "rigid", "rigid"], [1, 4, 3])],
  ["threshold", chain(["rigid", { kind: "pluck", force: 0 }, "rigid"], [1, 4])],
])("the reason for a note that is not clean is found: %s", (cause, patch, params) => {
  const instrument = instrumentFrom({ ...patch, ...NEAR_C, params: { speed: { min: 1, max: 2, default: 1 } } });
  expect(patchFault(instrument, { params })?.cause).toBe(cause);
});

const STRING = chain(["rigid", "pluck", "rigid"], [1, 4]);
const withNode = (node) => ({ ...STRING, nodes: { ...STRING.nodes, n1: node } });
const withGuide = (fields) => ({ ...STRING, guides: [STRING.guides[0], { ...STRING.guides[1], ...fields }] });

test.each([
  [null, /^a patch must be an object, not null/],
  [{ ...STRING, version: 2 }, /version 2 of the format/],
  [{ ...STRING, guide: [] }, /unknown field of a patch "guide": the nearest is "guides"/],
  [withNode({ kind: "plock" }), /^node "n1": unknown kind "plock": the nearest is "pluck"/],
  [withNode({ kind: "pluck", hardnes: 1 }), /^node "n1": unknown field "hardnes"/],
  [withNode({ kind: "pluck", force: "push" }), /^node "n1": force: unknown parameter "push"/],
  [withNode({ kind: "junction" }), /^nothing plays the patch/],
  [withGuide({ to: "constructor" }), /^guide 2 \("n1" to "constructor"\): unknown node/],
  [withGuide({ length: 0 }), /^guide 2 \("n1" to "n2"\): length must be a number from 0.001 to 1000, not 0/],
  [withGuide({ impedance: NaN }), /^guide 2 .*impedance must be a number/],
  [
    { ...withGuide({ loss: "x" }), params: { x: { min: -1, max: 1, default: 0 } } },
    /^guide 2 .*the min of "x", which loss follows/,
  ],
  [{ ...STRING, params: { release: { min: 0, max: 1, default: 0 } } }, /"release" is the musician's/],
  [{ ...STRING, nodes: { ...STRING.nodes, spare: { kind: "open" } } }, /^node "spare": no guide is joined/],
  [chain(["pluck", { kind: "rigid", listen: false }], [1]), /^nothing is listening/],
  [{ ...STRING, body: { modes: [[200, 0, 3]] } }, /^the body: modes\[0\]\[1\] must be a number from 0.5 to 200, not 0/],
  [chain(["pluck", ...Array(64).fill("junction")], Array(64).fill(1)), /it has 65 nodes; the limit is 64/],
])("a bad patch is refused with its place: %#", (patch, message) => {
  expect(() => instrumentFrom(patch)).toThrow(message);
});

test("a knob that bends the pitch is no fault, and a note that is pulled off its resonance is one", () => {
  const pipe = (kind) =>
    instrumentFrom({
      params: { slide: { min: 0.5, max: 2, default: 1 } },
      nodes: { mouth: { kind }, end: { kind: "open", listen: true } },
      guides: [{ from: "mouth", to: "end", length: "slide" }],
    });
  const [reed, lips] = [pipe("reed"), pipe("lips")];
  for (const slide of [0.5, 0.7, 1.5, 2]) expect(patchFault(reed, { key: 55, params: { slide } })).toBeUndefined();
  for (const velocity of [undefined, 0.4, 1])
    expect(patchFault(lips, { key: 55, velocity, params: { slide: 1.2 } })?.message).toMatch(/\d+ cents sharp/);
});
