import { expect, test } from "vitest";
import { orchestrate } from "windwire/core";
import { note, read, tag } from "../../support/musicxml.js";

const part = (name, more) => [name, [note("C4", 4)], more];
const sound = (id) => tag('score-instrument id="I"', tag("instrument-sound", id));
const midi = (inside) => tag('midi-instrument id="I"', inside);
const group = (names) => read(...names.split(", ").map((name) => part(name)));
const pansOf = ({ messages }) =>
  messages.filter(({ bytes }) => bytes[0] >> 4 === 11 && bytes[1] === 10).map(({ bytes }) => bytes[2]);

test.each([
  ["Flauto", "", "flute"],
  ["Klarinette in B", "", "clarinet"],
  ["Cor anglais", "", "cor-anglais"],
  ["Corni in Fa", "", "horn"],
  ["Basson", "", "bassoon"],
  ["Bass Trombone", "", "trombone"],
  ["Tromba", "", "trumpet"],
  ["Tenor Saxophone", "", "sax-tenor"],
  ["Bratsche", "", "viola"],
  ["Violoncello", "", "cello"],
  ["Double Bass", "", "contrabass"],
  ["Bass Guitar", "", "bass"],
  ["Guitar", midi(tag("midi-program", 28)), "guitar-electric"],
  ["Pauken", "", "timpani"],
  ["Soprano", "", "voice"],
  ["Flute", sound("wind.reed.oboe"), "oboe"],
  ["Upper", sound("pitched-percussion.marimba"), "marimba"],
  ["Upper", sound("brass.french-horn"), "horn"],
  ["Upper", sound("pluck.bass.electric"), "bass"],
  ["Oboe", midi(tag("midi-program", 1)), "oboe"],
  ["Upper", midi(tag("midi-program", 72)), "clarinet"],
  ["Upper", "", "piano"],
])("%s %s is played by the %s", async (name, more, id) => {
  expect(orchestrate(await read(part(name, more))).map(({ instrument }) => instrument.id)).toEqual([id]);
});

test("violins are a section in an orchestra, and one player in a quartet", async () => {
  const sizes = async (names) => orchestrate(await group(names)).map(({ params }) => params.players);
  expect(await sizes("Violins I, Violins II, Viola, Cello")).toEqual([1, 1, 1, 1]);
  expect(await sizes("Oboe, Solo Violin, Violins I, Violins II, Violas, Cellos, Basses")).toEqual([
    1, 1, 6, 6, 4, 4, 3,
  ]);
});

test("a quartet sits from left to right unless the file gives places, and an orchestra has a larger room", async () => {
  const quartet = await group("Violon I, Violon II, Alto, Violoncelle");
  expect([pansOf(quartet), orchestrate(quartet)[2].instrument.id]).toEqual([[36, 55, 73, 92], "viola"]);
  expect(pansOf(await read(part("Violin", midi(tag("pan", 90))), part("Cello", midi(tag("pan", -45)))))).toEqual([
    127, 33,
  ]);
  expect((await group("Flute, Violins, Violas, Cellos")).room.decay).toBeGreaterThan(quartet.room.decay);
});
