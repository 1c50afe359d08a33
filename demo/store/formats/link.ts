/** A link is the portion of the document that one view shows. It never holds code, or a plugin's address. */
import { type Effect, type Instrument, instruments } from "windwire/core";
import * as z from "zod/mini";
import { STRUCTURES } from "../../background/structures.ts";
import { type Doc, EXAMPLE_SONG, type Place, type Portion, type Side } from "../document.ts";
import { checkedPortion } from "../merge.ts";
import { usualChain } from "../portable.ts";
import { parsed } from "../shapes.ts";
import { decoded, encoded, LONGEST, VERSION } from "./hash.ts";
import { readOldLink } from "./old-link.ts";

const BUILT_IN = new Map(Object.entries<Instrument | Effect>({ ...instruments, ...STRUCTURES }));

/** The view's place, the models whose knobs it shows, and what else it plays. */
function shownIn(doc: Doc): { place: Partial<Place>; models: string[]; more?: Portion } {
  const { view, chosen, patch, bore, boreBench, fit, structure, rack, song } = doc.place;
  const band = song === EXAMPLE_SONG ? { [song]: doc.bands[song] ?? {} } : undefined;
  const { mix, tempo, stepsPerBeat } = doc.desk;
  switch (view) {
    case "build":
      return { place: { patch }, models: [patch] };
    case "bore":
      return boreBench === "tube"
        ? { place: { boreBench }, models: ["tube"] }
        : { place: { boreBench, bore }, models: [bore] };
    case "fit":
      return { place: { fit }, models: [fit] };
    case "string":
      return { place: {}, models: ["string"] };
    case "delay":
      return { place: { structure }, models: [structure] };
    case "rack":
      return rack === "band" && band
        ? { place: { rack, song }, models: [], more: { bands: band } }
        : {
            place: { rack: "split" },
            models: [],
            more: { slots: doc.slots, desk: { mix: { effects: [], room: {}, ...mix } } },
          };
    case "sequence":
      return {
        place: { chosen, ...(band && { song }) },
        models: [chosen],
        more: { tracks: doc.tracks, bands: band, desk: { tempo, stepsPerBeat } },
      };
    default:
      return { place: { chosen, ...(doc.place.impedance && { impedance: true }) }, models: [chosen] };
  }
}

/** A built-in model is written out in full, so that the link outlasts a change of its defaults. */
function sideOf({ sounds, place, desk }: Doc, id: string): Side {
  const { params, effects = usualChain(id), send = desk.send } = sounds[id]?.[place.sides[id] ?? "A"] ?? {};
  const usual = Object.entries(BUILT_IN.get(id)?.params ?? {}).map(([name, spec]) => [name, spec.default]);
  return { params: { ...Object.fromEntries(usual), ...params }, effects, send };
}

function portionOf(doc: Doc): Portion {
  const { place, models, more } = shownIn(doc);
  const ids = models.filter((id) => id && doc.instruments[id]?.source.kind !== "code");
  const { tuning, transposition } = doc.desk;
  const portion = {
    ...more,
    sounds: Object.fromEntries(ids.map((id) => [id, { A: sideOf(doc, id), learned: doc.sounds[id]?.learned }])),
    desk: { ...more?.desk, transposition, tuning: tuning && { name: tuning.name, frequencies: tuning.frequencies } },
    place: {
      ...place,
      ...(place.chosen && !ids.includes(place.chosen) && { chosen: undefined }),
      view: doc.place.view,
      sides: Object.fromEntries(ids.map((id) => [id, "A" as const])),
    },
  };
  const text = JSON.stringify(portion);
  const own = Object.entries(doc.instruments).filter(
    ([id, { source }]) => source.kind !== "code" && text.includes(`"${id}"`),
  );
  return { ...portion, instruments: Object.fromEntries(own) };
}

/** If what is shown is too large for a link, it leads only to the view. */
export function linkTo(doc: Doc): string {
  const hash = encoded(portionOf(doc));
  return hash.length > LONGEST ? encoded({ place: { view: doc.place.view } }) : hash;
}

/** Reads a link of any version. If anything in it is wrong, that is thrown. */
export function readLink(hash: string): Portion {
  const link = parsed(z.looseObject({ version: z.literal([1, 2, 3, VERSION]) }), decoded(hash));
  if (link.version < VERSION) return readOldLink(link);
  const { instruments: own, sounds, slots, tracks, bands, desk, place } = link;
  const portion = checkedPortion({ instruments: own, sounds, slots, tracks, bands, desk, place });
  if (Object.values(portion.instruments ?? {}).some((each) => each?.source.kind === "code"))
    throw new Error("it holds code, which a link may not");
  const { volume: _, touch: __, ...shared } = portion.desk ?? {};
  const { midi: ___, ...shown } = portion.place ?? {};
  return { ...portion, desk: shared, place: shown };
}
