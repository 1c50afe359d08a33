/** What a note's spectrum says of the thing that made it: its pitch, and whether its partials are a string's or a bar's. */
import { Spectrum } from "../../base/spectrum.ts";
import { median, refuse, slopeOf, type Sound, type Take } from "./take.ts";

export interface Line {
  readonly frequency: number;
  readonly power: number;
}

export interface Series {
  /** Of the first partial, in Hz, whether or not that is heard. */
  readonly pitch: number;
  /** The inharmonicity B. */
  readonly stiffness: number;
  /** The lines that are in it, by their number from 1. */
  readonly members: ReadonlyMap<number, Line>;
}

/** In Hz. */
export const TOP = 10000;
const LOWEST = 24;
/** A line is this many times the power round it, and at least this part of the strongest. */
const LINE = { standing: 30, faintest: 1e-5, most: 60 };
/** Over the first, of free and undercut bars and of tines. */
const BAR_MODES = [2.756, 3, 4, 5.404, 6.267, 6.9, 8.933, 10];
const MAINS = [50, 60, 100, 120, 150, 180];

export function spectrumOf({ samples, sampleRate }: Sound, from: number, to: number): Spectrum {
  return new Spectrum(samples.subarray(Math.round(from * sampleRate), Math.round(to * sampleRate)), sampleRate);
}

/** The seconds of a note in which its partials are clearest. */
export function steadyOf({ samples, sampleRate, isHeld, strong }: Take): [number, number] {
  const length = samples.length / sampleRate;
  return isHeld
    ? [Math.min(0.5, 0.25 * strong), Math.min(1.5, 0.9 * strong)]
    : [0.01, Math.min(length, 1.2, Math.max(0.15, 1.5 * strong))];
}

/** The loudest first. Vibrato spreads a held note's partials, so each is all that lies near its peak. */
export function linesOf(take: Take): { lines: Line[]; tonal: number } {
  const spectrum = spectrumOf(take, ...steadyOf(take));
  const { power, step, lobe } = spectrum;
  const hum = take.before.length > 0.1 * take.sampleRate ? new Spectrum(take.before, take.sampleRate) : undefined;
  const top = Math.min(1.6 * TOP, 0.47 * take.sampleRate);
  const bins = [...power.keys()]
    .filter((k) => k * step > LOWEST && k * step < top && power[k] > power[k - 1] && power[k] >= power[k + 1])
    .toSorted((a, b) => power[b] - power[a]);
  const widest = Math.max(take.isHeld ? 40 : 25, take.isHeld ? 0.12 * bins[0] * step : 0);
  const widthAt = (frequency: number): number =>
    Math.max(1.2 * lobe, Math.min(widest, (take.isHeld ? 0.025 : 0.006) * frequency));
  const lines: Line[] = [];
  let noise = 0;
  for (const k of bins) {
    if (lines.length >= LINE.most || power[k] < power[bins[0]] * LINE.faintest) break;
    const [at, width] = [k * step, widthAt(k * step)];
    if (lines.some(({ frequency }) => Math.abs(frequency - at) < 2 * width)) continue;
    const reach = Math.ceil(Math.max(8 * width, 0.06 * at) / step);
    const round = power.subarray(Math.max(1, k - reach), k + reach).toSorted();
    if (power[k] < LINE.standing * round[Math.floor(0.3 * round.length)] * 2) continue;
    let [total, moment] = [0, 0];
    for (let i = Math.max(1, Math.ceil((at - width) / step)); i * step < at + width && i < power.length; i++)
      [total, moment] = [total + power[i], moment + power[i] * i * step];
    const isMains = MAINS.some((mains) => Math.abs(at - mains) < 0.3 + lobe / 8) && total < (lines[0]?.power ?? 0) / 30;
    const isHum = hum ? hum.band(at - width - hum.lobe, at + width + hum.lobe) > total / 4 : isMains;
    if (isHum) noise += total;
    else lines.push({ frequency: moment / total, power: total });
  }
  return {
    lines: lines.toSorted((a, b) => b.power - a.power),
    tonal: lines.reduce((total, line) => total + line.power, 0) / (spectrum.band(LOWEST, top) - noise + 1e-30),
  };
}

