import { expect, test } from "vitest";
import { notesOf } from "windwire/core";
import {
  articulation,
  direction,
  each,
  metronome,
  note,
  notes,
  played,
  read,
  tag,
  time,
  words,
} from "../../support/musicxml.js";

const BAR = notes("C5 D5 E5 F5");
const stepsOf = (heard) => heard.slice(1).map((one, i) => one.time - heard[i].time);
const beatOf = async (mark) => stepsOf(await played("Flute", mark + BAR))[0];

test.each([
  ["a quarter at 60", metronome(60), 1],
  ["a dotted quarter at about 40", metronome("c. 40", "quarter", "<beat-unit-dot/>"), 1],
  ["a half at 50", metronome(50, "half"), 0.6],
  ["a mark in text", words("♩ = 100"), 0.6],
  ["a sound beside a word", direction(tag("words", "Presto"), '<sound tempo="75"/>'), 0.8],
  ["a mark beside a word", metronome(75) + words("Presto"), 0.8],
  ["no mark", "", 0.5],
])("%s sets the beat", async (_, mark, seconds) => {
  expect(await beatOf(mark)).toBeCloseTo(seconds, 4);
});

test.each([
  [["Grave", "Adagio", "Andante", "Moderato", "Allegro", "Presto"]],
  [["Sehr langsam", "Langsam", "Mäßig", "Lebhaft", "Sehr schnell"]],
  [["Très lent", "Lent", "Modéré", "Animé", "Très vif"]],
])("%s are each faster than the last", async (names) => {
  const beats = await Promise.all(names.map((name) => beatOf(words(name))));
  expect(beats).toEqual([...new Set(beats)].toSorted((a, b) => b - a));
});

test.each([
  ["rit.", 1],
  ["poco rall.", 1],
  ["Cédez", 1],
  ["accel.", -1],
  ["En serrant", -1],
])("%s changes every beat until a tempo", async (word, way) => {
  const steps = stepsOf(await played("Flute", words(word) + BAR, BAR, words("a tempo") + BAR));
  expect(steps.slice(1, 8).map((step, i) => Math.sign(step - steps[i]))).toEqual(Array(7).fill(way));
  expect(steps[9]).toBeCloseTo(0.5, 4);
});

test("a word in every part counts once, and tempo primo is the first", async () => {
  const bars = [metronome(100) + BAR, words("meno mosso") + BAR, words("Tempo I") + BAR];
  const { bars: timed } = await read(["Flute", bars], ["Oboe", bars]);
  expect(timed.map(({ beats }) => beats[1] - beats[0])).toEqual(
    [0.6, 0.6 / 0.84, 0.6].map((step) => expect.closeTo(step, 4)),
  );
});

test("a fermata holds every part, once", async () => {
  const piece = await read(
    ["Flute", [notes("C5 D5 E5") + note("F5", 1, "<fermata/>"), BAR]],
    ["Oboe", [note("C4", 4, "<fermata/>"), BAR]],
  );
  expect([piece.bars[1].time, notesOf(piece)[1].duration]).toEqual([2.5, expect.closeTo(2.47, 1)]);
});

test("a breath is taken from its note, and a caesura stops the time", async () => {
  const heard = await played(
    "Flute",
    note("C5", 2, articulation("breath-mark")) + note("C5", 2, articulation("caesura")),
    BAR,
  );
  expect([each(heard, "duration").slice(0, 2), each(heard, "time").slice(0, 3)]).toEqual([
    [0.82, 0.966],
    [0, 1, 2.5],
  ]);
});

test.each([words("Swing"), tag("sound", tag("swing", tag("first", 2) + tag("second", 1)))])(
  "swing makes eighths long and short, and leaves triplets",
  async (mark) => {
    const heard = await played(
      "Flute",
      time(2, 4) + mark + notes("C5 D5", 0.5) + notes("C5 D5 E5", 1 / 3),
      words("straight") + notes("C5 D5 E5 F5", 0.5),
    );
    expect(each(heard, "time").slice(0, 7)).toEqual([0, 0.333, 0.5, 0.667, 0.833, 1, 1.25]);
  },
);
