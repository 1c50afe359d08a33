/** Version 1 of the lab's storage: a section of JSON under each of several names in localStorage. */
import * as z from "zod/mini";
import { CATALOGUE } from "../../music/catalogue.ts";
import { type Doc, DOCUMENT, emptyDoc, type Portion } from "../document.ts";
import { isSame } from "../edits.ts";
import { EXAMPLES } from "../examples.ts";
import { newOwn, place, placeOwn } from "../merge.ts";
import { inOrder, presetIn, rackIn } from "../portable.ts";
import { parsed } from "../shapes.ts";
import { sessionIn } from "./old-link.ts";

const TEXTS = z.array(z.string());
const OWN = z.array(z.object({ preset: z.string(), learned: z.record(z.string(), z.string()) }));
const PLAYER = z.extend(z.pick(DOCUMENT.shape.desk, { volume: true, touch: true, transposition: true }), {
  midi: z.boolean(),
});
const PART = z.object({
  rack: z.string(),
  messages: z.array(z.object({ time: z.number(), bytes: z.array(z.int()), port: z.int() })),
  moves: z.array(z.object({ time: z.number(), slot: z.int(), name: z.string(), value: z.number() })),
});
const TAKES = z.array(z.object({ seconds: z.number(), parts: z.array(PART) }));
const SECTION = z.looseObject({ version: z.literal(1) });

/** The keys by which the favourites knew what was one's own, and its ids now. */
type Keys = Map<string, string>;

/** By its name in the storage: what it holds, and how it is written into a document. Later ones name what is in earlier ones. */
const SECTIONS: Readonly<
  Record<string, readonly [what: string, read: (doc: Doc, content: unknown, keys: Keys) => void]>
> = {
  "windwire-lab-own": [
    "your instruments",
    (doc, content, keys) => {
      parsed(OWN, content).forEach(({ preset, learned }, i) => {
        const { instrument: id, params, effects } = presetIn(doc, preset);
        const own = Object.assign(doc.instruments[id], { created: i });
        doc.sounds[id] = { A: { params, effects }, learned };
        keys.set(`${own.source.kind}:${own.name}`, id);
      });
    },
  ],
  "windwire-lab-presets": [
    "your presets",
    (doc, content, keys) => {
      parsed(TEXTS, content).forEach((text, i) => {
        const preset = { ...presetIn(doc, text), created: i };
        const { instrument } = JSON.parse(text);
        const owner = instrument.name ?? CATALOGUE[instrument]?.name;
        keys.set(`saved:${owner}:${preset.name}`, place(doc.presets, preset));
      });
    },
  ],
  "windwire-lab-favourites": [
    "your favourites",
    (doc, content, keys) => {
      for (const key of parsed(TEXTS, content)) doc.favourites[keys.get(key) ?? key] = true;
    },
  ],
  "windwire-lab-session": ["your sounds", (doc, content) => void sessionIn(doc, content)],
  "windwire-lab-rack": [
    "your rack",
    (doc, content) => {
      const { players, mix, tuning } = rackIn(doc, parsed(z.string(), content));
      doc.slots = inOrder(players, "old");
      Object.assign(doc.desk, { mix, tuning: doc.desk.tuning ?? tuning });
    },
  ],
  "windwire-lab-takes": [
    "your takes",
    (doc, content) => {
      parsed(TAKES, content).forEach(({ seconds, parts }, created) => {
        const played = parts.map(({ rack, messages, moves }) => ({
          rack,
          messages: messages.map(({ time, port, bytes }) => [time, port, ...bytes]),
          moves: moves.map(({ time, slot, name, value }) => [time, `slots.${slot}.params.${name}`, value]),
        }));
        place(doc.takes, { created, seconds, parts: played });
      });
    },
  ],
  "windwire-lab-player": [
    "your settings",
    (doc, content) => {
      const { midi, ...player } = parsed(PLAYER, content);
      doc.place.midi = midi;
      Object.assign(doc.desk, player);
    },
  ],
  "windwire-draft": [
    "your code",
    (doc, content) => {
      const source = { kind: "code", text: parsed(z.string(), content) } as const;
      const [example] = [...EXAMPLES].find(([, each]) => isSame(each.source, source)) ?? [];
      doc.place.code = example ?? placeOwn(doc, newOwn("My code", source));
    },
  ],
};

export interface OldStorage {
  readonly portion: Portion;
  /** The names of the sections that it holds. */
  readonly read: readonly string[];
  readonly unread: readonly { readonly name: string; readonly what: string; readonly cause: unknown }[];
}

function changedIn<Fields extends object>(fields: Fields, usual: Fields): Partial<Fields> {
  const changed = Object.entries(fields).filter(([name, value]) => !isSame(value, usual[name as keyof Fields]));
  return Object.fromEntries(changed) as Partial<Fields>;
}

/** A section that is damaged takes no other with it. */
export function readOldStorage(storage: Pick<Storage, "getItem">): OldStorage {
  const [keys, read, unread] = [new Map<string, string>(), [] as string[], [] as OldStorage["unread"][number][]];
  let doc = emptyDoc();
  for (const [name, [what, readInto]] of Object.entries(SECTIONS)) {
    const text = storage.getItem(name);
    if (!text) continue;
    try {
      const [next, { content, code }] = [structuredClone(doc), parsed(SECTION, JSON.parse(text))];
      readInto(next, content ?? code, keys);
      doc = next;
      read.push(name);
    } catch (cause) {
      unread.push({ name, what, cause });
    }
  }
  const { slots, tracks, desk, place: at, ...rest } = doc;
  const portion = {
    ...rest,
    ...(read.includes("windwire-lab-rack") && { slots }),
    ...(read.includes("windwire-lab-session") && { tracks }),
    desk: changedIn(desk, emptyDoc().desk),
    place: changedIn(at, emptyDoc().place),
  };
  return { portion, read, unread };
}
