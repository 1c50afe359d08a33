/** The notes that are heard: tied ones made one, each at its sounding key, and knowing which it leads to. */
import type { Technique } from "../../../model/techniques.ts";
import { SAME_PLACE, type WrittenNote } from "../written.ts";
import type { Desk } from "./desk.ts";
import { type Pitched, withHarmonics } from "./harmonics.ts";
import type { Player } from "./players.ts";
import { drumAt } from "./sounds.ts";
import type { Stroke } from "./voices.ts";

export interface Tone {
  readonly key: number;
  readonly player: Player;
  readonly techniques: readonly Technique[];
  /** The notes that are tied into it, and the strokes of the first and the last. */
  readonly notes: WrittenNote[];
  readonly first: Stroke;
  last: Stroke;
  /** In seconds. */
  start: number;
  /** The tone that a slur or a line leads to. */
  next?: Tone;
}

/** In quarter notes: what rounding may leave between two notes that follow each other. */
const ADJOINING = 0.03;
/** In seconds: from note to note of an arpeggio. It takes at most this part of its chord. */
const ROLL = { seconds: 0.045, share: 0.6 };
/** The most notes of a chord that are slurred to those of the next. */
const MOST_SLURRED = 16;
const DRUMMER = { program: 0, isDrums: true, kind: "drums", isGuessed: false } as const;

function soundedIn(stroke: Stroke, desk: Desk): { note: WrittenNote; key: number; player: Player }[] {
  const pitched = stroke.chord.notes.filter((note): note is Pitched => note.key !== undefined);
  return withHarmonics(pitched, desk.playerOf(stroke)).flatMap((note) => {
    const named = desk.playerOf(stroke, note);
    const player: Player = note.isUnpitched && named.isGuessed ? DRUMMER : named;
    const key = player.isDrums ? (player.drum ?? drumAt(note.key, note.head)) : note.key;
    if (player.isGuessed) desk.passOver(stroke.bar)("a part's unknown instrument, for which the piano plays");
    if (note.isUnpitched && !player.isDrums) desk.passOver(stroke.bar)("unpitched notes on a pitched instrument");
    else if (key < 0 || key > 127) desk.passOver(stroke.bar)("notes beyond the 128 keys of MIDI");
    else return { note, key, player };
    return [];
  });
}

/** A tie whose end is missing still reaches the same note next to it, unless a repeat has come between. */
function isTied({ last, notes }: Tone, stroke: Stroke, note: WrittenNote): boolean {
  const isNext = stroke.bar === last.bar || stroke.bar.written.index === last.bar.written.index + 1;
  const isPlain =
    stroke.repetition === undefined && !(note.ornament && !notes[0].ornament) && stroke.technique === last.technique;
  return last !== stroke && Math.abs(stroke.at - last.until) < ADJOINING && (!!note.endsTie || isNext) && isPlain;
}

/** Each takes the nearest in pitch that is left. */
function pair(from: readonly Tone[], to: readonly Tone[]): void {
  const pairs = from
    .slice(0, MOST_SLURRED)
    .flatMap((a) => to.slice(0, MOST_SLURRED).map((b) => ({ a, b, distance: Math.abs(a.key - b.key) })));
  const inParallel = from.length === to.length;
  const taken = new Set<Tone>();
  for (const { a, b } of pairs.toSorted((x, y) => x.distance - y.distance)) {
    if (a.next || taken.has(b) || (inParallel && from.indexOf(a) !== to.indexOf(b))) continue;
    a.next = b;
    taken.add(b);
  }
}

/** All that have the sign at one place are one arpeggio, across the staves. */
function roll(tones: readonly Tone[]): void {
  const rolled = tones.filter(({ first }) => !first.repetition && first.chord.notes.some(({ arpeggio }) => arpeggio));
  for (let from = 0, to = 0; from < rolled.length; from = to) {
    while (rolled[to]?.first.at < rolled[from].first.at + SAME_PLACE) to++;
    const chord = rolled.slice(from, to);
    const direction = chord.some(({ notes }) => notes[0].arpeggio === "down") ? -1 : 1;
    const step = chord.reduce(
      (least, { start, last }) => Math.min(least, (ROLL.share * (last.end - start)) / chord.length),
      ROLL.seconds,
    );
    for (const [i, tone] of chord.toSorted((a, b) => direction * (a.key - b.key)).entries()) tone.start += i * step;
  }
}

export function tonesOf(voices: readonly (readonly Stroke[])[], desk: Desk): Tone[] {
  const strokes = voices.flat().toSorted((a, b) => (Math.abs(a.at - b.at) > SAME_PLACE ? a.at - b.at : 0));
  const tones: Tone[] = [];
  const byStroke = new Map<Stroke, Tone[]>();
  /** By key: the latest tones with a tie that has yet to end. */
  const tying = new Map<number, Tone[]>();
  for (const stroke of strokes) {
    const own = soundedIn(stroke, desk).map(({ note, key, player }) => {
      const open = tying.get(key) ?? [];
      const waiting = open.filter((tone) => isTied(tone, stroke, note));
      const tied =
        waiting.find(({ last }) => last.chord.voice === stroke.chord.voice) ?? (note.endsTie ? waiting[0] : undefined);
      const tone = tied ?? {
        key,
        player,
        techniques: desk.techniquesOf(stroke, note, player),
        notes: [],
        first: stroke,
        last: stroke,
        start: stroke.start,
      };
      tone.notes.push(note);
      tone.last = stroke;
      if (!tied) tones.push(tone);
      const starts = note.tie === "start" && stroke.repetition === undefined;
      tying.set(key, [...open.filter((other) => other !== tone).slice(-3), ...(starts ? [tone] : [])]);
      return tone;
    });
    byStroke.set(
      stroke,
      own.toSorted((a, b) => a.key - b.key),
    );
  }
  for (const [stroke, own] of byStroke) {
    const { next, leads, until } = stroke;
    if (!next || !leads.size || Math.abs(next.at - until) > ADJOINING) continue;
    pair(
      own.filter(({ last }) => last === stroke),
      (byStroke.get(next) ?? []).filter(({ first }) => first === next),
    );
  }
  roll(tones);
  return tones;
}
