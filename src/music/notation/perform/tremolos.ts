/** Slashes on a stem: notes that are repeated in time, two that alternate, or a bow's shake, a flutter or a roll. */
import { checkCount, MOST_NOTES } from "../limits.ts";
import type { Notations } from "../written.ts";
import type { Kind } from "./sounds.ts";
import { link, type Stroke } from "./voices.ts";

/** In notes a second: an unmeasured roll, and the fastest that is played in time. */
const RATES = { roll: 13, fastest: 16 };

const tremoloOf = (stroke: Stroke | undefined): Notations["tremolo"] =>
  stroke?.chord.notes.find(({ tremolo }) => tremolo)?.tremolo;

/** How many notes the slashes ask for, or nothing if they are unmeasured. Beams and flags count with them. */
function measured({ chord: { value } }: Stroke, beams: number, seconds: number): number | undefined {
  const all = beams + Math.max(0, Math.ceil(-Math.log2(value) - 1e-6));
  const count = Math.max(2, Math.round(value * 2 ** all));
  return !beams || beams >= 3 || !(count / seconds <= RATES.fastest) ? undefined : count;
}

/** The strokes take turns, for as long as all of them are written. */
function divided(strokes: readonly Stroke[], count: number): Stroke[] {
  const [first, last] = [strokes[0], strokes[strokes.length - 1]];
  const along = (from: number, to: number, i: number): number => from + ((to - from) * i) / count;
  return Array.from({ length: count }, (_, i) => ({
    ...strokes[i % strokes.length],
    at: along(first.at, last.until, i),
    until: along(first.at, last.until, i + 1),
    start: along(first.start, last.end, i),
    end: along(first.start, last.end, i + 1),
    leads: new Set(strokes.length > 1 && i < count - 1 ? ["slur" as const] : []),
    repetition: i,
  }));
}

/** `kindAt` says who plays a stroke. */
export function withTremolos(voice: readonly Stroke[], kindAt: (stroke: Stroke) => Kind): Stroke[] {
  const played: Stroke[] = [];
  for (let i = 0; i < voice.length; i++) {
    const [stroke, tremolo] = [voice[i], tremoloOf(voice[i])];
    const strokes =
      tremolo?.kind === "start" && tremoloOf(voice[i + 1])?.kind === "stop" ? [stroke, voice[++i]] : [stroke];
    const seconds = voice[i].end - stroke.start;
    const count = tremolo && measured(stroke, tremolo.beams, seconds);
    if (tremolo && !count && strokes.length === 1) {
      const kind = kindAt(stroke);
      stroke.technique = kind === "bowed" ? "tremolo" : kind === "woodwind" || kind === "brass" ? "flutter" : undefined;
    }
    if (!tremolo || stroke.technique || stroke.chord.grace) played.push(...strokes);
    else {
      const needed = strokes.length * Math.max(1, Math.round((count ?? seconds * RATES.roll) / strokes.length));
      checkCount(played.length + needed * stroke.chord.notes.length, MOST_NOTES, "notes with its tremolos");
      for (const each of divided(strokes, needed)) played.push(each);
    }
  }
  link(played);
  return played;
}