/** Follows the partials up from a guess, by the stiff string's law: f(k)² / k² is a straight line in k². */
export function seriesFrom(lines: readonly Line[], guess: number, isStiff: boolean): Series {
  const members = new Map<number, Line>();
  let [square, slope] = [guess ** 2, 0];
  for (let k = 1; k <= 48; k++) {
    const expected = k * Math.sqrt(square + slope * k * k);
    const reach = Math.min(0.16 * guess, (members.size < 3 && isStiff ? 0.02 : 0.011) * expected + 1);
    const line = lines.find(({ frequency }) => Math.abs(frequency - expected) < reach);
    if (!line) continue;
    members.set(k, line);
    const points = [...members].map(([n, { frequency, power }]) => ({
      x: n * n,
      y: (frequency / n) ** 2,
      weight: power ** 0.2 * Math.min(n, 6),
    }));
    const mean = (read: (point: (typeof points)[number]) => number): number =>
      points.reduce((total, point) => total + point.weight * read(point), 0) /
      points.reduce((total, { weight }) => total + weight, 0);
    const [x, y] = [mean((point) => point.x), mean((point) => point.y)];
    const most = y * Math.min(0.03, 2e-3 * Math.max(0.3, (guess / 400) ** 1.6));
    slope =
      isStiff && points.length > 1
        ? Math.min(most, Math.max(0, mean((point) => (point.x - x) * point.y) / mean((point) => (point.x - x) ** 2)))
        : 0;
    square = y - slope * x;
  }
  return { pitch: Math.sqrt(square + slope), stiffness: slope / square, members };
}

/** The part of the lines' amplitudes that are in a series. */
export function shareOf({ members }: Series, lines: readonly Line[]): number {
  const amplitudes = (some: Iterable<Line>): number => [...some].reduce((total, { power }) => total + power ** 0.6, 0);
  return amplitudes(members.values()) / amplitudes(lines);
}

/** The part of its lowest partials that a series lacks. A pipe may lack even ones, and a string one in every few. */
function gapsIn({ members }: Series): number {
  const powers = [...members.values()].map(({ power }) => power);
  const loudest = Math.max(...powers);
  const last = Math.min(12, Math.max(...[...members].map(([k, { power }]) => (power > loudest / 30 ? k : 1))));
  const weights = Array.from({ length: last }, (_, i) => (i % 2 ? 0.4 : 1) as number);
  const lacking = weights.filter((_, i) => (members.get(i + 1)?.power ?? 0) < loudest * (i ? 1e-3 : 1e-4));
  return lacking.reduce((a, b) => a + b, 0) / weights.reduce((a, b) => a + b);
}

/** The series that explains most, with the fewest gaps. */
function bestSeries(lines: readonly Line[], isStiff: boolean): Series {
  const guesses = lines
    .slice(0, 8)
    .flatMap(({ frequency }) => Array.from({ length: 10 }, (_, k) => frequency / (k + 1)))
    .filter((guess) => guess > LOWEST && guess < TOP / 2);
  const all = guesses.map((guess) => seriesFrom(lines, guess, isStiff)).filter(({ members }) => members.size);
  const scores = all.map((series) => shareOf(series, lines) - 0.55 * gapsIn(series) + 0.012 * Math.log2(series.pitch));
  return all[scores.indexOf(Math.max(...scores))] ?? refuse(`it has no pitch from ${LOWEST} to ${TOP / 2} Hz`);
}

/** A low partial may be split in two, as on a steel pan or an ill-tuned unison, and its twin is no other note or mode. */
function withoutTwins({ members }: Series, lines: readonly Line[]): Line[] {
  const own = new Set(members.values());
  const isTwin = ({ frequency }: Line): boolean =>
    [...members].some(([k, member]) => k <= 6 && Math.abs(frequency / member.frequency - 1) < 0.02);
  return lines.filter((line, i) => !i || own.has(line) || !isTwin(line));
}

