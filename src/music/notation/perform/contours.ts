/** How a tone's dynamic and pitch move while it sounds. These curves are over seconds. */
import type { NoteMarks } from "../../midi/sequence.ts";
import type { Articulation } from "../written.ts";
import { weightOf } from "./articulation.ts";
import type { Clock } from "./clock.ts";
import { Curve } from "./curve.ts";
import type { Loudness } from "./loudness.ts";
import { departureOf, slides } from "./ornaments.ts";
import type { Tone } from "./tones.ts";

/** In seconds: an accent holds and then falls back, a new dynamic comes within a note, and a finger bends a string. */
const ACCENT = { holds: 0.07, over: 0.28 };
const SUDDEN = 0.06;
const BENDING = 0.14;
/** In semitones: where a note comes from, and where it goes. */
const APPROACHES: Readonly<Partial<Record<Articulation, number>>> = { scoop: -1.5, plop: 2 };
const PARTINGS: Readonly<Partial<Record<Articulation, number>>> = { doit: 2, falloff: -3 };

export type Shape = Readonly<Record<"level" | "accent" | "bend", Curve>>;

function levelOf({ start, first, last, notes }: Tone, { curve }: Loudness, clock: Clock): Curve {
  const usual = curve.valueAt(first.at);
  const level = new Curve(notes[0].dynamic ?? usual, start);
  const own = level.valueAt(start) - usual;
  if (last.until <= first.at) return level;
  let [time, place] = [start, first.at];
  for (const [at, value] of [...curve.within(first.at, last.until), [last.until, curve.valueBefore(last.until)]]) {
    if (at === place && value + own === level.valueAt(time)) continue;
    level.ramp(time, (time = Math.max(time + (at === place ? SUDDEN : 0), clock.endOf(at))), value + own);
    place = at;
  }
  return level;
}

function bendOf(tone: Tone, end: number): Curve {
  const { start, key, next, notes } = tone;
  const bends = notes.flatMap((note) => note.bends);
  const [approach] = notes[0].articulations.flatMap((sign) => APPROACHES[sign] ?? []);
  const [parting] = notes[notes.length - 1].articulations.flatMap((sign) => PARTINGS[sign] ?? []);
  const bend = new Curve(bends[0]?.kind === "before" ? bends[0].semitones : (approach ?? 0), start);
  const share = (end - start) / Math.max(1, bends.length);
  const quick = Math.min(BENDING, share / 2);
  if (approach) bend.ramp(start, start + quick, 0);
  for (const [i, { semitones, kind }] of bends.entries()) {
    const from = start + i * share + quick / 2;
    const released = semitones < 0 ? Math.max(0, bend.valueAt(from) + semitones) : 0;
    if (kind !== "before") bend.ramp(from, from + quick, kind === "release" ? released : semitones);
  }
  const departure = departureOf(tone, end);
  if (next && departure !== undefined && slides(tone)) bend.ramp(departure, end, next.key - key);
  else if (parting) bend.ramp(Math.max(end - 2 * BENDING, (start + end) / 2), end, parting);
  return bend;
}

export function shapeOf(tone: Tone, end: number, loudness: Loudness, clock: Clock): Shape {
  const { start, first } = tone;
  const level = levelOf(tone, loudness, clock);
  const weight = weightOf(tone, level.valueAt(start), loudness.peakAt(first.at));
  return {
    level,
    accent: new Curve(weight, start).ramp(start + ACCENT.holds, start + ACCENT.over, 0),
    bend: bendOf(tone, end),
  };
}

export function dynamicAt({ level, accent }: Shape, time: number): number {
  return Math.min(1, Math.max(1 / 127, level.valueAt(time) + accent.valueAt(time)));
}

/** Nothing if it stands still between those times. */
export function contourOf(shape: Shape, from: number, to: number): NoteMarks["contour"] {
  const corners = Object.values(shape).flatMap((curve) => curve.within(from, to).map(([time]) => time));
  const times = [from, ...new Set(corners.toSorted((a, b) => a - b)), to];
  const points = times.map((time) => [time - from, dynamicAt(shape, time), shape.bend.valueAt(time)] as const);
  return points.some(([, dynamic, semitones]) => semitones || Math.abs(dynamic - points[0][1]) > 1e-3)
    ? points
    : undefined;
}
