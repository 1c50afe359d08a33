import { expect, test } from "vitest";
import { renderMidi } from "windwire/core";
import { midiFile, track } from "../../support/midi.js";
import { inPlainPages } from "../../support/plain.js";
import { difference, during, level, peak } from "../../support/sound.js";

const run = inPlainPages();

/** Two seconds: a marimba's note every quarter of a second on channel 1, over one held note of an organ on channel 2. */
const FILE = midiFile([
  track([
    [0, 0xc0, 12],
    ...Array.from({ length: 8 }, (_, i) => [
      [250 * i, 0x90, 60 + i, 90],
      [250 * i + 200, 0x80, 60 + i, 0],
    ]).flat(),
  ]),
  track([
    [0, 0xc1, 20],
    [0, 0x91, 48, 90],
    [2000, 0x81, 48, 0],
  ]),
]);
const withFile = (script) => run(`(${script})(Uint8Array.of(${FILE}))`);

test("offline, a file sounds as Node renders it", async () => {
  const [left] = await withFile((file) =>
    offline(2, (context) => {
      const rack = createRack(context);
      rack.connect(context.destination);
      rack.play(file);
    }),
  );
  const [expected] = renderMidi(FILE).channels;
  expect(difference(left, expected.subarray(0, left.length))).toBeLessThan(peak(expected) / 1000);
});

test("a start, a position, a tempo and a loop put each note at its time, and a muted channel is left out", async () => {
  const { notes, left } = await withFile(async (file) => {
    const told = [];
    const [samples] = await offline(1, (context) => {
      const rack = createRack(context);
      rack.connect(context.destination);
      const onnote = ({ key, duration }, time) => told.push([key, time, duration].map((x) => +x.toFixed(6)));
      rack.play(file.buffer, { time: 0.25, position: 0.5, tempo: 2, loop: [0.75, 1.25], muted: [2], onnote });
    });
    return { notes: told, left: samples };
  });
  expect(notes).toEqual([62, 63, 64, 63, 64, 63].map((key, i) => [key, 0.25 + i / 8, 0.1]));
  expect(peak(during(left, 0, 0.25))).toBe(0);
  expect(level(during(left, 0.875, 0.9))).toBeGreaterThan(-50);
});

test("live, it pauses to silence, seeks into a held note, and tells of its end once", async () => {
  const seen = await withFile(async (file) => {
    const { context, ear, heard } = live();
    const rack = createRack(context, { room: { reverb: 0 } });
    rack.connect(ear);
    const ends = [];
    const song = rack.play(file, { muted: [1], onend: (time) => ends.push(time) });
    const sounded = await until(() => heard() > 0.005 && song.position > 0.1);
    const { position } = song.pause();
    const hushed = await until(() => heard() < 1e-4);
    const stayed = song.position === position;
    song.seek(1.2).resume();
    const again = await until(() => heard() > 0.005);
    await until(() => !song.playing && heard() < 1e-4);
    return { sounded, hushed, stayed, again, ends: ends.length, position: song.position };
  });
  expect(seen).toEqual({ sounded: true, hushed: true, stayed: true, again: true, ends: 1, position: 2 });
});

test("it keeps time in a hidden page whose timers have stopped", async () => {
  const gaps = await withFile(async (file) => {
    const { context } = live();
    const rack = createRack(context);
    rack.connect(context.destination);
    const times = [];
    await new Promise((onend) => {
      const onnote = (_, time) => {
        times.push(time);
        Object.defineProperty(document, "hidden", { value: true, configurable: true });
        globalThis.setTimeout = globalThis.setInterval = globalThis.requestAnimationFrame = () => 0;
      };
      rack.play(file, { muted: [2], onnote, onend });
    });
    return times.slice(1).map((time, i) => time - times[i]);
  });
  expect(gaps).toEqual(Array(7).fill(expect.closeTo(0.25, 9)));
});

test("a rack that has slots plays the file on them, and a slot plays notes of its own", async () => {
  const { ids, left } = await withFile(async (file) => {
    let rack;
    const [samples] = await offline(1, (context) => {
      rack = createRack(context, { slots: [{ instrument: harp, channels: [1] }] });
      rack.connect(context.destination);
      rack.play(file, { time: 0.5 });
      rack.add({ instrument: cello, channels: [16] }).play("C3", { time: 0.1, duration: 0.2 });
    });
    return { ids: rack.get().slots.map(({ instrument }) => instrument.id), left: samples };
  });
  expect([ids, peak(during(left, 0, 0.1))]).toEqual([["harp", "cello"], 0]);
  expect(Math.min(level(during(left, 0.2, 0.3)), level(during(left, 0.9, 1)))).toBeGreaterThan(-50);
});

test("a broken file or a wrong option leaves what is playing as it is, and dispose stops it", async () => {
  const seen = await withFile(async (file) => {
    const { context, ear, heard } = live();
    const rack = createRack(context);
    rack.connect(ear);
    const song = rack.play(file, { loop: true });
    const refusals = [
      () => rack.play(new Uint8Array(9)),
      () => rack.play(file, { tempo: 0 }),
      () => (song.loop = [1]),
    ].map(refusal);
    const plays = (await until(() => heard() > 0.005)) && song.playing;
    rack.dispose();
    return [...refusals.map((text) => text.split(":")[0]), plays, song.playing, await until(() => heard() === 0)];
  });
  expect(seen).toEqual(["bad-file", "bad-value", "bad-value", true, false, true]);
});
