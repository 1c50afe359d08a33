/** Dynamics, tempi, words and the other signs that stand by a staff. */
import { Controller } from "../../midi/status.ts";
import type { PassOver } from "../notices.ts";
import type { FormSign, Mark, Meaning } from "../written.ts";
import { dynamicNamed, levelOfPercent } from "./dynamics.ts";
import { instrumentOf } from "./instruments.ts";
import { valueOf } from "./values.ts";
import { meaningsOf } from "./words.ts";
import { childOf, childrenOf, type Element, looseNumber, numbersIn, textIn } from "./xml.ts";

type Spanned = Meaning & { readonly span?: string };

/** The notes already have the pitches that these ask for, or they ask for no sound. */
const SILENT = new Set([
  "rehearsal",
  "octave-shift",
  "harp-pedals",
  "scordatura",
  "eyeglasses",
  "image",
  "principal-voice",
  "staff-divide",
  "symbol",
  "words",
  "dashes",
  "bracket",
]);
const JUMPS: Readonly<Record<string, FormSign>> = {
  segno: "segno",
  coda: "coda",
  fine: "fine",
  dacapo: "da capo",
  dalsegno: "dal segno",
  tocoda: "to coda",
};
const PEDALS = {
  "damper-pedal": Controller.sustain,
  "soft-pedal": Controller.soft,
  "sostenuto-pedal": Controller.sostenuto,
};
/** In quarter notes: a mark that is drawn nearer than this to its note belongs to that note. */
const NUDGE = 0.5;

export function dynamicsIn({ children }: Element): Meaning[] {
  return children.flatMap(({ name, text }) => (name === "other-dynamics" ? meaningsOf(text) : dynamicNamed(name)));
}

function metronomeOf(metronome: Element): Meaning[] {
  const units: { type: string; dots: number }[] = [];
  for (const { name, text } of metronome.children) {
    if (name === "beat-unit") units.push({ type: text, dots: 0 });
    if (name === "beat-unit-dot" && units.length) units[units.length - 1].dots++;
  }
  const [beat, other] = units.map(({ type, dots }) => valueOf(type, dots));
  const tied = childrenOf(metronome, "beat-unit-tied").map(
    (each) => valueOf(textIn(each, "beat-unit"), childrenOf(each, "beat-unit-dot").length) ?? 0,
  );
  const count = looseNumber(/\d+([.,]\d+)?/.exec(textIn(metronome, "per-minute") ?? "")?.[0]);
  if (beat && count)
    return [{ kind: "tempo", rate: count * tied.reduce((a, b) => a + b, beat), certainty: "metronome" }];
  return beat && other ? [{ kind: "faster", factor: other / beat, how: "lasting" }] : [];
}

/** Some programs write a metronome mark as text, with a note from a music font. */
function metronomeInWords(words: string): Meaning[] {
  const [, note, dot, count] =
    /(♩|♪|𝅗𝅥|\uECA3|\uECA5|\uECA7|\uE1D3|\uE1D5|\uE1D7|\b[qhe])\s?([.\uECB7\uE1E7]?)\s?=\s?(?:ca?\.?\s?)?(\d+)/u.exec(
      words,
    ) ?? [];
  if (!note) return [];
  const beat = /[♪\uECA7\uE1D7e]/.test(note) ? 0.5 : /[♩\uECA5\uE1D5q]/.test(note) ? 1 : 2;
  return [{ kind: "tempo", rate: Number(count) * beat * (dot ? 1.5 : 1), certainty: "metronome" }];
}

function wedgeOf({ attributes: { type, number = "1", niente } }: Element): Spanned[] {
  const [span, isNiente] = [`wedge ${number}`, niente === "yes"];
  if (type === "stop") return [{ kind: "end", span, isNiente }];
  return type === "continue" ? [] : [{ kind: "hairpin", steps: type === "crescendo" ? 1.5 : -1.5, span, isNiente }];
}

/** `down` holds the pedal that each numbered line has pressed. */
function pedalOf({ attributes: { type, number = "1" } }: Element, down: Map<string, number>): Meaning[] {
  if (type === "start" || type === "sostenuto")
    down.set(number, type === "start" ? Controller.sustain : Controller.sostenuto);
  const moves = { start: [true], sostenuto: [true], stop: [false], change: [false, true] }[type ?? ""];
  return Array.isArray(moves)
    ? moves.map((isDown) => ({ kind: "pedal", pedal: down.get(number) ?? Controller.sustain, isDown }))
    : [];
}

function swingOf(swing: Element): Meaning {
  const [first = 1, second = 1] = ["first", "second"].map((name) => looseNumber(textIn(swing, name)));
  const share = first > 0 && second > 0 ? first / (first + second) : 0.5;
  return { kind: "swing", share, unit: textIn(swing, "swing-type") === "16th" ? 0.25 : 0.5 };
}

