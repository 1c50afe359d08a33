import { expect, test } from "vitest";
import {
  direction,
  dynamic,
  each,
  metronome,
  note,
  played,
  solo,
  span,
  tag,
  time,
  words,
} from "../../support/musicxml.js";

const left = (inside) => tag('barline location="left"', inside);
const right = (inside) => tag('barline location="right"', inside);
const SIGNS = {
  "|:": left('<repeat direction="forward"/>'),
  ":|": right('<repeat direction="backward"/>'),
  x3: right('<repeat direction="backward" times="3"/>'),
  again: right('<repeat direction="backward" after-jump="yes"/>'),
  "]": right('<ending number="" type="stop"/>'),
  "||": right(tag("bar-style", "light-heavy")),
  "3/4": time(3, 4),
  segno: direction("<segno/>"),
  "(+)": direction("<coda/>"),
  "-": "",
};
const signOf = (sign) =>
  SIGNS[sign] ??
  (sign[0] === "["
    ? left(`<ending number="${sign.slice(1)}" type="start"/>`)
    : sign[0] === "<"
      ? `${sign.replaceAll("_", " ")}/>`
      : words(sign.replaceAll("_", " ")));
const barsOf = (form) => form.split("; ").map((bar) => bar.split(" ").map(signOf).join("") + note("C5", 4));

test.each([
  ["-; :|; -", "1 2 1 2 3"],
  ["-; |:; x3", "1 2 3 2 3 2 3"],
  [":|; -; :|", "1 1 2 3 2 3"],
  ["|:; |: :|; :|", "1 2 2 3 1 2 2 3"],
  ["-; [1 ] :|; [2 ]; -", "1 2 1 3 4"],
  ["-; [1,2 ] :|; [3 ]", "1 2 1 2 1 3"],
  ["-; [1 ]; :|; [2 ]", "1 2 3 1 4"],
  ["-; [1 ] :|; -", "1 2 1 3"],
  ["-; [1 ] :|; [2 ]; |:; [1 ] :|; [2 ]", "1 2 1 3 4 5 4 6"],
  ["-; |:", "1 2"],
  [":|; Fine ||; 3/4 :|; D.C._al_Fine", "1 1 2 3 2 3 4 1 2"],
  ["again; Fine; D.C.", "1 1 2 3 1 1 2"],
  ["-; [1 ] :|; [2 ] Fine; Da_Capo", "1 2 1 3 4 1 3"],
  ["-; segno; To_Coda; D.S._al_Coda; (+) |: :|", "1 2 3 4 2 3 5 5"],
  ["-; (+); D.C._al_Coda; (+)", "1 2 3 1 4"],
  ['<sound_segno="a"; <sound_segno="b"_tocoda="c"; <sound_dalsegno="a"; -; <sound_coda="c"', "1 2 3 1 2 5"],
  ["-; ||; 3/4; D.C.", "1 2 3 4 3 4"],
  ["-; Coda", "1 2"],
])("%s is played as %s", async (form, order) => {
  const { bars } = await solo("Flute", ...barsOf(form));
  expect(bars.map(({ number }) => number).join(" ")).toBe(order);
});

test("going back takes up the tempo and the dynamic that held there", async () => {
  const heard = await played(
    "Flute",
    dynamic("p") + note("C5", 4),
    SIGNS["|:"] + note("C5", 4),
    metronome(60) + dynamic("f") + note("C5", 4) + SIGNS[":|"],
  );
  expect(each(heard, "time")).toEqual([0, 2, 4, 8, 10]);
  expect(heard.map(({ velocity }) => Math.round(127 * velocity))).toEqual([50, 50, 96, 50, 96]);
});

test("a tie goes into both endings", async () => {
  const ending = (number) => signOf(`[${number}`) + note("C5", 4, span("tied", "stop")) + SIGNS["]"];
  const heard = await played("Flute", note("C5", 4, span("tied", "start")), ending(1) + SIGNS[":|"], ending(2));
  expect(each(heard, "duration")).toEqual([3.966, 3.966]);
});
