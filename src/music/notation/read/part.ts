/** Reads one part, a bar at a time. A cursor goes through each bar, and back again for each further voice. */
import { within } from "../../../base/checks.ts";
import { type Metre, metreOf } from "../../midi/bars.ts";
import { checkCount, LONGEST_BAR } from "../limits.ts";
import type { Notices, PassOver } from "../notices.ts";
import type { Barlines, Chord, Grace, Mark, Measure, WrittenNote, WrittenPart } from "../written.ts";
import { readBarline } from "./barline.ts";
import { dynamicsIn, marksOf, type Staves } from "./direction.ts";
import { levelOfPercent } from "./dynamics.ts";
import { notationsOf } from "./notations.ts";
import { placeOf, Staff } from "./pitch.ts";
import { valueOf } from "./values.ts";
import { broken, childOf, childrenOf, type Element, looseNumber, numberIn, numbersIn, textIn } from "./xml.ts";

const UNPLAYED = new Map([
  ["harmony", "chord symbols"],
  ["figured-bass", "figured bass"],
]);

/** Nothing for music without a metre. A signature such as 3+2/8 + 3/4 is the sum of its parts. */
function metreIn(time: Element): Metre | undefined {
  const units = childrenOf(time, "beat-type").map(({ text }) => looseNumber(text) ?? 0);
  const counts = childrenOf(time, "beats").map(({ text }) =>
    text.split("+").reduce((sum, each) => sum + (looseNumber(each) ?? 0), 0),
  );
  const metres = counts.flatMap((count, i) => (count > 0 && units[i] >= 1 ? metreOf(count, units[i]) : []));
  const length = metres.reduce((sum, metre) => sum + metre.length, 0);
  return length && length <= LONGEST_BAR ? { length, beat: metres[0].beat } : undefined;
}

function graceOf({ attributes }: Element): Grace {
  const [fromPrevious, fromFollowing] = ["previous", "following"]
    .map((side) => looseNumber(attributes[`steal-time-${side}`]))
    .map((percent) => (percent && percent > 0 ? Math.min(0.9, percent / 100) : undefined));
  return { isSlashed: attributes.slash === "yes", fromPrevious, fromFollowing };
}

/** A cue note is a rest, on which a line may still end. */
function silenced({ spans, neighbours }: WrittenNote): WrittenNote {
  return {
    spans: spans.filter(({ starts }) => !starts),
    neighbours,
    isUnpitched: false,
    articulations: [],
    techniques: [],
    bends: [],
  };
}

export class PartReader implements Staves {
  divisions = 1;
  readonly pedals = new Map<string, number>();
  passOver: PassOver = () => {};
  /** By number. The one at 0 is for those that have not been met yet. */
  private readonly staves = new Map([[0, new Staff()]]);
  private metre: Metre | undefined;
  private signatures = 0;
  /** How many bars back an empty bar repeats, or 0. */
  private simile = 0;
  private nextLines: Barlines = {};
  private cursor = 0;
  private extent = 0;
  private chords: Chord[] = [];
  private marks: Mark[] = [];

  constructor(
    readonly part: WrittenPart,
    private readonly notices: Notices,
  ) {}

  /** `attributes` are the bar's own. In a timewise score its music lies one element further in. */
  read(music: Element, attributes: Element["attributes"]): void {
    const { name, measures } = this.part;
    const last = measures.at(-1);
    const isImplicit = attributes.implicit === "yes";
    const number = Number(/^\d{1,9}/.exec(attributes.number ?? "")?.[0] ?? (last?.number ?? 0) + (isImplicit ? 0 : 1));
    const lines = { before: last?.barlines ?? {}, own: this.nextLines, after: {} };
    const { signatures } = this;
    [this.cursor, this.extent, this.chords, this.marks, this.nextLines] = [0, 0, [], [], lines.after];
    this.passOver = this.notices.at(name, number, measures.length);
    for (const staff of this.staves.values()) staff.startBar();
    within(`${name}, bar ${number}`, () => {
      for (const element of music.children) {
        if (element.name === "barline") readBarline(element, lines);
        this.readElement(element, isImplicit);
      }
    });
    const { metre, marks } = this;
    const { chords, extent } = this.repeated() ?? { chords: this.chords, extent: this.extent };
    const [hasSignature, fifths] = [this.signatures > signatures, this.staff(1).soundingFifths];
    measures.push({ number, isImplicit, metre, hasSignature, extent, fifths, chords, marks, barlines: lines.own });
  }

  private repeated(): Measure | undefined {
    const isEmpty = this.chords.every(({ notes }) => notes.every(({ key }) => key === undefined));
    return this.simile && isEmpty ? this.part.measures.at(-this.simile) : undefined;
  }

  private readElement(element: Element, isImplicit: boolean): void {
    const { name } = element;
    const unplayed = UNPLAYED.get(name);
    if (name === "note") this.readNote(element, isImplicit);
    else if (name === "attributes") this.readAttributes(element);
    else if (name === "backup") this.cursor = Math.max(0, this.cursor - (this.lengthOf(element) ?? 0));
    else if (name === "forward") this.extent = Math.max(this.extent, (this.cursor += this.lengthOf(element) ?? 0));
    else if (name === "direction" || name === "sound") this.marks.push(...marksOf(element, this.cursor, this));
    else if (name === "barline") this.readSigns(element);
    else if (unplayed) this.passOver(unplayed);
    checkCount(this.cursor, LONGEST_BAR, "quarter notes in one bar");
  }