function soundOf(sound: Element): Meaning[] {
  const { attributes } = sound;
  const meanings: Meaning[] = childrenOf(sound, "swing").map(swingOf);
  const [rate = 0, level] = [looseNumber(attributes.tempo), levelOfPercent(looseNumber(attributes.dynamics))];
  if (rate > 0) meanings.push({ kind: "tempo", rate, certainty: "sound" });
  if (level !== undefined) meanings.push({ kind: "dynamic", level });
  for (const [attribute, sign] of Object.entries(JUMPS))
    if ((attributes[attribute] ?? "no") !== "no") meanings.push({ kind: "form", sign, name: attributes[attribute] });
  for (const [attribute, pedal] of Object.entries(PEDALS)) {
    const value = attributes[attribute];
    if (value) meanings.push({ kind: "pedal", pedal, isDown: value === "yes" || Number(value) >= 50 });
  }
  if (attributes.pizzicato === "yes") meanings.push({ kind: "technique", on: ["pizzicato"], off: [] });
  if (attributes.pizzicato === "no") meanings.push({ kind: "technique", on: [], off: ["pizzicato"] });
  const change = childOf(sound, "instrument-change");
  if (change)
    meanings.push({ kind: "instrument", instrument: instrumentOf(change, childOf(sound, "midi-instrument")) });
  return meanings;
}

/** What reading a part's directions needs to know. */
export interface Staves {
  readonly divisions: number;
  readonly pedals: Map<string, number>;
  readonly passOver: PassOver;
}

function signOf(sign: Element, { pedals, passOver }: Staves): Spanned[] {
  const { name, attributes } = sign;
  if (name === "dynamics") return dynamicsIn(sign);
  if (name === "wedge") return wedgeOf(sign);
  if (name === "metronome") return metronomeOf(sign);
  if (name === "pedal") return pedalOf(sign, pedals);
  if (name === "segno" || name === "coda") return [{ kind: "form", sign: name }];
  if (name === "string-mute") return meaningsOf(attributes.type === "off" ? "senza sordino" : "con sordino");
  if (!SILENT.has(name)) passOver(`<${name.slice(0, 40)}>`);
  return [];
}

/** The words of a direction, which may be in several pieces, with the line that shows how far they go. */
function wordsOf(signs: readonly Element[], isExplained: boolean, passOver: PassOver): Spanned[] {
  const pieces = signs.filter(({ name }) => name === "words").map(({ text }) => text);
  const words = pieces.join(" ").trim().slice(0, 300);
  const meanings = words ? [...meaningsOf(words), ...metronomeInWords(words)] : [];
  if (/\p{Ll}{2}/u.test(words) && !meanings.length && !isExplained) passOver("words that it does not know", words);
  const lines = (type: string): string[] =>
    signs
      .filter(({ name, attributes }) => (name === "dashes" || name === "bracket") && attributes.type === type)
      .map(({ name, attributes }) => `${name} ${attributes.number ?? 1}`);
  const [span] = lines("start");
  return [
    ...lines("stop").map((each) => ({ kind: "end" as const, span: each })),
    ...meanings.map((meaning) => ({ ...meaning, span })),
  ];
}

/** A sound says exactly what a sign says roughly. But programs give a sforzando a level, which must not outlast it. */
function together(shown: readonly Spanned[], sounded: readonly Meaning[]): Spanned[] {
  const has = (meanings: readonly Meaning[], ...kinds: string[]): boolean =>
    meanings.some(({ kind }) => kinds.includes(kind));
  const isRelative = has(shown, "sforzando", "louder") || (has(shown, "hairpin") && !has(shown, "dynamic"));
  const exact = sounded.filter(({ kind }) =>
    kind === "dynamic" ? !isRelative : kind !== "pedal" || !has(shown, kind),
  );
  return [
    ...exact,
    ...shown.filter(({ kind }) => !((kind === "dynamic" || kind === "form" || kind === "swing") && has(exact, kind))),
  ];
}

/** The marks of a `direction`, or of a `sound` that stands alone. */
export function marksOf(direction: Element, cursor: number, staves: Staves): Mark[] {
  const sound = direction.name === "sound" ? direction : childOf(direction, "sound");
  const signs = childrenOf(direction, "direction-type").flatMap(({ children }) => children);
  const sounded = sound ? soundOf(sound) : [];
  const drawn = signs.flatMap((sign) => signOf(sign, staves));
  const isExplained = [...drawn, ...sounded].some(({ kind }) => kind !== "dynamic");
  const meanings = together([...drawn, ...wordsOf(signs, isExplained, staves.passOver)], sounded);

  const offset = childOf(sound, "offset") ?? childOf(direction, "offset");
  const shift = (looseNumber(offset?.text) ?? 0) / staves.divisions;
  const isHeard =
    offset?.attributes.sound === "yes" || !!childOf(sound, "offset") || (!sound && Math.abs(shift) >= NUDGE);
  const [staff, times] = [looseNumber(textIn(direction, "staff")), numbersIn(sound?.attributes["time-only"])];
  return meanings.map((meaning) => ({
    ...meaning,
    at: Math.max(0, cursor + (isHeard || meaning.span ? shift : 0)),
    staff,
    times,
  }));
}
