import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  boreNotes,
  inputImpedance,
  loadPreset,
  loadRack,
  noteForKey,
  readBore,
  render,
  savePreset,
  saveRack,
  windFrom,
} from "windwire/core";
import { playSteady } from "../../../src/analysis/playability.ts";
import { measureTone } from "../../../src/analysis/tone.ts";
import { scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { cents, difference, during, hertz, level, peak, play, RATE } from "../../support/sound.js";

const text = (name) => readFileSync(`demo/bores/${name}.ow`, "utf8");
const example = (name) => readBore(text(name));
/** Its first resonance is some 40 cents flat of key 53. */
const FLAT = "! unit = mm\n0 7\n491 7";

test.each([
  ["chalumeau", "reed", [60, 64, 69, 74, 79], 44100],
  ["cone", "reed", [62, 67, 73, 74, 81], 48000],
  ["whistle", "jet", [74, 79, 85, 86, 93], 48000],
  ["valved-horn", "lips", [53, 58, 62, 65, 70, 77, 82], 96000],
])("the %s under a %s speaks at its own resonances, soft and loud", (name, exciter, keys, sampleRate) => {
  const [wind, notes] = [windFrom(example(name), { exciter }), boreNotes(example(name), { exciter })];
  for (const key of keys) {
    const { frequency } = noteForKey(notes, key, exciter);
    expect(Math.abs(cents(frequency, hertz(key)))).toBeLessThan(35);
    const tones = [0.25, 1].map((velocity) => playSteady(wind, { key, velocity, frequency, sampleRate }));
    expect(
      tones.map(({ regime }) => regime),
      `key ${key}`,
    ).toEqual(["normal", "normal"]);
    expect(Math.max(...tones.map((tone) => Math.abs(tone.cents))), `key ${key}`).toBeLessThan(5);
    expect(tones[1].level - tones[0].level).toBeGreaterThan(10);
  }
});

test.each(["reed", "lips"])("a flat bore plays flat under %s, until the player corrects it", (exciter) => {
  const bore = readBore(FLAT);
  const own = cents(inputImpedance(bore).peaks[0].frequency, hertz(53));
  expect(own).toBeLessThan(-25);
  const heard = [0, 0.5, 1].map(
    (correction) => playSteady(windFrom(bore, { exciter }), { key: 53, params: { correction } }).cents,
  );
  expect(heard).toEqual([own, own / 2, 0].map((wanted) => expect.closeTo(wanted, -0.9)));
});

test("a slur changes the fingering while it sounds, across the registers too", () => {
  const script = [
    [0, 0x90, 72, 90],
    [0.6, 0x90, 79, 90],
    [0.65, 0x80, 72, 0],
    [1.4, 0x80, 79, 0],
  ];
  const { sound, engine } = play(windFrom(example("chalumeau")), script, 3, { voices: 1, params: { correction: 1 } });
  expect(Math.abs(measureTone(during(sound, 0.9, 1.4), RATE, hertz(79)).cents)).toBeLessThan(5);
  const dip = Math.min(...Array.from({ length: 30 }, (_, i) => level(during(sound, 0.55 + i / 200, 0.57 + i / 200))));
  expect(dip).toBeGreaterThan(level(during(sound, 0.3, 0.55)) - 9);
  expect([engine.unit.activeVoices, engine.unit.faults]).toEqual([0, 0]);
});

test.each(["reed", "lips", "jet"])("under %s no key, bend or setting blows it up", (exciter) => {
  const wind = windFrom(example("cone"), { exciter });
  for (const end of ["min", "max"]) {
    const params = {
      ...Object.fromEntries(Object.entries(wind.params).map(([name, spec]) => [name, spec[end]])),
      breath: 1,
      players: 1,
    };
    const script = [0, 30, 62, 90, 127].flatMap((key, i) => [
      [i / 2, 0x90, key, 127],
      [i / 2 + 0.2, 0xe0, 0, i % 2 ? 127 : 0],
      [i / 2 + 0.4, 0x80, key, 0],
    ]);
    const { sound, engine } = play(wind, script, 2.5, { params, sampleRate: 22050 });
    expect(peak(sound)).toBeLessThan(8);
    expect(engine.unit.faults).toBe(0);
  }
});

test("it is saved as geometry, in version 2, and opens again", () => {
  const instrument = windFrom(example("whistle"), { exciter: "jet", temperature: 30, name: "Mine" });
  const [preset, rack] = [
    savePreset({ instrument, params: { correction: 0.3 } }),
    saveRack({ slots: [{ instrument, params: { correction: 0.3 }, send: 0 }] }),
  ];
  expect(JSON.parse(preset)).toMatchObject({ version: 2, name: "Mine", instrument: { kind: "bore", exciter: "jet" } });
  const sound = (each) =>
    render(each.instrument, { notes: [{ key: 76, duration: 0.2 }], seconds: 0.3, params: each.params }).channels[0];
  for (const opened of [loadPreset(preset), loadRack(rack).slots[0]])
    expect(difference(sound(opened), sound({ instrument, params: { correction: 0.3 } }))).toBe(0);
  expect(() => loadPreset(preset.replace("hole1  139", "hole1  1390"))).toThrow(/line \d+: "hole1" is at 1390 mm/);
});

test("the command line prints a bore's peaks, and plays it", () => {
  const { windwire, read } = scratch({
    "flat.txt": FLAT,
    "c.ow": text("chalumeau"),
    "in.mid": midiFile([
      track([
        [0, 0x90, 53, 90],
        [1000, 0x80, 53, 0],
      ]),
    ]),
  });
  const { frequency } = inputImpedance(readBore(FLAT)).peaks[0];
  expect(windwire("bore flat.txt").stdout.split("\n")[1]).toMatch(
    new RegExp(`${frequency.toFixed(1)} .* F3 +${Math.round(cents(frequency, hertz(53)))}$`),
  );
  expect(
    new Set(
      windwire("bore c.ow --fingering g4")
        .stdout.trim()
        .split("\n")
        .map((row) => row.split(" ")[0]),
    ),
  ).toEqual(new Set(["fingering", "G4"]));
  expect(windwire("render in.mid -o out.wav --bore flat.txt --exciter Lips --dry")).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(Math.abs(measureTone(during(wavOf(read("out.wav")).channels[0], 0.4, 1), RATE, frequency).cents)).toBeLessThan(
    5,
  );
  expect(windwire("render in.mid -o out.wav --exciter lips").stderr).toMatch(/give --bore FILE too/);
  expect(windwire("bore in.mid")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^windwire: in.mid: line 1: /),
  });
});
