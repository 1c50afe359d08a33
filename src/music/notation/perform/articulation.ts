/** How long a tone is held, how it is attacked, and whether it is slurred to the next. */
import type { Articulation } from "../written.ts";
import type { Tone } from "./tones.ts";

/** The part of its last written note for which it is held. */
const SHARES: Readonly<Partial<Record<Articulation, number>>> = {
  staccatissimo: 0.3,
  staccato: 0.5,
  spiccato: 0.5,
  "strong-accent": 0.75,
  "detached-legato": 0.8,
};
/** What is added to the dynamic with which it starts. A step from one mark to the next is 0.12. */
const WEIGHTS: Readonly<Partial<Record<Articulation, number>>> = {
  "strong-accent": 0.2,
  accent: 0.14,
  stress: 0.07,
  "soft-accent": 0.05,
  tenuto: 0.02,
  unstress: -0.07,
};
const SFORZANDO = 0.24;
/** In seconds, before the next note: for the tongue or a new bow, the least in which they can, and for a breath. */
const GAPS = { usual: 0.034, least: 0.018, breath: 0.18 };
/** In seconds: the shortest note that speaks, and how long one that is let ring goes on. */
const SHORTEST = 0.06;
const RINGING = 4;
/** In semitones: how far the fingers of one hand reach along a string. */
const HAND = 5;

function closingSigns({ notes, last }: Tone): readonly Articulation[] {
  return last.repetition === undefined
    ? notes[notes.length - 1].articulations.concat(last.chord.notes[0].articulations)
    : [];
}

/** True if the next tone is reached without the tongue, a new bow or a new pluck. */
export function isSlurred(tone: Tone): boolean {
  const { next, last, key, player, techniques } = tone;
  if (!next || next.key === key || next.player !== player || player.isDrums || Math.abs(next.start - last.end) > 1e-3)
    return false;
  if (closingSigns(tone).some((sign) => sign in SHARES || sign === "breath-mark")) return false;
  const isFingered = [...last.leads].some((kind) => kind !== "slur" && kind !== "wavy-line");
  // Over many notes or a leap, a guitar's slur only marks the phrase.
  const isReached = player.kind !== "fretted" || (Math.abs(next.key - key) <= HAND && !next.last.leads.has("slur"));
  return isFingered || (last.leads.has("slur") && isReached && !techniques.includes("pizzicato"));
}

/** In seconds. */
export function endOf(tone: Tone): number {
  const { start, last, next, notes } = tone;
  if (next && isSlurred(tone)) return next.start;
  if (notes[notes.length - 1].tie === "let-ring") return last.end + RINGING;
  const signs = closingSigns(tone);
  const from = Math.max(start, last.start);
  const length = last.end - from;
  const isTenuto = signs.includes("tenuto");
  const marked = Math.min(1, ...signs.map((sign) => SHARES[sign] ?? 1));
  // Dots under a slur or a line are portato.
  const share = isTenuto || last.leads.has("slur") ? Math.max(marked, SHARES["detached-legato"] ?? 1) : marked;
  const usual =
    isTenuto || last.leads.has("slur") ? GAPS.least : Math.max(GAPS.least, Math.min(GAPS.usual, length / 5));
  const gap = Math.min(length / 3, signs.includes("breath-mark") ? GAPS.breath : usual);
  return Math.min(last.end - gap, from + Math.max(SHORTEST, share * length));
}

/** How far above `level` it starts. `peak` is that of a sforzando. */
export function weightOf({ first, notes }: Tone, level: number, peak: number | undefined): number {
  if (first.repetition || first.chord.grace) return 0;
  const signs = new Set([...notes[0].articulations, ...first.chord.notes[0].articulations]);
  const marked = [...signs].reduce((sum, sign) => sum + (WEIGHTS[sign] ?? 0), 0);
  return peak === undefined ? marked : Math.max(marked, SFORZANDO, peak - level);
}
