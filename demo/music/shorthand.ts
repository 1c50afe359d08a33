/**
 * Writes MusicXML from a few words. Bars are parted by "|", and ":|" repeats.
 *
 *   g4:1.5   a note and its quarters, which hold until others are given. "r" is a rest, and "c4+e4" a chord
 *   ( ) ~    after a note: a slur's start and end, and a tie
 *   . ! ^ *  staccato, an accent, a fermata and a trill
 *   p mf     a dynamic. "<" and ">" open a hairpin, which the next dynamic or "/" closes
 *   @pizz.   words, with "_" for a space
 */

export interface Shorthand {
  readonly title: string;
  /** In quarter notes: to a bar, and to a minute. */
  readonly beats: number;
  readonly tempo: number;
  /** The key signature's sharps, or below 0 its flats. */
  readonly fifths: number;
  readonly parts: readonly (readonly [name: string, clef: keyof typeof CLEFS, music: string])[];
}

const CLEFS = { treble: ["G", 2], alto: ["C", 3], bass: ["F", 4] } as const;
const DIVISIONS = 4;
/** From a sixteenth up. */
const TYPES = ["16th", "eighth", "quarter", "half", "whole"];
const SIGNS: Readonly<Record<string, string>> = {
  ")": '<slur type="stop"/>',
  "(": '<slur type="start"/>',
  "~": '<tied type="start"/>',
  ".": "<articulations><staccato/></articulations>",
  "!": "<articulations><accent/></articulations>",
  "^": "<fermata/>",
  "*": "<ornaments><trill-mark/></ornaments>",
};

const tag = (name: string, inside: string | number): string => `<${name}>${inside}</${name.split(" ")[0]}>`;
const direction = (side: string, sign: string): string =>
  tag(`direction placement="${side}"`, tag("direction-type", sign));

const CLOSED = direction("below", '<wedge type="stop"/>');

function pitchOf(name: string): string {
  const [, step, sign, octave] = /^([a-g])([#b]?)(\d)$/.exec(name) ?? [];
  const alter = sign ? tag("alter", sign === "#" ? 1 : -1) : "";
  return step ? tag("pitch", tag("step", step.toUpperCase()) + alter + tag("octave", octave)) : "<rest/>";
}

class Writer {
  private length = 1;
  private isTied = false;
  private isSwelling = false;

  write(word: string): string {
    if (word.startsWith("@")) return direction("above", tag("words", word.slice(1).replaceAll("_", " ")));
    if (word === ":")
      return tag('barline location="right"', '<bar-style>light-heavy</bar-style><repeat direction="backward"/>');
    if (!/^([<>/]|s?m?[pf]+z?)$/.test(word)) return this.chord(word);
    const closed = this.isSwelling ? CLOSED : "";
    this.isSwelling = word === "<" || word === ">";
    const sign = this.isSwelling
      ? `<wedge type="${word === "<" ? "crescendo" : "diminuendo"}"/>`
      : tag("dynamics", `<${word}/>`);
    return word === "/" ? closed : closed + direction("below", sign);
  }

  private chord(word: string): string {
    const [, names = "", length, signs = ""] = /^([\w#+]+)(?::(\d*\.?\d+))?(.*)$/.exec(word) ?? [];
    this.length = Number(length ?? this.length);
    const size = Math.log2(this.length * DIVISIONS);
    const value = tag("type", TYPES[Math.floor(size)]) + (Number.isInteger(size) ? "" : "<dot/>");
    const notations = (this.isTied ? '<tied type="stop"/>' : "") + [...signs].map((sign) => SIGNS[sign]).join("");
    this.isTied = signs.includes("~");
    const start = (name: string, i: number): string =>
      (i ? "<chord/>" : "") + pitchOf(name) + tag("duration", this.length * DIVISIONS);
    return names
      .split("+")
      .map((name, i) => tag("note", start(name, i) + value + (i || !notations ? "" : tag("notations", notations))))
      .join("");
  }
}

export function musicXmlOf({ title, beats, tempo, fifths, parts }: Shorthand): string {
  const list = parts.map(([name], i) => tag(`score-part id="P${i}"`, tag("part-name", name)));
  const mark = direction("above", tag("metronome", tag("beat-unit", "quarter") + tag("per-minute", tempo)));
  const written = parts.map(([, clef, music], i) => {
    const writer = new Writer();
    const [sign, line] = CLEFS[clef];
    const signature = tag("key", tag("fifths", fifths)) + tag("time", tag("beats", beats) + tag("beat-type", 4));
    const opening = tag(
      "attributes",
      tag("divisions", DIVISIONS) + signature + tag("clef", tag("sign", sign) + tag("line", line)),
    );
    const bars = music.split("|").map((bar) =>
      bar
        .trim()
        .split(/\s+/)
        .map((word) => writer.write(word))
        .join(""),
    );
    // A hairpin that ends with a bar is drawn to its line.
    for (const [n, bar] of bars.entries())
      if (n && bar.startsWith(CLOSED)) [bars[n - 1], bars[n]] = [bars[n - 1] + CLOSED, bar.slice(CLOSED.length)];
    bars[0] = opening + (i ? "" : mark) + bars[0];
    bars[bars.length - 1] += tag('barline location="right"', tag("bar-style", "light-heavy"));
    return tag(`part id="P${i}"`, bars.map((bar, n) => tag(`measure number="${n + 1}"`, bar)).join("\n"));
  });
  const head = tag("work", tag("work-title", title)) + tag("part-list", list.join(""));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('score-partwise version="4.0"', head + written.join("\n"))}`;
}
