import { expect, test } from "vitest";
import { notesOf } from "windwire/core";
import { attributes, backup, each, note, notes, played, read, solo, span, tag, time } from "../../support/musicxml.js";

const [TIED, UNTIED] = [span("tied", "start"), span("tied", "stop")];

test("voices, chords and tuplets fall where they are written, and each note knows its part and bar", async () => {
  const upper = note("C5", 2) + note("E5", 2, "", "<chord/>") + notes("D5 E5 F5", 2 / 3);
  const heard = await played("Piano", upper + backup(4) + note("C3", 4, "", tag("voice", 2)), note("G4", 4));
  expect(each(heard, "key")).toEqual([72, 76, 48, 74, 76, 77, 67]);
  expect(each(heard, "time")).toEqual([0, 0, 0, 1, 1.333, 1.667, 2]);
  expect(heard.at(-1)).toMatchObject({ part: "Piano", bar: 2, channel: 1 });
});

test("tied notes are one, a tie without its end still ties, and one that leads nowhere ends with its note", async () => {
  const heard = await played(
    "Flute",
    note("C5", 2, TIED) + note("C5", 2, UNTIED + TIED),
    note("C5", 2) + note("D5", 2, TIED),
    note("E5", 4),
  );
  expect(each(heard, "key")).toEqual([72, 74, 76]);
  expect(each(heard, "duration")).toEqual([2.966, 0.966, 1.966]);
});

test("a pickup is short, and a part whose bar is short waits for the others", async () => {
  const piece = await read(
    ["Flute", [note("C5"), notes("D5 E5"), note("F5", 4)]],
    ["Oboe", [note("r"), note("C4", 4), note("D4", 4)]],
  );
  expect(each(notesOf(piece), "time")).toEqual([0, 0.5, 0.5, 1, 2.5, 2.5]);
  expect(piece.bars.map(({ beats }) => beats)).toEqual([[0], [0.5, 1, 1.5, 2], [2.5, 3, 3.5, 4]]);
});

test("six-eight has two beats", async () => {
  expect((await solo("Flute", time(6, 8) + note("C5", 3))).bars[0].beats).toEqual([0, 0.75]);
});

test("a transposing instrument sounds at concert pitch, and a quarter tone between two keys", async () => {
  const transpose = attributes(tag("transpose", tag("chromatic", -2) + tag("octave-change", -1)));
  const heard = await played(
    "Bass Clarinet",
    transpose + note("C5", 2) + note("C+5", 2) + note("C#5", 2, "", "<chord/>"),
  );
  expect(each(heard, "key")).toEqual([58, 58.5, 59]);
  expect(each(heard, "duration")).toEqual([0.966, 0.966, 0.966]);
});

test("a cue note takes its time and is silent, and two voices in unison are one note", async () => {
  const heard = await played(
    "Flute",
    note("C5", 2, "", "<cue/>") + note("D5", 2) + backup(2) + note("D5", 1, "", tag("voice", 2)),
  );
  expect(heard).toMatchObject([{ key: 74, time: 1, duration: expect.closeTo(0.97, 1) }]);
});

test("unpitched notes play the drums that the file names, or that their part or their place does", async () => {
  const hit = (step, more = "") =>
    tag(
      "note",
      tag("unpitched", tag("display-step", step[0]) + tag("display-octave", step[1])) + tag("duration", 12) + more,
    );
  const set = ["I1", "I2"].map(
    (id, i) => `<score-instrument id="${id}"/>${tag(`midi-instrument id="${id}"`, tag("midi-unpitched", 57 + i))}`,
  );
  const piece = await read(
    ["Percussion", [hit("C5", '<instrument id="I2"/>')], set.join("")],
    ["Triangolo", [hit("E4")]],
    ["Drum Set", [hit("F4") + hit("C5") + hit("G5", tag("notehead", "x"))]],
  );
  expect(notesOf(piece).map(({ key, drums }) => drums && key)).toEqual([57, 81, 36, 38, 42]);
});

test("each of 200 parts has a channel and a name of its own, and none plays drums by accident", async () => {
  const heard = notesOf(await read(...Array.from({ length: 200 }, () => ["Oboe", [note("C5")]])));
  expect(["channel", "part", "drums"].map((name) => new Set(heard.map((one) => one[name])).size)).toEqual([
    200, 200, 1,
  ]);
});

test("an empty bar under a simile sign repeats the one before", async () => {
  const simile = attributes(tag("measure-style", tag('measure-repeat type="start"', 1)));
  expect(each(await played("Flute", notes("C5 D5", 2), simile + note("r", 4)), "key")).toEqual([72, 74, 72, 74]);
});
