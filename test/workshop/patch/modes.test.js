import { expect, test } from "vitest";
import {
  examinePatch,
  impulseResponse,
  instrumentFrom,
  loadPreset,
  patchCode,
  render,
  savePreset,
} from "windwire/core";
import { bridge, rigidEnd, waveguide } from "windwire/model";
import { PATCHES } from "../../../demo/patches/index.ts";
import { seeded } from "../../support/random.js";
import { during, hertz, level, partial } from "../../support/sound.js";

const named = (name, range) => ({ ...PATCHES.find((patch) => patch.name === name), range });
const firstPartial = (sound, key, at) => partial(during(sound, at, at + 0.15), hertz(key)).level;

/** Lossless strings on one bridge, of which the first is tapped. Returns the wave on each. */
function ringing(trips, options, seconds) {
  return impulseResponse(
    (tap) => {
      const strings = trips.map((roundTrip) => waveguide({ roundTrip }));
      strings.forEach(({ left }, i) => (i ? rigidEnd(left) : left.send(tap.sub(left.incoming))));
      bridge(
        strings.map(({ right }) => right),
        options,
      );
      return strings.map(({ left }) => left.incoming);
    },
    { seconds },
  ).channels;
}

test.each([0, 10, 20])("a partial on a mode of %i dB decays by the bridge's reflection there", (height) => {
  const [wave] = ringing([48000 / hertz(45)], { impedance: 2000, modes: [[hertz(45), 10, height]] }, 1.5);
  const resistance = 2000 / 10 ** (height / 20);
  const law = hertz(45) * 20 * Math.log10((resistance + 1) / (resistance - 1));
  expect((firstPartial(wave, 45, 0.3) - firstPartial(wave, 45, 1.3)) / law).toBeCloseTo(1, 1);
});

test("no modes add energy", () => {
  const random = seeded(5);
  for (let run = 0; run < 12; run++) {
    const modes = Array.from({ length: 1 + (run % 6) }, () => [
      16 * 1000 ** random(),
      0.5 * 2000 ** random(),
      60 * random(),
    ]);
    const [wave] = ringing([200], { impedance: 0.01 * 1e5 ** random(), modes }, 2);
    const energyAt = (frame) => wave.subarray(frame, frame + 200).reduce((sum, sample) => sum + sample * sample, 0);
    expect(
      Math.max(...Array.from({ length: 470 }, (_, trip) => energyAt(200 * trip))),
      JSON.stringify(modes),
    ).toBeLessThan(1.001);
  }
});

test("two strings trade energy through a mode", () => {
  const gained = (modes) => firstPartial(ringing([436, 436], { impedance: 20000, modes }, 0.6)[1], 45, 0.3);
  expect(gained([[110, 25, 30]]) - gained([])).toBeGreaterThan(20);
});

test("a guitar's dead note is loud and short, is saved with its modes, and shows in the patch's response", () => {
  const patch = named("Dead note", [40, 50]);
  const { instrument } = loadPreset(savePreset({ instrument: instrumentFrom(patch) }));
  const [dead, other] = [45, 41].map((key) => {
    const [sound] = render(instrument, { notes: [{ key, duration: 2 }], seconds: 1 }).channels;
    return [0.05, 0.55].map((at) => firstPartial(sound, key, at));
  });
  expect([dead[0] > other[0] + 3, dead[0] - dead[1] > 3 * (other[0] - other[1])]).toEqual([true, true]);
  const peakAt = (key) =>
    Math.max(
      ...examinePatch(patch, { key }).responseAt(
        "pick",
        Array.from({ length: 400 }, (_, i) => hertz(key) * (0.99 + i / 20000)),
      ).magnitude,
    );
  expect([peakAt(45) < peakAt(41) / 3, patchCode(patch)]).toEqual([
    true,
    expect.stringContaining("modes: [[110, 25, 20]]"),
  ]);
});

test("a bowed note on a strong mode howls, its neighbours do not, and the cure stills it", () => {
  const cello = instrumentFrom(named("Wolf", [50, 56]));
  const howlOf = (key, cure) => {
    const [sound] = render(cello, {
      notes: [{ key, duration: 3 }],
      seconds: 2.4,
      params: { cure, human: 0, vibrato: 0, phrasing: 0 },
    }).channels;
    const levels = Array.from({ length: 50 }, (_, i) => level(during(sound, 1 + i / 40, 1 + i / 40 + 4 / hertz(key))));
    return Math.max(...levels) - Math.min(...levels);
  };
  expect(howlOf(53, 0)).toBeGreaterThan(6);
  expect(Math.max(howlOf(51, 0), howlOf(55, 0), howlOf(52, 1), howlOf(53, 1), howlOf(54, 1))).toBeLessThan(1);
});

test.each([
  [[[5, 25, 20]], "the frequency of mode 1 must be a number from 16 to 20000 Hz"],
  [[[110, 25, -3]], "the level of mode 1 must be a number from 0 to 60 dB"],
  [[110, 25, 20], "a list of [Hz, quality, dB]"],
])("the modes %j are refused", (modes, message) => {
  const patch = named("Dead note");
  expect(() =>
    instrumentFrom({ ...patch, nodes: { ...patch.nodes, bridge: { ...patch.nodes.bridge, modes } } }),
  ).toThrow(message);
});
