/**
 * All that the lab keeps, as plain data. A value that is declared here is stored, shared between tabs, undone and backed up.
 *
 * An item is one member of a collection, such as one preset or the desk's volume. Objects and records change field by field,
 * and anything else, such as a list or what is `readonly`, is one value. An item with an `ID` is made and removed whole.
 */
import * as z from "zod/mini";
import { STRUCTURES } from "../background/structures.ts";
import { MOST_STEPS, type ScaleName, SCALES } from "../music/pattern.ts";
import { between, KEY, LEVELS, MIX, PLAYER, SETTING, SOLD_STRING, SOURCE, sparse, TUNING, whole } from "./shapes.ts";

export const VIEWS = {
  play: "Play",
  rack: "Rack",
  build: "Build",
  bore: "Bore",
  fit: "Fit",
  code: "Code",
  string: "String",
  maps: "Maps",
  delay: "Delay",
  sequence: "Sequence",
} as const;
export type View = keyof typeof VIEWS;

/** In dB. The quietest is silence. */
export const QUIETEST = -48;
export const MOST_TRANSPOSITION = 24;
export const USUAL_SEND = 0.25;
/** The song that comes with the lab. */
export const EXAMPLE_SONG = "example:song";

export const ID = z.string().check(z.regex(/^id-\w{1,40}$/));
/** In milliseconds since 1970. Lists are in this order. */
const created = z.number();

const OWN = z.object({
  created,
  name: z.string(),
  source: z.readonly(SOURCE),
  /** True once it has been removed, for as long as a slot or a preset needs it. */
  hidden: z.optional(z.boolean()),
});
const PRESET = z.object({ created, name: z.string(), instrument: z.string(), ...SETTING.shape });
/** The file is in base 64. */
const SONG = z.object({ created, name: z.string(), file: z.string() });

/** Its times are in seconds from its first note. */
const TAKE = z.object({
  created,
  seconds: z.number(),
  /** If the metronome ran: from a bar's start on, each time and the tempo that it then had. */
  tempos: z.optional(z.array(z.tuple([z.number(), z.number()]))),
  /** One for each instrument or rack that was played, in turn. */
  parts: z.array(
    z.object({
      /** As `saveRack` writes it, so that the take keeps its sound. */
      rack: z.string(),
      /** Each is a time, a port and a message's bytes. */
      messages: z.array(z.array(z.number())),
      /** Each is a time, the place of a number in the rack, as in "slots.0.send", and its new value. */
      moves: z.array(z.tuple([z.number(), z.string(), z.number()])),
    }),
  ),
});

/** `preset` is the one that was chosen last, which tells it from others with the same values. */
const SIDE = z.extend(SETTING, { preset: z.optional(z.string()) });
/** `learned` has the parameter that each MIDI controller moves. */
const SOUND = sparse({ A: SIDE, B: SIDE, learned: z.record(z.string(), z.string()) });

const SLOT = z.extend(PLAYER, { order: z.number() });
const TRACK = z.extend(SLOT, {
  /** The key of its lowest row. */
  lowest: KEY,
  scale: z.optional(z.enum(Object.keys(SCALES) as ScaleName[])),
  /** On a kit: the drums that have a row even while it is empty. */
  pads: z.optional(z.array(KEY)),
  length: z.optional(whole(1, MOST_STEPS)),
  solo: z.optional(z.boolean()),
  /** By a step and a key, as in "3 60". Those beyond its length are kept, and not played. */
  notes: z.record(
    z.string().check(z.regex(/^\d{1,2} \d{1,3}$/)),
    z.readonly(z.object({ velocity: whole(1, 127), tie: z.optional(z.boolean()) })),
  ),
});

/** Without `players`, a part has those that the file asks for. */
const PART = z.extend(LEVELS, {
  solo: z.optional(z.boolean()),
  players: z.optional(z.array(PLAYER).check(z.minLength(1))),
});
const BAND = sparse({
  /** By channel. */
  parts: z.record(z.string(), PART),
  mix: MIX,
  /** True while the whole song plays on the sound that is under the keys. */
  onChosen: z.boolean(),
  /** The factor on the song's tempo. */
  speed: between(0.25, 2),
  /** The seconds between which it repeats, while `looping` is true. */
  loop: z.tuple([z.number(), z.number()]),
  looping: z.boolean(),
  countIn: z.boolean(),
  /** True while the steps play along with the song. */
  backed: z.boolean(),
});

