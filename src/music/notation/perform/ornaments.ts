/** The notes into which a trill, a mordent, a turn or a glissando over keys or valves divides a tone. */
import { checkCount, MOST_NOTES } from "../limits.ts";
import type { Ornament } from "../written.ts";
import { QUICK } from "./graces.ts";
import { Program } from "./players.ts";
import type { Tone } from "./tones.ts";

/** It lasts until the next. */
export type Piece = readonly [start: number, key: number];

/** In notes a second. */
const RATES = { trill: 12, run: 24 };
/** A glissando leaves its note after this part of it, and takes at most so many seconds. */
const GLISSANDO = { stays: 0.35, longest: 1.5 };
/** In semitones. */
const TROMBONE_SLIDE = 6;
const MAJOR = [0, 2, 4, 5, 7, 9, 11];
const HARP = 46;

/** When a tone sets out for the next, if it has a line to it. */
export function departureOf({ start, last, next }: Tone, end: number): number | undefined {
  if (!next || !(last.leads.has("glissando") || last.leads.has("slide"))) return undefined;
  return Math.max(start + GLISSANDO.stays * (end - start), end - GLISSANDO.longest);
}

/** True if the player can move the pitch smoothly that far. */
export function slides({ key, next, player: { kind, program } }: Tone): boolean {
  if (program === Program.trombone) return Math.abs((next?.key ?? key) - key) <= TROMBONE_SLIDE;
  return kind === "bowed" || kind === "voice" || kind === "fretted" || program === Program.timpani;
}

/** A harp runs through the scale of its key, a keyboard over its white keys, and a wind through every semitone. */
function runOf(tone: Tone, from: number, end: number, fifths: number): Piece[] {
  const { key, next = tone, player } = tone;
  const tonic = player.program === HARP ? 7 * fifths : 0;
  const isBlown = player.kind === "woodwind" || player.kind === "brass";
  const keys = Array.from(
    { length: Math.ceil(Math.abs(next.key - key)) - 1 },
    (_, i) => key + Math.sign(next.key - key) * (i + 1),
  ).filter((each) => isBlown || MAJOR.includes((((Math.round(each) - tonic) % 12) + 12) % 12));
  const count = Math.min(keys.length, Math.floor((end - from) * RATES.run * (isBlown ? 1 : 2)));
  return Array.from({ length: count }, (_, i) => [
    from + ((end - from) * i) / count,
    keys[Math.floor(((i + 0.5) * keys.length) / count)],
  ]);
}

function figureOf(
  { start, key, notes: [{ neighbours }] }: Tone,
  end: number,
  { steps, isTrill, isDelayed }: Ornament,
): Piece[] {
  const keyOf = (step: number): number =>
    Math.min(127, Math.max(0, key + (step < 0 ? neighbours[0] : step * neighbours[1])));
  if (isTrill) {
    // It ends on its main note.
    const count = 2 * Math.max(1, Math.round(((end - start) * RATES.trill - 1) / 2)) + 1 + steps[0];
    checkCount(count, MOST_NOTES, "notes in a trill");
    return Array.from({ length: count }, (_, i) => [start + ((end - start) * i) / count, keyOf(steps[i % 2])]);
  }
  const figure = [...(isDelayed ? [0] : []), ...steps, 0];
  const each = Math.min(QUICK, (end - start) / figure.length);
  return figure.map((step, i) => [isDelayed && i ? end - (figure.length - i) * each : start + i * each, keyOf(step)]);
}

/** `fifths` is the key signature. */
export function piecesOf(tone: Tone, end: number, fifths: number): Piece[] {
  const { start, key, first, notes, player } = tone;
  const carried: Ornament | undefined = first.isTrilled ? { steps: [0, 1], isTrill: true } : undefined;
  const ornament = first.repetition === undefined ? (notes[0].ornament ?? carried) : undefined;
  const departure = departureOf(tone, end);
  // On a drum a trill is a roll.
  const isRolled = player.isDrums || player.program === Program.timpani;
  if (ornament) return figureOf(tone, end, ornament).map(([time, each]) => [time, isRolled ? key : each]);
  return [
    [start, key],
    ...(departure === undefined || slides(tone) || player.isDrums ? [] : runOf(tone, departure, end, fifths)),
  ];
}
