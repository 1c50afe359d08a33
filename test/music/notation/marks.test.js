import { expect, test } from "vitest";
import { notesOf } from "windwire/core";
import {
  articulation,
  attributes,
  backup,
  direction,
  dynamic,
  each,
  marksOf,
  note,
  notes,
  ornament,
  played,
  solo,
  span,
  tag,
  wedge,
  words,
} from "../../support/musicxml.js";

const BAR = notes("C5 D5 E5 F5");
const velocitiesOf = (heard) => heard.map(({ velocity }) => Math.round(127 * velocity));
const [SLUR, UNSLUR] = [span("slur", "start"), span("slur", "stop")];
const technical = (inside) => tag("technical", inside);

test.each([
  ["a wedge", wedge("crescendo") + BAR + wedge("stop")],
  ["a word", words("cresc.") + BAR],
])("%s leads evenly from one dynamic to the next", async (_, bar) => {
  expect(velocitiesOf(await played("Piano", dynamic("p") + bar, dynamic("ff") + note("C5")))).toEqual([
    50, 66, 81, 97, 112,
  ]);
});

test("a hairpin with no goal goes a step and a half, and a mark against it comes suddenly", async () => {
  const heard = await played(
    "Piano",
    dynamic("f") + wedge("diminuendo") + BAR + wedge("stop"),
    note("C5", 2) + dynamic("ff") + note("C5", 2),
  );
  expect(velocitiesOf(heard).slice(-2)).toEqual([74, 112]);
});

test("a sforzando is for one note, even where the file gives it a level, and a fortepiano stays soft", async () => {
  const bar =
    dynamic("mp") + note("C5") + dynamic("sf", '<sound dynamics="124"/>') + notes("C5 C5") + dynamic("fp") + note("C5");
  expect(velocitiesOf(await played("Piano", bar, note("C5")))).toEqual([65, 96, 65, 96, 50]);
});

test("each staff keeps a dynamic of its own, where both have one", async () => {
  const hand = (staff, mark, name) =>
    dynamic(mark, tag("staff", staff)) + note(name, 4, "", tag("voice", staff) + tag("staff", staff));
  expect(velocitiesOf(await played("Piano", hand(1, "f", "C5") + backup(4) + hand(2, "p", "C3")))).toEqual([96, 50]);
});

test("staccato is half, tenuto nearly all, and accents are louder", async () => {
  const heard = await played(
    "Oboe",
    ["staccato", "tenuto", "accent", "strong-accent"].map((name) => note("C5", 1, articulation(name))).join(""),
  );
  expect([each(heard, "duration"), velocitiesOf(heard)]).toEqual([
    [0.25, 0.482, 0.466, 0.375],
    [80, 83, 98, 105],
  ]);
});

test("a slur is a fact about its notes, which neither overlap nor send a controller", async () => {
  const piece = await solo("Violin", note("C5", 1, SLUR) + note("D5") + note("E5", 1, UNSLUR) + note("F5"));
  expect(marksOf(piece).map(({ slurFrom }) => slurFrom)).toEqual([undefined, 72, 74, undefined]);
  expect(each(notesOf(piece), "duration")).toEqual([0.5, 0.5, 0.466, 0.466]);
  expect(piece.messages.filter(({ bytes }) => bytes[0] === 0xb0)).toEqual([]);
});

test("a slur that never ends reaches only the next note", async () => {
  expect(
    marksOf(await solo("Violin", note("C5", 1, SLUR) + notes("D5 E5 F5"))).map(({ slurFrom }) => slurFrom),
  ).toEqual([undefined, 72, undefined, undefined]);
});

test("a slashed grace note comes before the beat, and an appoggiatura on it", async () => {
  const heard = await played(
    "Flute",
    note("C5") +
      note("E5", 0.5, "", '<grace slash="yes"/>') +
      note("D5") +
      note("G5", 1, "", "<grace/>") +
      note("F5", 2),
  );
  expect(each(heard, "time")).toEqual([0, 0.43, 0.5, 1, 1.5]);
});

test.each([
  ["<mordent/>", [76, 74, 76]],
  ["<inverted-mordent/>", [76, 78, 76]],
  ["<turn/>", [78, 76, 74, 76]],
  ["<inverted-turn/>", [74, 76, 78, 76]],
  ["<trill-mark/>", [76, 78, 76, 78, 76]],
  [`<trill-mark/>${tag("accidental-mark", "natural")}`, [76, 77, 76, 77, 76]],
])("%s in G major plays %s", async (sign, keys) => {
  expect(
    each(await played("Flute", attributes(tag("key", tag("fifths", 1))) + note("E5", 1, ornament(sign))), "key"),
  ).toEqual(keys);
});

test("a trill's line may end on a cue note, and goes no further", async () => {
  const wavy = (type) => ornament(span("wavy-line", type));
  const first =
    note("C5", 4, ornament("<trill-mark/>") + wavy("start")) +
    backup(4) +
    note("D5", 4, wavy("stop"), `<cue/>${tag("voice", 2)}`);
  const heard = await played(
    "Flute",
    first,
    note("G5", 4),
    note("C5", 4, ornament("<trill-mark/>") + wavy("start") + wavy("stop")),
  );
  expect(heard.filter(({ bar }) => bar === 2)).toHaveLength(1);
});

