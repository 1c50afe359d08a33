/** What a staff's key signature, accidentals and transposition make of a written note. */
import { quote } from "../../../base/checks.ts";
import type { Notations, WrittenNote } from "../written.ts";
import { ACCIDENTALS } from "./notations.ts";
import { broken, childOf, childrenOf, type Element, looseNumber, numberIn, textIn } from "./xml.ts";

const LETTERS = "CDEFGAB";
const SEMITONES = [0, 2, 4, 5, 7, 9, 11];
/** Each letter's place in the order in which a signature takes its sharps. */
const SHARPENED = [1, 3, 5, 0, 2, 4, 6];

/** A degree counts lines and spaces from C0. */
function naturalKey(degree: number): number {
  return 12 * (Math.floor(degree / 7) + 1) + SEMITONES[(degree + 7) % 7];
}

function degreeOf(pitch: Element, prefix: string): number {
  const step = textIn(pitch, `${prefix}step`)?.toUpperCase() ?? "";
  const octave = numberIn(pitch, `${prefix}octave`, 0, 9);
  if (step.length !== 1 || !LETTERS.includes(step))
    throw broken(pitch.line, `<${prefix}step> must be a letter from A to G, not ${quote(step)}`);
  if (octave === undefined) throw broken(pitch.line, `<${pitch.name}> has no <${prefix}octave>`);
  return 7 * Math.floor(octave) + LETTERS.indexOf(step);
}

/** Where an unpitched note is drawn, as the key that would be there on a treble staff. */
export function placeOf(unpitched: Element): number {
  return childOf(unpitched, "display-step") ? naturalKey(degreeOf(unpitched, "display-")) : 71;
}

export class Staff {
  private fifths = 0;
  /** By letter, in semitones. */
  private signature = SHARPENED.map(() => 0);
  /** By degree: what has been written in this bar. */
  private readonly accidentals = new Map<number, number>();
  private transposition = 0;
  /** In semitones, if each note is doubled in another octave. */
  doubling = 0;

  /** As in `Measure`. A semitone up is seven fifths. */
  get soundingFifths(): number {
    return ((((this.fifths + 7 * Math.round(this.transposition) + 5) % 12) + 12) % 12) - 5;
  }

  copy(): Staff {
    return Object.assign(new Staff(), this, { accidentals: new Map() });
  }

  startBar(): void {
    this.accidentals.clear();
  }

  setKey(key: Element): void {
    this.fifths = Math.round(looseNumber(textIn(key, "fifths")) ?? 0);
    this.signature = SHARPENED.map((place) => Math.ceil((this.fifths - place) / 7));
    const alters = childrenOf(key, "key-alter");
    for (const [i, { text }] of childrenOf(key, "key-step").entries())
      this.signature[LETTERS.indexOf(text)] = looseNumber(alters[i]?.text) ?? 0;
  }

  setTransposition(transpose: Element): void {
    const double = childOf(transpose, "double");
    this.transposition =
      (numberIn(transpose, "chromatic", -127, 127) ?? 0) + 12 * (numberIn(transpose, "octave-change", -10, 10) ?? 0);
    this.doubling = !double ? 0 : double.attributes.above === "yes" ? 12 : -12;
  }

  /** `alter` alone says how a note sounds, except that some programs give a quarter tone only its accidental. */
  read(
    pitch: Element,
    accidental: string | undefined,
    { above, below }: Notations,
  ): Pick<WrittenNote, "key" | "neighbours"> {
    const degree = degreeOf(pitch, "");
    const drawn = ACCIDENTALS.get(accidental ?? "") ?? 0;
    const alter = numberIn(pitch, "alter", -12, 12) ?? (Number.isInteger(drawn) ? 0 : drawn);
    const key = naturalKey(degree) + alter;
    const distance = (other: number, given: number | undefined): number =>
      naturalKey(other) + (given ?? this.accidentals.get(other) ?? this.signature[(other + 7) % 7]) - key;
    this.accidentals.set(degree, alter);
    const neighbours = [
      Math.min(-1, Math.max(-3, distance(degree - 1, below))),
      Math.max(1, Math.min(3, distance(degree + 1, above))),
    ] as const;
    return { key: key + this.transposition, neighbours };
  }
}
