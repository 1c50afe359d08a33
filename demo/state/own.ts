/** The instruments that were made here: from a patch, a bore, a recording or code. */
import { batch } from "@preact/signals";
import { type Doc, listed, newId, type Own, type Place } from "../store/document.ts";
import { EXAMPLES } from "../store/examples.ts";
import { FIRST } from "../store/first.ts";
import { freeName, newOwn, placeOwn } from "../store/merge.ts";
import type { Source } from "../store/shapes.ts";
import { change, lab, tellOnceSaved } from "./lab.ts";
import { handOver, type Kind, nameOf, onBench, ownOf } from "./models.ts";

/** Where each kind is worked on. */
const BENCHES: Readonly<Record<Kind, Partial<Place>>> = {
  patch: { view: "build" },
  bore: { view: "bore", boreBench: "measured" },
  fit: { view: "fit" },
  code: { view: "code" },
};

export interface Listed extends Own {
  readonly id: string;
}

function ofKind(all: Iterable<readonly [string, Own]>, kind?: Kind): Listed[] {
  return [...all]
    .filter(([, own]) => !own.hidden && own.source.kind === (kind ?? own.source.kind))
    .map(([id, own]) => ({ ...own, id }));
}

export const yours = (kind?: Kind): Listed[] => ofKind(listed(lab.instruments.value), kind);
export const examples = (kind?: Kind): Listed[] => ofKind(EXAMPLES, kind);

/** What is on a bench. Only the one for fits can be empty. */
export function benched<Wanted extends Exclude<Kind, "fit">>(
  kind: Wanted,
): Listed & { readonly source: Extract<Source, { kind: Wanted }> } {
  const id = onBench(kind);
  return { ...ownOf(id), id } as never;
}

export function putOnBench(id: string): void {
  const kind = ownOf(id)?.source.kind;
  if (kind) change(`opening ${nameOf(id)}`, (doc) => Object.assign(doc.place, BENCHES[kind], { [kind]: id }));
}

/** Adds it unless it is there already, and puts it on its bench. */
export function addOwn(doc: Doc, name: string, source: Source): string {
  const id = placeOwn(doc, newOwn(name, source));
  Object.assign(doc.place, BENCHES[source.kind], { [source.kind]: id });
  return id;
}

export function startAfresh(name: string, source: Source): void {
  change(`starting ${name}`, (doc) => {
    const id = newId();
    doc.instruments[id] = newOwn(freeName(doc, name), source);
    doc.place[source.kind] = id;
  });
}

/** Changes what is on a bench. An example first becomes the player's own, with its knobs. */
export function alter(kind: Kind, what: string, recipe: (own: Own, doc: Doc, id: string) => unknown): void {
  const from = onBench(kind);
  const example = EXAMPLES.get(from);
  const id = example ? newId() : from;
  batch(() => {
    if (example) handOver(from, id);
    change(what, (doc) => {
      if (example) {
        const name = freeName(doc, `My ${example.name[0].toLowerCase()}${example.name.slice(1)}`);
        doc.instruments[id] = newOwn(name, example.source);
        doc.sounds[id] = {
          A: { ...doc.sounds[from]?.[doc.place.sides[from] ?? "A"] },
          learned: doc.sounds[from]?.learned,
        };
        doc.place[kind] = id;
      }
      recipe(doc.instruments[id], doc, id);
    });
  });
}

export function setSource(source: Source): void {
  const what = { patch: "the drawing", bore: "the bore's shape", fit: "the fit", code: "the code" }[source.kind];
  alter(source.kind, what, (own) => (own.source = source));
}

export function rename(kind: Kind, wanted: string): void {
  if (!wanted || wanted === nameOf(onBench(kind))) return;
  alter(kind, "the new name", (own, doc) => {
    own.name = "";
    own.name = freeName(doc, wanted);
  });
}

/** One that a slot, a part or a track plays is only taken out of the lists. */
export function removeOwn(id: string): void {
  const name = nameOf(id);
  change(`removing ${name}`, (doc) => {
    const isPlayed = JSON.stringify([doc.slots, doc.tracks, doc.bands, doc.presets]).includes(`"${id}"`);
    if (isPlayed) doc.instruments[id].hidden = true;
    else for (const items of [doc.instruments, doc.sounds, doc.favourites]) delete items[id];
    for (const spot of ["chosen", "patch", "bore", "fit", "code"] as const)
      if (doc.place[spot] === id) doc.place[spot] = FIRST.place[spot];
  });
  void tellOnceSaved(`${name} is removed. Undo brings it back.`);
}