test("a tremolo is counted, or shaken by a bow, fluttered by a tongue and rolled by sticks", async () => {
  const tremolo = (beams, type = "single", name = "A3") =>
    note(name, 1, ornament(tag(`tremolo type="${type}"`, beams)));
  expect(each(await played("Violin", tremolo(2)), "time")).toEqual([0, 0.125, 0.25, 0.375]);
  expect(each(await played("Piano", tremolo(1, "start") + tremolo(1, "stop", "C4")), "key")).toEqual([57, 60]);
  expect(marksOf(await solo("Violin", tremolo(3)))).toMatchObject([{ techniques: ["tremolo"] }]);
  expect(marksOf(await solo("Trumpet", tremolo(3)))).toMatchObject([{ techniques: ["flutter"] }]);
  expect(await played("Timpani", tremolo(3))).toHaveLength(7);
});

test("an arpeggio rolls from its lowest note", async () => {
  const chord = ["G4", "C4", "E4"].map((name, i) => note(name, 4, "<arpeggiate/>", i ? "<chord/>" : "")).join("");
  const heard = await played("Harp", chord);
  expect([each(heard, "key"), each(heard, "time")]).toEqual([
    [60, 64, 67],
    [0, 0.045, 0.09],
  ]);
});

test("a glissando runs over a piano's white keys, and slides on a string", async () => {
  const bar = note("C4", 2, span("glissando", "start")) + note("C5", 2, span("glissando", "stop"));
  expect(each(await played("Piano", bar), "key")).toEqual([60, 62, 64, 65, 67, 69, 71, 72]);
  expect(marksOf(await solo("Violin", bar))[0].contour.at(-1)).toEqual([1, 80 / 127, 12]);
});

test.each([
  ["Violin", "pizz.", "arco", "pizzicato"],
  ["Viola", "con sord.", "senza sord.", "mute"],
  ["Cello", "mettez la sourdine", "ôtez la sourdine", "mute"],
  ["Horn", "mit Dämpfer", "Dämpfer ab", "mute"],
  ["Trumpet", "straight mute", "open", "mute"],
  ["Violin", "sul pont.", "ord.", "ponticello"],
  ["Violin", "am Steg", "gewöhnlich", "ponticello"],
  ["Violin", "Flag.", "nat.", "harmonic"],
  ["Flute", "Flatterzunge", "norm.", "flutter"],
  ["Violins", "Solo", "Tutti", "solo"],
  ["Guitar", "P.M.", "", "palmMute"],
])("%s: from %s to %s is %s", async (name, on, off, technique) => {
  const piece = await solo(name, note("C5") + words(on) + note("C5") + words(off) + note("C5"));
  expect(marksOf(piece).map(({ techniques }) => techniques)).toEqual([undefined, [technique], undefined]);
});

test("a diamond a fourth above a stopped note sounds two octaves up, and one on an open string its node", async () => {
  const diamond = tag("notehead", "diamond");
  expect(
    each(
      await played("Violin", note("A4") + note("D5", 1, "", `<chord/>${diamond}`) + note("C4", 1, "", diamond)),
      "key",
    ),
  ).toEqual([93, 79]);
});

test("a guitar's strings, hammer-ons and bends are kept", async () => {
  const bend = technical(tag("bend", tag("bend-alter", 2)));
  const piece = await solo(
    "Guitar",
    note("E4", 1, technical(tag("string", 3) + span("hammer-on", "start"))) +
      note("F4", 1, technical(span("hammer-on", "stop"))) +
      note("G4", 2, bend),
  );
  const [first, second, third] = marksOf(piece);
  expect([first.string, second.slurFrom, third.slurFrom, third.contour.at(-1)[2]]).toEqual([3, 64, undefined, 2]);
});

test("a change of pedal lifts it on the beat, and presses it again after the new notes", async () => {
  const pedal = (type) => direction(span("pedal", type));
  const { messages } = await solo(
    "Piano",
    words("una corda") + pedal("start") + note("C4", 2) + pedal("change") + note("D4", 2) + pedal("stop"),
  );
  const moves = messages.filter(({ bytes }) => bytes[0] === 0xb0).map(({ time, bytes }) => [time, ...bytes.slice(1)]);
  expect(moves).toEqual([
    [0, 67, 127],
    [0.05, 64, 127],
    [1, 64, 0],
    [1.05, 64, 127],
    [2, 64, 0],
  ]);
});

test("what is not played gets one notice for each kind, with its part and first bar", async () => {
  const { notices } = await solo(
    "Flute",
    BAR,
    `<harmony/>${words("pizz.")}${BAR}`,
    `<harmony/>${words("misterioso")}${BAR}`,
  );
  expect(notices).toEqual([
    "passed over chord symbols: first in Flute, bar 2",
    "passed over pizzicato on an instrument that has none: first in Flute, bar 2",
    'passed over words that it does not know, such as "misterioso": first in Flute, bar 3',
  ]);
});
