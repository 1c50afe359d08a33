/** A short phrase for each instrument, so that it can be heard with no keyboard. */
import type { Instrument } from "windwire";

/** In beats. Overlapping notes slur while the legato pedal is down. */
export interface Cue {
  readonly beat: number;
  readonly message?: readonly number[];
  readonly articulation?: string;
}

/** Notes are semitones from the phrase's root, then beats and velocity. "+" joins a chord, "~" slurs to the next, "." is short, and "_" rings on. */
const TUNES = {
  bowed:
    "7~/1/70 12~/.5/80 15~/.5/92 14/1.5/100 11/.5/80 12/2/72 r/.5 spiccato 0./.25/90 3./.25/80 7./.25/85 12./.25/100 7./.25/85 3./.25/80 pizzicato 0/.75/105 7/.5/95 3/.5/90 r/.25 tremolo 12/1.5/85 normal 0/2/90",
  wind: "0~/.5/70 4~/.25/76 7~/.25/84 12/1.5/100 11~/.25/88 9/.25/82 7./.5/86 9./.5/92 5~/.33/80 4~/.33/76 2/.34/72 flutter 7/1/100 normal 4~/.5/70 2/.5/62 0/2/56",
  brass:
    "0./.33/95 0./.33/88 0./.34/92 7/1/112 4./.5/90 7./.5/98 12/1.5/120 r/.25 9~/.75/70 7~/.5/64 5/.5/60 flutter 7/1/105 normal 0/2/84",
  fretted:
    "-5_/.5/92 2_/.5/70 7_/.5/78 11_/.5/86 12~/.25/90 14~/.25/80 12/.5/76 11_/.5/74 7_/.5/68 -3_/.5/88 4_/.5/72 9_/.5/76 12_/.5/84 harmonic 14_/.75/100 19_/.75/100 normal -5+2+7+11/3/96",
  keys: "-12_+4_/.5/78 -5_/.5/56 0_+7_/.5/70 12_/.5/84 -7_+14_/.75/96 12_/.25/76 0_+9_/1/74 -5_+7_/.5/80 2_+11_/.5/72 5_+14_/.5/84 17_/.5/100 -12+-5+4+16/3/92",
  mallets:
    "0/.25/90 7/.25/70 12/.25/80 7/.25/66 2/.25/88 9/.25/70 14/.25/84 9/.25/68 4+16/.5/108 12/.25/70 9/.25/76 7+11/.5/90 r/.5 0+12/2/100 bow rubbed 7/4/100",
  organ: "-12+0+4+7/1/80 -7+0+5+9/1/80 -10+2+5+11/.5/80 12/.25/80 14/.25/80 -5+2+7+11/1/80 -12+0+4+7+12/3/80",
  timpani:
    "0/.5/110 -5/.5/90 0/.5/100 r/.5 -5/.125/40 -5/.125/45 -5/.125/50 -5/.125/58 -5/.125/66 -5/.125/76 -5/.125/88 -5/.125/100 0/3/120",
  kit: "36+49/.5/110 42/.5/60 38+42/.5/105 42/.25/64 36/.25/88 36+42/.5/100 46/.5/84 38+44/.5/110 42/.25/60 38/.25/44 36+51/.5/100 51/.25/66 51/.25/76 38+53/.5/105 50/.25/96 48/.25/90 45/.25/100 45/.25/88 41/.5/112 36+57/3/118",
};
const BY_FAMILY: Readonly<Record<string, keyof typeof TUNES>> = {
  bowed: "bowed",
  brass: "brass",
  plucked: "fretted",
  struck: "keys",
  bars: "mallets",
  bells: "mallets",
  drums: "timpani",
  organ: "organ",
  "free reed": "organ",
};
const BY_ID: Readonly<Record<string, keyof typeof TUNES>> = {
  kit: "kit",
  drum: "timpani",
  harp: "keys",
  harpsichord: "keys",
  clavinet: "keys",
  "electric-piano": "keys",
};
/** The semitones by which a tune's root lies below the middle of the range. */
const BELOW_MIDDLE = 7;
const LEGATO = 68;

export function phraseOf({ id, family, range: [low, high], params, excitation }: Instrument): Cue[] {
  const tune = BY_ID[id] ?? BY_FAMILY[family] ?? (excitation === "sustained" ? "wind" : "fretted");
  const root = tune === "kit" ? 0 : Math.round((low + high) / 2) - (tune === "timpani" ? 0 : BELOW_MIDDLE);
  const ways = params.articulation?.choices ?? [];
  const cues: Cue[] = [];
  let [beat, isPlayable] = [0, true];
  for (const word of TUNES[tune].split(" ")) {
    const [notes, length, velocity] = word.split("/");
    if (!length) {
      // Friction has two names, and the note after them is left out on a bar that has neither.
      isPlayable =
        ways.includes(word) || !["bow", "rubbed"].includes(word) || (word === "rubbed" && ways.includes("bow"));
      if (ways.includes(word)) cues.push({ beat, articulation: word });
      continue;
    }
    if (!isPlayable) continue;
    for (const note of notes === "r" ? [] : notes.split("+")) {
      const key = root + Number.parseInt(note, 10);
      const held =
        { "~": Number(length) + 0.1, ".": 0.55 * Number(length), _: 1.9 }[note.at(-1) ?? ""] ?? 0.93 * Number(length);
      if (note.endsWith("~"))
        cues.push(
          { beat: beat + Number(length) - 0.03, message: [0xb0, LEGATO, 127] },
          { beat: beat + Number(length) + 0.15, message: [0xb0, LEGATO, 0] },
        );
      cues.push({ beat, message: [0x90, key, Number(velocity)] }, { beat: beat + held, message: [0x80, key, 0] });
    }
    beat += Number(length);
  }
  return cues.toSorted((a, b) => a.beat - b.beat);
}