  private readSigns(barline: Element): void {
    for (const sign of ["segno", "coda"] as const)
      if (childOf(barline, sign) ?? barline.attributes[sign])
        this.marks.push({ kind: "form", sign, name: barline.attributes[sign], at: this.cursor });
  }

  private lengthOf(element: Element): number | undefined {
    const duration = numberIn(element, "duration", 0);
    return duration && duration / this.divisions;
  }

  private staff(number: number): Staff {
    const staff = this.staves.get(number) ?? (this.staves.get(0) as Staff).copy();
    this.staves.set(number, staff);
    return staff;
  }

  private readAttributes(attributes: Element): void {
    this.divisions = numberIn(attributes, "divisions", 0.001) ?? this.divisions;
    for (const child of attributes.children) {
      const number = looseNumber(child.attributes.number);
      const staves = number ? [this.staff(number)] : [...this.staves.values()];
      const simile = childOf(child, "measure-repeat");
      if (child.name === "key") for (const staff of staves) staff.setKey(child);
      if (child.name === "transpose") for (const staff of staves) staff.setTransposition(child);
      if (child.name === "time") [this.metre, this.signatures] = [metreIn(child), this.signatures + 1];
      if (simile) this.simile = simile.attributes.type === "start" ? Math.max(1, looseNumber(simile.text) ?? 1) : 0;
    }
  }

  private readNote(note: Element, isImplicit: boolean): void {
    const last = this.chords.at(-1);
    const chord = this.chordOf(note, childOf(note, "chord") && last);
    // A whole bar's rest may be given any length.
    const isBarRest = childOf(note, "rest")?.attributes.measure === "yes";
    const reach = !isBarRest
      ? Infinity
      : isImplicit && !this.part.measures.length
        ? 0
        : (this.metre?.length ?? Infinity);
    if (!childOf(note, "chord") || !last)
      this.extent = Math.max(this.extent, Math.min(reach, (this.cursor += chord.length)));
    if (chord !== last) this.chords.push(chord);
    if (childOf(note, "cue")) return void chord.notes.push(silenced(this.noteOf(note, new Staff())));
    const { at, staff } = chord;
    for (const dynamics of childrenOf(note, "notations").flatMap((each) => childrenOf(each, "dynamics")))
      this.marks.push(...dynamicsIn(dynamics).map((meaning) => ({ ...meaning, at, staff })));
    if (childOf(note, "lyric")) this.part.hasLyrics = true;
    if (childOf(note, "lyric")) this.passOver("the words of lyrics");
    const written = this.noteOf(note, this.staff(staff));
    const { doubling } = this.staff(staff);
    chord.notes.push(written);
    if (doubling && written.key !== undefined) chord.notes.push({ ...written, key: written.key + doubling });
  }

  /** The chord that a note joins, or a new one. A note that is shorter than the rest of its chord stands by itself. */
  private chordOf(note: Element, joined: Chord | undefined): Chord {
    const [grace, tuplet] = [childOf(note, "grace"), childOf(note, "time-modification")];
    const value = valueOf(textIn(note, "type"), childrenOf(note, "dot").length);
    const [actual = 0, normal = 0] = ["actual-notes", "normal-notes"].map((name) => looseNumber(textIn(tuplet, name)));
    const ratio = actual > 0 && normal > 0 ? normal / actual : 1;
    const length = grace ? 0 : (this.lengthOf(note) ?? (value && value * ratio) ?? joined?.length);
    if (length === undefined) throw broken(note.line, "a note has no <duration>");
    checkCount(length, LONGEST_BAR, "quarter notes in one bar");
    if (joined?.length === length) return joined;
    return {
      at: joined?.at ?? this.cursor,
      length,
      value: value ?? length / ratio,
      voice: (textIn(note, "voice") ?? joined?.voice ?? "1") + (joined ? " within" : ""),
      staff: looseNumber(textIn(note, "staff")) ?? 1,
      grace: grace && graceOf(grace),
      times: numbersIn(note.attributes["time-only"]),
      notes: [],
    };
  }

  private noteOf(note: Element, staff: Staff): WrittenNote {
    const [pitch, unpitched] = [childOf(note, "pitch"), childOf(note, "unpitched")];
    if (!pitch && !unpitched && !childOf(note, "rest"))
      throw broken(note.line, "a note has no <pitch>, <unpitched> or <rest>");
    const notations = notationsOf(note, this.passOver);
    const pitched = pitch && staff.read(pitch, textIn(note, "accidental"), notations);
    return Object.assign(notations, {
      key: pitched?.key ?? (unpitched && placeOf(unpitched)),
      neighbours: pitched?.neighbours ?? ([0, 0] as const),
      isUnpitched: !!unpitched,
      head: textIn(note, "notehead"),
      instrument: childOf(note, "instrument")?.attributes.id,
      dynamic: levelOfPercent(looseNumber(note.attributes.dynamics)),
    });
  }
}
