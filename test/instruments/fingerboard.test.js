import { expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { defineInstrument } from "windwire/model";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, difference, during, hertz, level, partial, play, RATE } from "../support/sound.js";

const guitar = instruments["guitar-electric"];
const BARE = { sympathy: 0, human: 0 };
const on = (time, key, velocity = 80) => [time, 0x90, key, velocity];
const off = (time, key) => [time, 0x80, key, 64];
const voices = (script, seconds, params) => play(guitar, script, seconds, { params }).engine.unit.activeVoices;
const heard = (sound, key, from, to) => partial(during(sound, from, to), 2 * hertz(key), RATE, 0.01).level;

test("a new fret ends the last note on its string, and spares those on the others", () => {
  const { sound } = play(guitar, [on(0, 40), on(0, 61), on(0.5, 43)], 1.2, { params: BARE });
  expect(heard(sound, 40, 0.6, 1.2)).toBeLessThan(heard(sound, 40, 0, 0.5) - 40);
  expect(heard(sound, 61, 0.6, 1.2)).toBeGreaterThan(heard(sound, 61, 0, 0.5) - 20);
});

test("a note goes to a lower string while a finger holds its own, but ends one that only the pedal holds", () => {
  expect(voices([on(0, 64), on(0.3, 66)], 0.5)).toBe(2);
  expect(voices([[0, 0xb0, 64, 127], on(0, 64), off(0.2, 64), on(0.3, 66)], 0.5)).toBe(1);
});

test.each([0, 0.011])("no note is lost of a chord that no hand could play, with %f s between them", (apart) => {
  const keys = [40, 41, 42, 43, 60, 61, 62, 63];
  expect(
    voices(
      keys.map((key, i) => on(i * apart, key)),
      0.3,
    ),
  ).toBe(keys.length);
});

test("strum plays a chord from its lowest note up, as if the notes had been sent that far apart", () => {
  const strum = 1280 / RATE;
  const [strummed, spread] = [
    [[on(0, 64), on(0, 48), on(0, 55)], { ...BARE, strum }],
    [[on(0, 48), on(strum, 55), on(2 * strum, 64)], BARE],
  ].map(([script, params]) => play(guitar, script, 0.3, { params }).sound);
  expect(level(spread)).toBeGreaterThan(-40);
  expect(difference(strummed, spread)).toBeLessThan(1e-5);
});

test("a strummed chord that is over before its last string sounds whole, and leaves no note stuck", () => {
  const keys = [45, 52, 58, 63];
  const script = [...keys.map((key) => on(0, key)), ...keys.map((key) => off(0.02, key))];
  const { sound, engine } = play(guitar, script, 2, { params: { ...BARE, strum: 0.1 } });
  keys.forEach((_, i) => expect(level(during(sound, 0.1 * i + 0.01, 0.1 * i + 0.03))).toBeGreaterThan(-35));
  expect(engine.unit.activeVoices).toBe(0);
  expect(voices([...keys.map((key) => on(0, key)), [0.05, 0xb0, 120, 0]], 0.5, { strum: 0.1 })).toBe(0);
});

test.each(["guitar-steel", "guitar-electric", "bass"])(
  "only a hard stroke of a finger on the %s slaps the frets, which brightens it",
  (id) => {
    const pair = (velocity) =>
      [1, 0].map(
        (slap) =>
          play(instruments[id], [on(0, 45, velocity)], 0.1, { params: { ...BARE, hardness: 0.1, noises: 0, slap } })
            .sound,
      );
    const [slapped, clean] = pair(127).map((sound) => new Spectrum(sound, RATE).band(2500, 10000));
    expect(slapped).toBeGreaterThan(1.5 * clean);
    expect(difference(...pair(60))).toBe(0);
  },
);

test("a slide over frets rests on semitones, and one without them does not", () => {
  const offFret = (frets) => {
    const script = [[0, 0xb0, 68, 127], on(0, 76), on(0.1, 80)];
    const { sound } = play(guitar, script, 1, { params: { ...BARE, glide: 2, frets } });
    const semitones = cents(partial(during(sound, 0.5, 0.56), hertz(78), RATE, 0.1).frequency, hertz(76)) / 100;
    return Math.abs(semitones - Math.round(semitones));
  };
  expect(offFret(1)).toBeLessThan(0.03);
  expect(offFret(0)).toBeGreaterThan(0.07);
});

test("a sitar's bright band sinks as the note fades", () => {
  const shareAt = (key, buzz, from) => {
    const params = { ...BARE, buzz };
    const [sound] = render(instruments.sitar, { notes: [{ key, duration: 2 }], seconds: 2, params }).channels;
    const spectrum = new Spectrum(during(sound, from, from + 0.2), RATE);
    return spectrum.band(3000, 7000) / spectrum.band(1000, 3000);
  };
  // The body favours some keys' partials, so this is the geometric mean over several.
  const centre = (buzz, from) =>
    [50, 53, 55, 57, 60].reduce((all, key) => all * shareAt(key, buzz, from), 1) ** (1 / 5);
  expect(shareAt(55, 1, 0.15)).toBeGreaterThan(2 * shareAt(55, 0, 0.15));
  expect(shareAt(55, 1, 0.15)).toBeGreaterThan(4 * shareAt(55, 1, 1.7));
  expect(centre(1, 0.15)).toBeGreaterThan(2 * centre(0, 0.15));
  expect(centre(1, 0.15)).toBeGreaterThan(4 * centre(1, 1.7));
});

test("a fingerboard's strings must rise", () => {
  const fingerboard = { open: [50, 45], frets: 12 };
  expect(() => defineInstrument({ id: "lute", fingerboard, voice: (note) => note.trigger })).toThrow(/open string 2/);
});
