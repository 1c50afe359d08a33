import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { notesOf, orchestrate, WindwireError } from "windwire/core";
import { readMusicXml } from "windwire/notation";
import { EFFORT } from "../../support/effort.js";
import {
  articulation,
  dynamic,
  metronome,
  note,
  notes,
  ornament,
  score,
  span,
  tag,
  wedge,
  words,
} from "../../support/musicxml.js";

const BARS = [
  metronome(90) +
    dynamic("p") +
    wedge("crescendo") +
    note("C5", 1, span("slur", "start")) +
    note("E5", 0.5, "", "<grace/>") +
    note("D5", 3, span("slur", "stop") + ornament("<trill-mark/>")) +
    wedge("stop"),
  words("rit. pizz.") +
    note("E5", 2, ornament(tag("tremolo", 2))) +
    note("G5", 2, "<fermata/>" + articulation("accent")) +
    tag("barline", '<repeat direction="backward" times="2"/>'),
];
const XML = score(["Flûte", BARS], ["Viola", [notes("C4 D4 E4 F4"), note("G3", 4, span("glissando", "start"))]]);
const declared = (encoding) => XML.replace("UTF-8", encoding);
const container = strToU8('<container><rootfiles><rootfile full-path="a/b.xml"/></rootfiles></container>');
const timewise = () => {
  const parts = [...XML.matchAll(/<part (id="\w+")>(.*?)<\/part>/gs)].map(([, id, bars]) =>
    [...bars.matchAll(/<measure .*?>(.*?)<\/measure>/gs)].map(([, music]) => tag(`part ${id}`, music)),
  );
  const bars = [0, 1].map((i) => tag(`measure number="${i + 1}"`, parts.map((part) => part[i]).join("")));
  return tag("score-timewise", /<part-list>.*<\/part-list>/s.exec(XML)[0] + bars.join(""));
};

test.each([
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${XML}`)],
  ["UTF-16", Buffer.from(`\uFEFF${declared("UTF-16")}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(declared("UTF-16"), "utf16le").swap16()],
  ["UTF-32", new Uint8Array(Uint32Array.from(declared("UTF-32"), (letter) => letter.codePointAt(0)).buffer)],
  ["Latin-1", Buffer.from(declared("ISO-8859-1"), "latin1")],
  ["Latin-9", Buffer.from(declared("ISO-8859-15"), "latin1")],
  ["blank lines first, and Windows line ends", `\r\n ${XML.replaceAll("\n", "\r\n")}`],
  [
    "a document type",
    XML.replace(
      "?>",
      '?><!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "partwise.dtd">',
    ),
  ],
  ["a control character", XML.replace("rit.", "rit.\u0001")],
  ["a timewise score", timewise()],
  [
    "an archive",
    zipSync({ "other.xml": strToU8("<a/>"), "META-INF/container.xml": container, "a/b.xml": strToU8(XML) }),
  ],
  ["an archive with no container", zipSync({ "__MACOSX/._b.xml": strToU8("x"), "b.musicxml": strToU8(XML) }).buffer],
])("%s gives the same piece", async (_, file) => {
  expect(await readMusicXml(file)).toEqual(await readMusicXml(XML));
});

test.each([
  ["nothing", "", "is empty"],
  ["MIDI", Buffer.from("MThd"), "readMidi"],
  ["a page", "<html><body/></html>", "not <html>"],
  ["a file that is cut short", XML.slice(0, -40), /^line \d+: the XML is broken/],
  ["an archive that is cut short", zipSync({ "b.xml": strToU8(XML) }).slice(0, 200), "damaged or cut short"],
  ["a wrong step", XML.replace("<step>G", "<step>H"), /^Flûte, bar 2: line 3: <step> must be a letter/],
  ["a wrong duration", XML.replace("<duration>12", "<duration>-1"), /bar 1: line 2: <duration> must be a number/],
  [
    "an entity of its own",
    XML.replace("?>", '?><!DOCTYPE a [<!ENTITY e "Oboe">]>').replace("Viola", "&e;"),
    "undefined entity",
  ],
  ["201 parts", score(...Array.from({ length: 201 }, () => ["Oboe", [""]])), "over 200 parts"],
  ["deep nesting", `<score-partwise>${"<a>".repeat(100)}`, "over 64 levels"],
  ["endless repeats", XML.replace('times="2"', 'times="1000000000"'), "once its repeats are unrolled"],
  ["an endless note", XML.replace("<duration>12", "<duration>1e12"), "over 1024 quarter notes"],
  ["over 100 MB", new Uint8Array(100 * 2 ** 20 + 1), "the limit is 104857600"],
])("%s is refused, with the cause", async (_, file, cause) => {
  await expect(readMusicXml(file)).rejects.toThrow(cause);
});

test("a small archive that holds over 100 MB is not unpacked", async () => {
  const archive = zipSync({ "b.xml": new Uint8Array(100 * 2 ** 20 + 1) }, { level: 1 });
  await expect(readMusicXml(archive)).rejects.toThrow("104857601 bytes unpacked");
});

test("a score that is changed at random is played or refused, and leaves no note held", async () => {
  let seed = 1;
  const pick = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const VALUES = ["0", "-1", "0.001", "7", "99", "1e9", "", "x", "start", "stop", "constructor"];
  const changes = [
    [/<(\w[\w-]*)>[^<]*<\/\1>|<[^<>]*\/>|<note>.*?<\/note>/g, () => ""],
    [/<note>.*?<\/note>|<direction>.*?<\/direction>|<barline>.*?<\/barline>/g, (found) => found + found],
    [/(?<=>)[^<\n]+(?=<)|(?<==")[^"]*(?=")/g, () => VALUES[pick(VALUES.length)]],
    [/<note>/g, () => `<note>${["<chord/>", "<grace/>", "<cue/>", tag("voice", 2)][pick(4)]}`],
  ];
  let opened = 0;
  for (let run = 0; run < 600 * EFFORT; run++) {
    let xml = XML;
    for (let count = 1 + pick(6); count--;) {
      const [pattern, change] = changes[pick(changes.length)];
      const found = [...xml.matchAll(pattern)];
      const { 0: text, index } = found[pick(found.length)];
      xml = xml.slice(0, index) + change(text) + xml.slice(index + text.length);
    }
    const piece = await readMusicXml(xml).catch((error) => {
      if (!(error instanceof WindwireError)) throw new Error(xml, { cause: error });
    });
    if (!piece) continue;
    const count = (status) => piece.messages.filter(({ bytes }) => bytes[0] >> 4 === status).length;
    expect(
      [count(9), notesOf(piece).every(({ duration }) => duration >= 0), Array.isArray(orchestrate(piece))],
      xml,
    ).toEqual([count(8), true, true]);
    opened++;
  }
  expect(opened).toBeGreaterThan(200);
});
