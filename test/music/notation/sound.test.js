import { expect, test } from "vitest";
import { instruments, orchestrate, renderMidi } from "windwire/core";
import { scratch, wavOf } from "../../support/cli.js";
import { dynamic, metronome, note, notes, read, score, solo, span, tag, wedge, words } from "../../support/musicxml.js";
import { centroid, cents, difference, during, hertz, level, partial } from "../../support/sound.js";

const dry = (piece, options) => renderMidi(piece, { dry: true, ...options }).channels[0];
const LINES = [
  ["Violin", "A4 B4 C5 B4"],
  ["Cello", "D3 E3 F3 E3"],
  ["Flute", "A5 B5 C6 B5"],
  ["Clarinet", "D4 E4 F4 E4"],
  ["Trumpet", "G4 A4 B4 A4"],
];

/** How far the sound falls at the joins of quarter notes, on average. */
function dipOf(sound) {
  const dips = [0.5, 1, 1.5].map((join) => {
    const lowest = Math.min(
      ...Array.from({ length: 12 }, (_, i) => level(during(sound, join - 0.04 + i / 100, join - 0.02 + i / 100))),
    );
    return (
      Math.min(level(during(sound, join - 0.3, join - 0.15)), level(during(sound, join + 0.2, join + 0.35))) - lowest
    );
  });
  return dips.reduce((a, b) => a + b) / dips.length;
}

test.each(LINES)("%s goes on through a slur, and parts the notes outside one", async (name, line) => {
  const [first, second, third, last] = line.split(" ");
  const slurred = dipOf(
    dry(
      await solo(
        name,
        note(first, 1, span("slur", "start")) + notes(`${second} ${third}`) + note(last, 1, span("slur", "stop")),
      ),
    ),
  );
  const parted = dipOf(dry(await solo(name, notes(line))));
  expect([slurred < 4, parted > slurred + 3], `${slurred} and ${parted} dB`).toEqual([true, true]);
});

test.each(LINES)("%s swells a held note by its breath or bow, so that it grows brighter too", async (name, line) => {
  const piece = await solo(
    name,
    dynamic("pp") + wedge("crescendo") + note(line.slice(0, 2), 4) + wedge("stop"),
    dynamic("ff") + note("r", 4),
  );
  const [soft, loud] = [0.1, 1.6].map((from) => during(dry(piece), from, from + 0.3));
  expect([level(loud) - level(soft) > 8, centroid(loud) > 1.03 * centroid(soft)]).toEqual([true, true]);
  // After a seek the note is taken up as loud as it had become.
  expect(Math.abs(level(during(dry(piece, { from: 1.2 }), 0.4, 0.7)) - level(loud))).toBeLessThan(3);
});

test("a soloist's pizzicato is that soloist's, on the same instrument, and arco undoes it", async () => {
  const piece = await solo("Viola", words("pizz.") + note("A3", 4), words("arco") + note("A3", 4));
  const sound = dry(piece);
  const fall = (from) => level(during(sound, from + 0.1, from + 0.3)) - level(during(sound, from + 1.1, from + 1.3));
  expect([orchestrate(piece).map(({ instrument }) => instrument), fall(0) > 15, fall(2) < 3]).toEqual([
    [instruments.viola],
    true,
    true,
  ]);
});

test("a mute darkens its own part and no other", async () => {
  const both = (mark) => read(["Violin", [words(mark) + note("A4", 4)]], ["Violin", [note("E5", 4)]]);
  const [open, muted] = [await both(""), await both("con sord.")];
  expect(centroid(dry(muted, { muted: [2] }))).toBeLessThan(0.9 * centroid(dry(open, { muted: [2] })));
  expect(difference(dry(muted, { muted: [1] }), dry(open, { muted: [1] }))).toBe(0);
});

test.each([
  ["a quarter tone", "Flute", note("A+4", 4), 69.5],
  ["a bend", "Guitar", note("A3", 4, tag("technical", tag("bend", tag("bend-alter", 2)))), 59],
  ["a hammer-on", "Guitar", note("A3", 0.5, span("slur", "start")) + note("B3", 3.5, span("slur", "stop")), 59],
  ["a slide", "Cello", note("A3", 1, span("slide", "start")) + note("E4", 3, span("slide", "stop")), 64],
  ["a harmonic", "Violin", note("A5", 4, tag("technical", "<harmonic/>")), 81],
])("%s ends in tune", async (_, name, bar, key) => {
  const params = name === "Guitar" ? {} : { vibrato: 0 };
  const heard = during(dry(await solo(name, bar), { params }), 0.8, 1.5);
  expect(Math.abs(cents(partial(heard, hertz(key)).frequency, hertz(key)))).toBeLessThan(10);
});

test("an orchestra's parts are in balance at one dynamic", async () => {
  const parts = Object.entries({
    Flute: "G5 A5 B5",
    Oboe: "C5 D5 E5",
    "Cor anglais": "E4 F4 G4",
    Horn: "C4 D4 E4",
    Trombone: "F3 G3 A3",
    Violins: "A4 B4 C5",
    Violas: "D4 E4 F4",
    Cellos: "D3 E3 F3",
  });
  const piece = await read(...parts.map(([name, line]) => [name, [notes(line)]]));
  const levels = piece.parts.map(({ channel }) => {
    const { channels } = renderMidi(piece, {
      muted: piece.parts.map((part) => part.channel).filter((other) => other !== channel),
    });
    return level(Float32Array.from(channels.flatMap((side) => [...during(side, 0, 1.5)])));
  });
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(6);
});

test("the command plays a score's bars on any number of threads, names stems after the parts, and passes on notices", async () => {
  const parts = [
    ["Violin I", [notes("C5 D5", 2), wedge("crescendo") + notes("E5 F5", 2) + wedge("stop"), note("G5", 4)]],
    ["../Cello", [`<harmony/>${note("C3", 4)}`, note("D3", 4)]],
  ];
  const { windwire, read: saved } = scratch({ "in.musicxml": score(...parts) });
  const { status, stderr } = windwire(
    "render in.musicxml -o out.wav --format f32 --bars 2-2 --threads 2 --stems stems",
  );
  expect([status, stderr]).toEqual([0, "windwire: note: passed over chord symbols: first in ../Cello, bar 1\n"]);
  expect(
    difference(wavOf(saved("out.wav")).channels[0], renderMidi(await read(...parts), { from: 2, to: 4 }).channels[0]),
  ).toBe(0);
  expect(["01 Violin I", "02 Cello"].map((name) => level(wavOf(saved(`stems/${name}.wav`)).channels[0]) > -50)).toEqual(
    [true, true],
  );
  expect(windwire("render in.musicxml -o out.wav --bars 2-9").stderr).toContain(
    "there is no bar 9: the bars are 1 to 3",
  );
});

test("at half the tempo a slur is still one, and takes twice as long", async () => {
  const bar = note("A4", 1, span("slur", "start")) + notes("B4 C5") + note("B4", 1, span("slur", "stop"));
  const halved = dry(await solo("Flute", metronome(240) + bar), { tempo: 0.5 });
  expect([dipOf(halved) < 4, level(during(halved, 1.7, 1.9)) > -30]).toEqual([true, true]);
});
