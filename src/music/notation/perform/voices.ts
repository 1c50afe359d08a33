/** A part's chords as they follow each other in each voice, with their times and the slurs and lines that join them. */
import type { Technique } from "../../../model/techniques.ts";
import { type Chord, SAME_PLACE, type SpanEnd, type WrittenPart } from "../written.ts";
import type { Clock } from "./clock.ts";
import type { PlayedBar } from "./form.ts";

/** One time that a chord is played. */
export interface Stroke {
  readonly chord: Chord;
  readonly bar: PlayedBar;
  /** In quarter notes, and in seconds. */
  readonly at: number;
  readonly until: number;
  start: number;
  end: number;
  /** What leads from it to the next of its voice. */
  readonly leads: Set<SpanEnd["kind"]>;
  next?: Stroke;
  /** True if a wavy line carries a trill on over it. */
  isTrilled?: boolean;
  /** For one of those into which a tremolo is divided: which, from 0. */
  readonly repetition?: number;
  technique?: Technique;
}

/** The most chords under one line. */
const LONGEST_SPAN = 1000;

function cover(kind: SpanEnd["kind"], from: Stroke, to: Stroke): void {
  const isTrill = kind === "wavy-line" && from.chord.notes.some(({ ornament }) => ornament?.isTrill);
  const isOwn = from.chord.voice === to.chord.voice;
  for (
    let [stroke, count]: [Stroke | undefined, number] = [from, 0];
    stroke && count < LONGEST_SPAN;
    stroke = stroke.next, count++
  ) {
    if (isTrill && !stroke.chord.grace) stroke.isTrilled = true;
    if (stroke === to || (!isOwn && stroke.at > to.at - SAME_PLACE)) return;
    stroke.leads.add(kind);
  }
}

/** A line that never ends reaches the next note. One may end in another voice, as it does across a piano's staves. */
function joinSpans(strokes: readonly Stroke[]): void {
  const open = new Map<string, Map<string, Stroke>>();
  for (const stroke of strokes) {
    const { voice, notes } = stroke.chord;
    const ends = notes.flatMap(({ spans }) => spans);
    // A wavy line may start and stop on one note.
    const wavy = ends.filter(({ kind }) => kind === "wavy-line");
    const isWithin = (kind: string): boolean => kind === "wavy-line" && wavy[0].starts && !wavy[wavy.length - 1].starts;
    for (const { kind, id, starts } of ends.toSorted((a, b) => +a.starts - +b.starts)) {
      const begun = open.get(kind + id) ?? new Map<string, Stroke>();
      const owner = begun.has(voice) ? voice : [...begun.keys()].at(-1);
      open.set(kind + id, begun);
      if (isWithin(kind)) begun.delete(voice);
      else if (starts) {
        begun.set(voice, stroke);
        stroke.leads.add(kind);
      } else if (owner !== undefined) {
        cover(kind, begun.get(owner) as Stroke, stroke);
        begun.delete(owner);
      }
    }
  }
}

export function link(voice: readonly Stroke[]): void {
  for (const [i, stroke] of voice.entries()) stroke.next = voice[i + 1];
}

export function voicesOf({ measures }: WrittenPart, bars: readonly PlayedBar[], clock: Clock): Stroke[][] {
  const strokes = bars.flatMap((bar) =>
    (measures[bar.written.index]?.chords ?? [])
      .filter(({ times }) => times?.includes(bar.visit) ?? true)
      .toSorted((a, b) => (Math.abs(a.at - b.at) > SAME_PLACE ? a.at - b.at : 0))
      .map((chord): Stroke => {
        const [at, until] = [chord.at, chord.at + chord.length].map(
          (place) => bar.start + Math.min(place, bar.written.length),
        );
        const [start, end] = [clock.startOf(clock.swung(at, bar)), clock.endOf(clock.swung(until, bar))];
        return { chord, bar, at, until, start, end, leads: new Set() };
      }),
  );
  const voices = new Map<string, Stroke[]>();
  for (const stroke of strokes)
    if (!voices.get(stroke.chord.voice)?.push(stroke)) voices.set(stroke.chord.voice, [stroke]);
  for (const voice of voices.values()) link(voice);
  joinSpans(strokes);
  return [...voices.values()];
}
