/** The signs that are attached to a note. */
import type { PassOver } from "../notices.ts";
import { ARTICULATIONS, type Notations, type Ornament, type SpanEnd } from "../written.ts";
import { childOf, childrenOf, type Element, looseNumber, textIn } from "./xml.ts";

const SPANS = ["slur", "wavy-line", "hammer-on", "pull-off", "glissando", "slide"] as const;
const GROUPS = new Set(["articulations", "ornaments", "technical"]);
/** These tell the player how, and ask for no other sound. Dynamics are read as marks. */
const SILENT = new Set([
  "tuplet",
  "non-arpeggiate",
  "dynamics",
  "footnote",
  "level",
  "fingering",
  "fret",
  "pluck",
  "up-bow",
  "down-bow",
  "open-string",
  "open",
  "thumb-position",
  "heel",
  "toe",
  "double-tongue",
  "triple-tongue",
  "hole",
]);
const TRILL: Ornament = { steps: [0, 1], isTrill: true };
const ORNAMENTS = new Map<string, Ornament>([
  ["trill-mark", TRILL],
  ["shake", TRILL],
  ["mordent", { steps: [0, -1] }],
  ["inverted-mordent", { steps: [0, 1] }],
  ["turn", { steps: [1, 0, -1] }],
  ["vertical-turn", { steps: [1, 0, -1] }],
  ["haydn", { steps: [1, 0, -1] }],
  ["inverted-turn", { steps: [-1, 0, 1] }],
  ["inverted-vertical-turn", { steps: [-1, 0, 1] }],
  ["delayed-turn", { steps: [1, 0, -1], isDelayed: true }],
  ["delayed-inverted-turn", { steps: [-1, 0, 1], isDelayed: true }],
]);
/** The factors on a note's length, by the shape of its fermata. */
const FERMATAS = new Map([
  ["angled", 1.5],
  ["double-angled", 1.25],
  ["half-curve", 1.5],
  ["square", 2.5],
  ["double-dot", 2.5],
  ["double-square", 3],
]);
const USUAL_FERMATA = 2;
/** In semitones. */
export const ACCIDENTALS = new Map([
  ["natural", 0],
  ["sharp", 1],
  ["flat", -1],
  ["double-sharp", 2],
  ["sharp-sharp", 2],
  ["flat-flat", -2],
  ["quarter-sharp", 0.5],
  ["quarter-flat", -0.5],
  ["three-quarters-sharp", 1.5],
  ["three-quarters-flat", -1.5],
]);
const WIDEST_BEND = 12;

function ornamentOf(usual: Ornament, { attributes }: Element): Ornament {
  if (usual.isTrill && attributes["start-note"] === "upper") return { ...usual, steps: [1, 0] };
  return attributes.long === "yes" ? { steps: [...usual.steps, ...usual.steps] } : usual;
}

function spanOf(kind: SpanEnd["kind"], { attributes: { type, number = "1" } }: Element): SpanEnd[] {
  return type === "start" || type === "stop" ? [{ kind, id: number, starts: type === "start" }] : [];
}

function readTie({ attributes: { type } }: Element, read: Notations): void {
  if (type === "stop" || type === "continue") read.endsTie = true;
  if (type === "start" || type === "continue") read.tie = "start";
  if (type === "let-ring") read.tie = type;
}

/** An accidental goes with the note that the ornament has, or in a turn with the side on which it is drawn. */
function readAccidental({ text, attributes }: Element, read: Notations): void {
  const steps = read.ornament?.steps ?? [];
  const isBelow =
    steps.includes(-1) && (!steps.includes(1) || attributes.placement === "below" || read.above !== undefined);
  read[isBelow ? "below" : "above"] = ACCIDENTALS.get(text);
}

const READERS = new Map<string, (sign: Element, read: Notations) => unknown>(
  Object.entries({
    tied: readTie,
    "accidental-mark": readAccidental,
    fermata: ({ text }: Element, read: Notations) => (read.fermata = FERMATAS.get(text) ?? USUAL_FERMATA),
    arpeggiate: ({ attributes }: Element, read: Notations) =>
      (read.arpeggio = attributes.direction === "down" ? "down" : "up"),
    "snap-pizzicato": (_: Element, read: Notations) => read.techniques.push("pizzicato"),
    stopped: (_: Element, read: Notations) => (read.isStopped = true),
    string: ({ text }: Element, read: Notations) => (read.string = /^[1-9]\d?$/.test(text) ? Number(text) : undefined),
    harmonic: (sign: Element, read: Notations) =>
      (read.harmonic = childOf(sign, "touching-pitch")
        ? "touching"
        : childOf(sign, "base-pitch")
          ? "base"
          : "sounding"),
    tremolo: ({ text, attributes: { type } }: Element, read: Notations) =>
      (read.tremolo = {
        beams: type === "unmeasured" ? 0 : Math.min(8, Math.max(0, looseNumber(text) ?? 3)),
        kind: type === "start" || type === "stop" ? type : "single",
      }),
    bend: (sign: Element, read: Notations) =>
      read.bends.push({
        semitones: Math.min(WIDEST_BEND, Math.max(-WIDEST_BEND, looseNumber(textIn(sign, "bend-alter")) ?? 0)),
        kind: childOf(sign, "pre-bend") ? "before" : childOf(sign, "release") ? "release" : "bend",
      }),
  }),
);

function readSign(sign: Element, read: Notations, passOver: PassOver): void {
  const { name } = sign;
  const [span, articulation] = [SPANS.find((kind) => kind === name), ARTICULATIONS.find((kind) => kind === name)];
  const [ornament, reader] = [ORNAMENTS.get(name), READERS.get(name)];
  if (span) read.spans.push(...spanOf(span, sign));
  else if (articulation) read.articulations.push(articulation);
  else if (ornament) read.ornament = ornamentOf(ornament, sign);
  else if (reader) reader(sign, read);
  else if (name === "other-technical" && /^(palm|p\.?m\b)/i.test(sign.text)) read.techniques.push("palmMute");
  else if (!SILENT.has(name)) passOver(`<${name.slice(0, 40)}>`);
}

export function notationsOf(note: Element, passOver: PassOver): Notations {
  const read: Notations = { articulations: [], spans: [], techniques: [], bends: [] };
  for (const tie of childrenOf(note, "tie")) readTie(tie, read);
  for (const { children } of childrenOf(note, "notations"))
    for (const child of children)
      for (const sign of GROUPS.has(child.name) ? child.children : [child]) readSign(sign, read, passOver);
  const mute = textIn(childOf(note, "play"), "mute") ?? "off";
  if (mute !== "off") read.techniques.push(mute === "palm" ? "palmMute" : "mute");
  if (note.attributes.pizzicato === "yes") read.techniques.push("pizzicato");
  return read;
}