const DESK = z.object({
  volume: z._default(between(QUIETEST, 0), 0),
  /** From -1, for a keyboard that needs a heavy hand, to 1 for a light one. */
  touch: z._default(between(-1, 1), 0),
  transposition: z._default(whole(-MOST_TRANSPOSITION, MOST_TRANSPOSITION), 0),
  tuning: z._default(z.nullable(TUNING), null),
  /** Of the metronome and the steps. */
  tempo: z._default(between(40, 240), 96),
  stepsPerBeat: z._default(whole(1, 4), 2),
  /** For a sound that has no send of its own. */
  send: z._default(between(0, 1), USUAL_SEND),
  /** The string that was last described in the String view. */
  string: z._default(z.readonly(SOLD_STRING), { length: 0.6477, diameter: 0.000254, material: "steel", key: 64 }),
  /** What the rack's slots go through. */
  mix: z._default(MIX, {}),
});

/** Where a tab is. That is saved, but other tabs do not follow it, and going somewhere is no step to undo. */
const PLACE = z.object({
  view: z._default(z.enum(Object.keys(VIEWS) as View[]), "play"),
  /** The instrument of the Play view, and those that are on the benches. */
  chosen: z._default(z.string(), "guitar-steel"),
  patch: z._default(z.string(), "example:patch:Plucked string"),
  bore: z._default(z.string(), "example:bore:Chalumeau"),
  fit: z._default(z.string(), ""),
  code: z._default(z.string(), "example:code:Plucked string"),
  /** By instrument. */
  sides: z._default(z.record(z.string(), z.enum(["A", "B"])), {}),
  boreBench: z._default(z.enum(["measured", "tube"]), "measured"),
  structure: z._default(z.enum(Object.keys(STRUCTURES)), "echo"),
  rack: z._default(z.enum(["split", "band"]), "split"),
  song: z._default(z.string(), EXAMPLE_SONG),
  /** How a score is shown, and the track whose steps are. */
  stand: z._default(z.enum(["notation", "roll"]), "notation"),
  track: z._default(z.string(), ""),
  /** True while the Play view shows the impedance in place of the waves. */
  impedance: z._default(z.boolean(), false),
  units: z._default(z.enum(["metric", "imperial"]), "metric"),
  /** True once MIDI has been connected, so that it is again after a reload. */
  midi: z._default(z.boolean(), false),
});

export const DOCUMENT = z.object({
  // The library.
  instruments: z.record(ID, OWN),
  presets: z.record(ID, PRESET),
  songs: z.record(ID, SONG),
  takes: z.record(ID, TAKE),
  /** By the key of a preset, or the id of an instrument. */
  favourites: z.record(z.string(), z.literal(true)),
  // The desk.
  /** By the id of an instrument, or of an effect on a bench. */
  sounds: z.record(z.string(), SOUND),
  slots: z.record(ID, SLOT),
  tracks: z.record(ID, TRACK),
  /** By song. */
  bands: z.record(z.string(), BAND),
  desk: DESK,
  place: PLACE,
});

export type Doc = z.infer<typeof DOCUMENT>;
export type Collection = keyof Doc;
/** Some items of a document, as a link or a backup holds. */
export type Portion = { [Name in Collection]?: Partial<Doc[Name]> };
export type Own = z.infer<typeof OWN>;
export type Side = z.infer<typeof SIDE>;
export type Take = z.infer<typeof TAKE>;
export type Track = z.infer<typeof TRACK>;
export type Band = z.infer<typeof BAND>;
export type Place = Doc["place"];

export const COLLECTIONS = Object.keys(DOCUMENT.shape) as Collection[];

export function emptyDoc(): Doc {
  return DOCUMENT.parse(Object.fromEntries(COLLECTIONS.map((name) => [name, {}])));
}

export function newId(): string {
  return `id-${Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join("")}`;
}

/** The items that have an `order` or a time of making, in that order. */
export function listed<Item extends { order: number } | { created: number }>(
  items: Readonly<Record<string, Item>>,
): [id: string, item: Item][] {
  const rank = (item: Item): number => ("order" in item ? item.order : item.created);
  return Object.entries(items).toSorted(([a, first], [b, second]) => rank(first) - rank(second) || (a < b ? -1 : 1));
}
