import { readdirSync, readFileSync } from "node:fs";
import { encodeWav, instruments, render } from "windwire/core";
import { midiFile, track } from "./midi.js";
import { note, notes, score } from "./musicxml.js";

export const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);

/** Every fenced block of the manual, with its page and its line there. */
export const BLOCKS = PAGES.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(/^ *```(.*?)\n(.*?)^ *```$/gms)].map(({ 1: fence, 2: code, index }) => ({
    page,
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    fence,
    code,
  }));
});

export const blocksOf = (kind, name = "") => BLOCKS.filter(({ fence, page }) => fence === kind && page.includes(name));

/** The files that the examples name. Those that the manual prints are taken from it. */
export function exampleFiles() {
  const plucked = render(instruments["guitar-steel"], { notes: [{ key: 57, duration: 2 }], seconds: 2 });
  return {
    "piece.mid": midiFile([
      track([
        [0, 0x90, 60, 90],
        [2000, 0x80, 60, 0],
      ]),
    ]),
    "piece.musicxml": score([
      "Violin",
      [notes("G4 A4 B4 C5"), `${note("D5", 4)}<barline><repeat direction="backward"/></barline>`, note("G4", 4)],
    ]),
    "note.wav": encodeWav(plucked),
    "pipe.json": blocksOf("json", "patches")[0].code,
    "pipe.ow": blocksOf("js", "bores")[0].code.split("`")[1],
  };
}
