import { expect, test } from "vitest";
import { notesOf } from "windwire/core";
import { readMusicXml } from "windwire/notation";
import { countInTo, gridOf, placeText } from "../../demo/music/bars.ts";
import { cycleOf, messagesOf, notesIn } from "../../demo/music/pattern.ts";
import { SERENADE } from "../../demo/music/serenade.ts";
import { pagesOf, pageXml, sheetOf } from "../../demo/music/sheet.ts";
import { musicXmlOf } from "../../demo/music/shorthand.ts";
import { attributes, marksOf, note, notes, score, solo, tag, time } from "../support/musicxml.js";

test("the lab's own score is played whole, with slurs, hairpins and pizzicato, and every bar is full", async () => {
  const piece = await readMusicXml(musicXmlOf(SERENADE));
  const has = (isIt) => marksOf(piece).some(isIt);
  expect([piece.notices, new Set(piece.bars.map(({ beats }) => beats.length))]).toEqual([[], new Set([3])]);
  expect([
    has(({ slurFrom }) => slurFrom),
    has(({ contour }) => contour),
    has(({ techniques }) => techniques?.[0] === "pizzicato"),
  ]).toEqual([true, true, true]);
});

test("a page of a score stands alone, with the clef, the key and the transposition that hold there", async () => {
  const change = attributes(
    tag("key", tag("fifths", 2)) + tag("clef", tag("sign", "F")) + tag("transpose", tag("chromatic", -2)),
  );
  const xml = score(["A &lt;b&gt;", [notes("C5 D5 E5 F5"), change + note("C4", 4), note("D4", 4), note("E4", 4)]]);
  const sheet = sheetOf(xml, ["A <b>"]);
  const page = pageXml(sheet, 2, 4);
  expect(page).toMatch(/<attributes><divisions>12.*<fifths>2.*<beats>4.*<sign>F.*<\/attributes>/);
  expect(notesOf(await readMusicXml(page))).toMatchObject([
    { key: 60, bar: 3, part: "A <b>" },
    { key: 62, bar: 4, time: 2 },
  ]);
  expect([pagesOf(sheet, 1), pagesOf(sheet, 30), pagesOf(sheet, 1000)]).toEqual([
    [0, 1, 2, 3, 4],
    [0, 2, 4],
    [0, 4],
  ]);
});

test("a count-in is a whole bar, and then the beats before a pickup or a place within a bar", async () => {
  const piece = await solo("Flute", time(3, 4) + note("C5"), note("D5", 3), note("E5", 3));
  const timesTo = (position) => countInTo(piece, position).map((click) => click.time);
  expect([timesTo(0), timesTo(2), timesTo(2.5)]).toEqual([
    [-2.5, -2, -1.5, -1, -0.5],
    [0.5, 1, 1.5],
    [0.5, 1, 1.5, 2],
  ]);
  expect([gridOf(piece, false), placeText(piece, 2.6)]).toEqual([[0, 0.5, 2, 3.5], "bar 3, beat 2"]);
});

test("a tie holds a note to the next: it joins one key, and slurs to another", () => {
  const [tied, plain] = [{ velocity: 90, tie: true }, { velocity: 70 }];
  const pattern = { length: 8, notes: { "0 60": tied, "1 60": tied, "3 62": plain, "5 64": plain, "9 65": plain } };
  expect(notesIn(pattern).map(({ step, key, length, isSlurred }) => [step, key, length, isSlurred])).toEqual([
    [0, 60, 3.03, false],
    [3, 62, 0.85, true],
    [5, 64, 0.85, false],
  ]);
  expect(
    messagesOf(pattern, 0, 12, (step) => step)
      .filter(({ bytes }) => bytes[0] === 0x90)
      .map((message) => message.time),
  ).toEqual([0, 3, 5, 8, 11]);
});

test("tracks of different lengths come round together", () => {
  expect([cycleOf([{ length: 12 }, {}]), cycleOf([{ length: 63 }, { length: 64 }])]).toEqual([48, 64]);
});
