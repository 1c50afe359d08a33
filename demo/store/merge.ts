/** Takes what comes from outside into the document: a link, a backup, a file, or what an earlier version stored. */
import * as z from "zod/mini";
import { type Collection, COLLECTIONS, type Doc, type Own, type Portion } from "./document.ts";
import { checkedItem, hasFields, isSame } from "./edits.ts";
import { parsed, type Source } from "./shapes.ts";

type Items = Record<string, object>;

/** What is added to, in an order in which each names only those before it. */
const LIBRARY = ["instruments", "songs", "presets", "takes"] as const;
/** A portion that has one of these has all of it. */
const LISTS: readonly Collection[] = ["slots", "tracks"];

/** If anything in it is wrong, that is thrown. */
export function checkedPortion(content: Readonly<Record<string, unknown>>): Portion {
  const present = COLLECTIONS.filter((name) => content[name] !== undefined).map((name) => {
    const items = Object.entries(parsed(z.record(z.string(), z.unknown()), content[name], [name]));
    return [name, Object.fromEntries(items.map(([key, item]) => [key, checkedItem(name, key, item)]))];
  });
  return Object.fromEntries(present);
}

export function freeName({ instruments }: Doc, wanted: string): string {
  const taken = Object.values(instruments).flatMap(({ name, hidden }) => (hidden ? [] : [name]));
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted} ${n}`;
  return name;
}

/** An id that follows from the content, so that two tabs which take in the same thing make one item of it. */
function idFor(items: Items, item: object): string {
  const text = JSON.stringify({ ...item, created: undefined });
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  while (`id-${hash.toString(36)}` in items) hash++;
  return `id-${hash.toString(36)}`;
}

/** Adds an item unless the same is there already, and returns its id. It keeps the id that it had, if that is free. */
export function place(items: Items, item: object, wanted?: string): string {
  const [twin] =
    Object.entries(items).find(([, each]) => isSame({ ...each, created: 0 }, { ...item, created: 0 })) ?? [];
  const id = twin ?? (wanted && !(wanted in items) ? wanted : idFor(items, item));
  items[id] ??= item;
  return id;
}

/** The same for an instrument, which gets a name of its own. */
export function placeOwn(doc: Doc, own: Own, wanted?: string): string {
  const isTwin = ({ name, source }: Own): boolean => name.startsWith(own.name) && isSame(source, own.source);
  const [id, twin] = Object.entries(doc.instruments).find(([, each]) => isTwin(each)) ?? [];
  if (twin?.hidden && !own.hidden) Object.assign(twin, { name: freeName(doc, twin.name), hidden: undefined });
  return id ?? place(doc.instruments, own.hidden ? own : { ...own, name: freeName(doc, own.name) }, wanted);
}

export function newOwn(name: string, source: Source): Own {
  return { created: Date.now(), name, source };
}

/** Ids are long and begin with "id-", so nothing else is taken for one. */
function renamed<Value>(value: Value, ids: ReadonlyMap<string, string>): Value {
  const json = JSON.stringify(value).replaceAll(/"(id-\w+)"/g, (_, id: string) => `"${ids.get(id) ?? id}"`);
  return JSON.parse(json);
}

/** Nothing of the library is replaced: what differs is added beside it. Of the desk, only what the portion holds is set. */
export function merge(doc: Doc, portion: Portion): void {
  const ids = new Map<string, string>();
  for (const name of LIBRARY) {
    for (const [id, given] of Object.entries(renamed(portion[name] ?? {}, ids) as Items))
      ids.set(id, name === "instruments" ? placeOwn(doc, given as Own, id) : place(doc[name], given, id));
  }
  for (const name of COLLECTIONS.filter((each) => portion[each] && !LIBRARY.some((other) => other === each))) {
    if (LISTS.includes(name)) Object.assign(doc, { [name]: {} });
    const items = doc[name] as Items;
    for (const [key, item] of Object.entries(renamed(portion[name], ids) as Items))
      items[key] = hasFields([name, key]) ? { ...items[key], ...item } : item;
  }
}
