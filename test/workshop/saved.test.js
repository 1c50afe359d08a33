import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as core from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { portraitOf } from "../support/portrait.js";
import { cents, difference, during, hertz, partial, RATE } from "../support/sound.js";

const FOLDER = "test/workshop/saved";
const opened = (name) => core.loadPreset(readFileSync(`${FOLDER}/${name}.json`, "utf8"));

/**
 * Each folder holds presets as that release saved them, and each portrait is of that release's sound. Fits of 0.1 and 0.2 cannot
 * be told apart, so the bar of 0.2 is portrayed as 0.1 plays it.
 */
const PORTRAITS = JSON.parse(readFileSync(`${FOLDER}/portraits.json`, "utf8"));

test("every saved file has a portrait", () => {
  const files = readdirSync(FOLDER, { recursive: true }).filter((name) => /^\d.*json$/.test(name));
  expect(files.map((name) => name.slice(0, -5).replace("\\", "/")).toSorted()).toEqual(
    Object.keys(PORTRAITS).toSorted(),
  );
});

describe.each(Object.entries(PORTRAITS))("%s", (name, { key, notes }) => {
  const preset = opened(name);

  test.each(notes)("keeps its pitch, level, timbre and ring at velocity $velocity", ({ velocity, ...then }) => {
    const now = portraitOf(core, preset, key, velocity);
    const loud = then.timbre.flatMap((level, band) => (level > -35 ? Math.abs(now.timbre[band] - level) : []));
    expect(Math.abs(now.cents - then.cents), "cents").toBeLessThan(3);
    expect(Math.abs(now.level - then.level), "dB of level").toBeLessThan(2);
    expect(Math.max(...loud), "dB in a band of harmonics").toBeLessThan(3);
    expect(Math.abs(now.ring - then.ring), "seconds of ringing").toBeLessThan(0.08 + 0.05 * then.ring);
  });

  test("is the same once it is saved again", () => {
    const [first, second] = [preset, core.loadPreset(core.savePreset(preset))].map(
      ({ instrument, params }) =>
        core.render(instrument, { notes: [{ key, duration: 0.2 }], seconds: 0.3, params }).channels[0],
    );
    expect(difference(first, second)).toBe(0);
  });
});

// The levels are those of the release that fitted them.
test.each([
  ["clarinet", 65, [-22.0, -62.2, -38.0, -55.1, -52.0, -63.0]],
  ["saxophone", 62, [-25.2, -27.2, -37.7, -38.1, -37.7, -40.5]],
  ["flute", 76, [-22.6, -29.8, -37.8, -46.5, -62.8, -57.6]],
  ["trumpet", 65, [-25.8, -32.0, -33.3, -32.9, -31.8, -35.8]],
  ["violin", 67, [-33.2, -30.6, -29.0, -34.5, -38.8, -28.6]],
  ["piano", 36, [-37.9, -34.2, -53.2, -40.2]],
  ["harp", 72, [-39.0, -59.7, -73.0, -103.6]],
  ["guitar-electric", 57, [-35.8, -39.0, -43.7, -55.9]],
])("each harmonic of a fitted %s is within 1 dB of what it was", (id, key, levels) => {
  const { instrument, params } = opened(`0.1/${id}`);
  const steady = ["vibrato", "human", "phrasing"].filter((name) => name in instrument.params);
  const { channels } = core.render(instrument, {
    notes: [{ key, velocity: 0.63, duration: 1.5 }],
    seconds: 1.5,
    params: { ...params, ...Object.fromEntries(steady.map((name) => [name, 0])) },
  });
  const held = during(channels[0], 0.7, 1.5);
  const spectrum = new Spectrum(held, RATE);
  levels.forEach((level, i) => {
    const power = spectrum.band((i + 0.8) * hertz(key), (i + 1.2) * hertz(key));
    expect(Math.abs(10 * Math.log10(power) - level), `harmonic ${i + 1}`).toBeLessThan(1);
  });
  expect(Math.abs(cents(partial(held, hertz(key)).frequency, hertz(key)))).toBeLessThan(3);
});