/** Several notes either leave a second series over, or make one whose own first, fifth and seventh partials are missing. */
function isChord(series: Series, lines: readonly Line[], isStiff: boolean): boolean {
  const level = (k: number): number => (series.members.get(k)?.power ?? 0) / lines[0].power;
  const has = (...ks: number[]): boolean => ks.every((k) => level(k) > 2e-3);
  const lacks = (...ks: number[]): boolean => ks.every((k) => level(k) < 3e-4);
  if ((lacks(1, 2, 3) && has(4)) || (lacks(1, 5, 7) && has(2, 3, 4, 6)) || (lacks(1, 2, 7) && has(3, 4, 6)))
    return true;
  const members = new Set(series.members.values());
  const rest = lines.filter((line) => !members.has(line));
  const loud = rest.filter(({ power }) => power > lines[0].power / 25);
  const isNote = (first: Line): boolean =>
    [2, 3, 4].filter((k) => seriesFrom(lines, first.frequency, isStiff).members.has(k)).length > 2 ||
    (!isStiff && Math.abs(Math.log2(first.frequency / series.pitch)) < 2);
  const isWithinOctave =
    loud.filter(
      ({ frequency, power }) => power > lines[0].power / 5 && Math.abs(Math.log2(frequency / lines[0].frequency)) < 0.7,
    ).length > 1;
  return (series.members.size > 2 && loud.some(isNote)) || (!isStiff && loud.some(isNote)) || isWithinOctave;
}

export interface Pitched {
  readonly series: Series;
  readonly lines: readonly Line[];
  /** True if a string or a bore could have made its lines, and true if they are few enough for a bar. */
  readonly isHarmonic: boolean;
  readonly isSparse: boolean;
}

/** `near` is in Hz, if the key is known. */
export function pitchOf(lines: readonly Line[], isHeld: boolean, near?: number): Pitched {
  const nearest = (wanted: number): number =>
    lines.find(({ frequency }) => Math.abs(Math.log2(frequency / wanted)) < 0.06)?.frequency ??
    lines.flatMap(({ frequency }) => {
      const k = Math.round(frequency / wanted);
      return k > 0 && Math.abs(Math.log2(frequency / k / wanted)) < 0.06 ? frequency / k : [];
    })[0] ??
    refuse("it has no partial near the key that was given");
  const series = near ? seriesFrom(lines, nearest(near), !isHeld) : bestSeries(lines, !isHeld);
  const single = withoutTwins(series, lines);
  if (!near && isChord(series, single, !isHeld)) refuse("it sounds like a chord: give one note, or its key");
  const loud = lines.filter(({ power }) => power > lines[0].power / 3000);
  const isHarmonic = isHeld || (shareOf(series, single) > 0.8 && gapsIn(series) < 0.5);
  if (isHarmonic) return { series, lines, isHarmonic, isSparse: !isHeld && loud.length <= 8 && series.members.has(1) };
  // A faint line below the loudest may be only the case or the room, unless the loudest is where a bar's upper mode would be.
  const isFirstMode = ({ frequency, power }: Line): boolean =>
    power > lines[0].power / 8 ||
    (power > lines[0].power / 150 &&
      BAR_MODES.some((ratio) => Math.abs(lines[0].frequency / frequency / ratio - 1) < 0.05));
  const lowest = Math.min(...lines.filter(isFirstMode).map(({ frequency }) => frequency));
  return { series: { ...series, pitch: near ? nearest(near) : lowest }, lines, isHarmonic, isSparse: true };
}

/** The dB that a line has at the start of a free note, and the dB a second by which it falls. */
export function courseOf(sound: Sound, frequency: number, apart: number): { level: number; fall: number } {
  const { samples, sampleRate } = sound;
  const span = Math.round(sampleRate * Math.min(0.25, Math.max(0.03, 3 / apart, 3 / frequency)));
  const turn = (2 * Math.PI * frequency) / sampleRate;
  const points: [number, number][] = [];
  for (let from = 0; from + span <= Math.min(samples.length, 1.7 * sampleRate); from += span >> 1) {
    let [re, im] = [0, 0];
    for (let n = 0; n < span; n++) {
      const sample = (samples[from + n] * (1 - Math.cos((2 * Math.PI * n) / span))) / span;
      [re, im] = [re + sample * Math.cos(turn * n), im + sample * Math.sin(turn * n)];
    }
    points.push([(from + span / 2) / sampleRate, 10 * Math.log10(2 * (re * re + im * im) + 1e-20)]);
  }
  const loudest = Math.max(...points.map(([, level]) => level));
  // A mechanism may be heard before its blow, and then the fall counts from the blow.
  const start = Math.max(
    0,
    points.findIndex(([time, level]) => time < 0.3 && level > loudest - 12),
  );
  const end = points.findIndex(([, level], i) => i > start + 2 && level < loudest - 42);
  const heard = points.slice(start, end < 0 ? undefined : end);
  const fall = Math.max(1, -slopeOf(heard));
  return { level: median(heard.map(([time, level]) => level + fall * time)), fall };
}
