/** One part, from its written bars to the notes that are played. */
import type { NoteMarks } from "../../midi/sequence.ts";
import { checkCount, MOST_NOTES } from "../limits.ts";
import type { WrittenPart } from "../written.ts";
import { endOf, isSlurred } from "./articulation.ts";
import type { Clock } from "./clock.ts";
import { contourOf, dynamicAt, shapeOf } from "./contours.ts";
import type { Desk } from "./desk.ts";
import type { PlayedBar } from "./form.ts";
import { placeGraces } from "./graces.ts";
import { piecesOf } from "./ornaments.ts";
import type { Player } from "./players.ts";
import { type Tone, tonesOf } from "./tones.ts";
import { withTremolos } from "./tremolos.ts";
import { voicesOf } from "./voices.ts";

export interface PlayedNote {
  /** In seconds. */
  readonly start: number;
  readonly end: number;
  readonly key: number;
  readonly dynamic: number;
  readonly player: Player;
  readonly marks: { -readonly [Name in keyof NoteMarks]: NoteMarks[Name] };
}

/** In seconds: a note that is shorter is no note. */
const INSTANT = 1e-3;

function slur(from: PlayedNote | undefined, to: PlayedNote | undefined): void {
  if (!from || !to || from.key === to.key) return;
  from.marks.slurTo = to.key;
  to.marks.slurFrom = from.key;
}

function notesIn(tone: Tone, { measures }: WrittenPart, desk: Desk, clock: Clock): PlayedNote[] {
  const { first, player, techniques, notes } = tone;
  const end = endOf(tone);
  if (end - tone.start < INSTANT) return [];
  const shape = shapeOf(tone, end, desk.loudnessOf(first), clock);
  const pieces = piecesOf(tone, end, measures[first.bar.written.index].fifths);
  return pieces.map(([start, key], i) => {
    const until = pieces[i + 1]?.[0] ?? end;
    const contour = contourOf(shape, start, until);
    const marks = {
      bar: first.bar.written.number,
      ...(techniques.length && { techniques }),
      ...(notes[0].string && { string: notes[0].string }),
      ...(contour && { contour }),
    };
    return { start, end: until, key, dynamic: dynamicAt(shape, start), player, marks };
  });
}

/** Two voices in unison, or a staff and its tablature, are one note. */
function withoutUnisons(notes: readonly PlayedNote[]): PlayedNote[] {
  const kept = new Map<string, PlayedNote>();
  for (const note of notes) {
    const name = `${Math.round(note.start / INSTANT)} ${note.key} ${note.player.program} ${note.player.isDrums}`;
    const other = kept.get(name) ?? note;
    const [shorter, longer] = other.end < note.end ? [other, note] : [note, other];
    kept.set(
      name,
      other === note ? note : { ...longer, marks: { ...shorter.marks, slurTo: undefined, ...longer.marks } },
    );
  }
  return [...kept.values()].toSorted((a, b) => a.start - b.start);
}

export function playedNotes(part: WrittenPart, bars: readonly PlayedBar[], desk: Desk, clock: Clock): PlayedNote[] {
  const voices = voicesOf(part, bars, clock).map((voice) => {
    placeGraces(voice, clock);
    return withTremolos(voice, (stroke) => desk.playerOf(stroke).kind);
  });
  const played = new Map<Tone, PlayedNote[]>();
  let count = 0;
  for (const tone of tonesOf(voices, desk)) {
    const notes = notesIn(tone, part, desk, clock);
    checkCount((count += notes.length), MOST_NOTES, "notes with its ornaments");
    played.set(tone, notes);
  }
  for (const [tone, notes] of played) {
    for (const [i, note] of notes.entries()) slur(note, notes[i + 1]);
    if (tone.next && isSlurred(tone)) slur(notes.at(-1), played.get(tone.next)?.[0]);
  }
  return withoutUnisons([...played.values()].flat());
}
