/** Small scores, written in a few words. Lengths are in quarter notes, and the tempo is 120 unless a score says otherwise. */
import { notesOf } from "windwire/core";
import { readMusicXml } from "windwire/notation";

const DIVISIONS = 12;
const TYPES = { 4: "whole", 2: "half", 1: "quarter", 0.5: "eighth", 0.25: "16th" };

export const tag = (name, inside = "") => `<${name}>${inside}</${name.split(" ")[0]}>`;
const duration = (length) => tag("duration", Math.round(length * DIVISIONS));

/** `name` is as "F#4", "Bb3", "C+4" for a quarter tone, or "r". `signs` go in its notations, and `more` beside them. */
export function note(name, length = 1, signs = "", more = "") {
  const [, step, sign, octave] = /^(\w)([#b+]?)(\d?)$/.exec(name);
  const alter = sign && tag("alter", { "#": 1, b: -1, "+": 0.5 }[sign]);
  const pitch = step === "r" ? "<rest/>" : tag("pitch", tag("step", step) + alter + tag("octave", octave));
  const type = TYPES[length] ? tag("type", TYPES[length]) : "";
  return tag("note", more + pitch + (more.includes("<grace") ? "" : duration(length)) + type + tag("notations", signs));
}

/** Quarter notes, or notes of another length. */
export const notes = (names, length) =>
  names
    .split(" ")
    .map((name) => note(name, length))
    .join("");
export const backup = (length) => tag("backup", duration(length));
export const direction = (inside, more = "") => tag("direction", tag("direction-type", inside) + more);
export const words = (text) => direction(tag("words", text));
export const dynamic = (mark, more) => direction(tag("dynamics", `<${mark}/>`), more);
export const wedge = (type) => direction(`<wedge type="${type}"/>`);
export const metronome = (rate, unit = "quarter", dot = "") =>
  direction(tag("metronome", tag("beat-unit", unit) + dot + tag("per-minute", rate)));
export const span = (kind, type) => `<${kind} type="${type}"/>`;
export const articulation = (name) => tag("articulations", `<${name}/>`);
export const ornament = (inside) => tag("ornaments", inside);
export const attributes = (inside) => tag("attributes", inside);
export const time = (beats, unit) => attributes(tag("time", tag("beats", beats) + tag("beat-type", unit)));

/** Each part is its name, its bars, and anything more for its entry in the list. */
export function score(...parts) {
  const list = parts.map(([name, , more = ""], i) => tag(`score-part id="P${i}"`, tag("part-name", name) + more));
  const opening = attributes(tag("divisions", DIVISIONS)) + time(4, 4);
  const music = parts.map(([, bars], i) =>
    tag(
      `part id="P${i}"`,
      bars.map((bar, n) => `${tag(`measure number="${n + 1}"`, (n ? "" : opening) + bar)}\n`).join(""),
    ),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("score-partwise", tag("part-list", list.join("")) + music.join(""))}`;
}

export const read = (...parts) => readMusicXml(score(...parts));
export const solo = (name, ...bars) => read([name, bars]);
export const played = async (name, ...bars) => notesOf(await solo(name, ...bars));
export const marksOf = ({ messages }) => messages.flatMap(({ marks }) => marks ?? []);
/** One property of each note, to the millisecond. */
export const each = (list, name) => list.map((item) => Math.round(1000 * item[name]) / 1000);
