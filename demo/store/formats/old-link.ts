/**
 * Links of versions 1 to 3, which is also how version 1 of the storage held the session. Version 2 added the measured bore, and
 * version 3 the patch, effects and own instruments. In version 1 the Bore view was the tube.
 */
import { type Effect, type Instrument, loadPreset, readBore, savePreset, windFrom } from "windwire/core";
import * as z from "zod/mini";
import { STRUCTURES } from "../../background/structures.ts";
import { CATALOGUE } from "../../music/catalogue.ts";
import { type Doc, emptyDoc, type Portion, type View, VIEWS } from "../document.ts";
import { isSame } from "../edits.ts";
import { exampleId, patchSource } from "../examples.ts";
import { FIRST_STEPS, trackOf } from "../first.ts";
import { newOwn, placeOwn } from "../merge.ts";
import { inOrder, presetIn, sourceOf } from "../portable.ts";
import { between, DRAFT, parsed, TUNING, whole } from "../shapes.ts";

type Model = Instrument | Effect;

const byModel = <Shape extends z.ZodMiniType>(
  models: Readonly<Record<string, Model>>,
  shapeOf: (model: Model) => Shape,
): z.ZodMiniObject<Record<string, z.ZodMiniOptional<Shape>>> =>
  z.strictObject(Object.fromEntries(Object.values(models).map((model) => [model.id, z.optional(shapeOf(model))])));

function valuesOf({ params }: Model): z.ZodMiniType<Record<string, number>> {
  const fields = Object.entries(params).map(([name, { min, max, choices, default: usual }]) => [
    name,
    z._default((choices ? whole : between)(min, max), usual),
  ]);
  return z.strictObject(Object.fromEntries(fields)) as z.ZodMiniType as z.ZodMiniType<Record<string, number>>;
}

const LINK = z.object({
  view: z.enum(Object.keys(VIEWS) as View[]),
  boreBench: z._default(z.enum(["measured", "tube"]), "tube"),
  /** An example is given by its name. */
  bore: z.optional(
    z.union([z.string(), z.object({ name: z.string(), exciter: z.enum(["reed", "lips", "jet"]), text: z.string() })]),
  ),
  patch: z.optional(z.union([z.string(), DRAFT])),
  instrument: z.enum(Object.keys(CATALOGUE)),
  /** The chosen instrument as a preset, if it was made in the lab. */
  own: z.optional(z.unknown()),
  settings: byModel({ ...CATALOGUE, ...STRUCTURES }, valuesOf),
  /** By instrument, as in a preset. */
  effects: z.optional(byModel(CATALOGUE, () => z.array(z.unknown()))),
  learned: byModel(CATALOGUE, ({ params }) =>
    z.record(z.string().check(z.regex(/^\d+$/)), z.enum(Object.keys(params))),
  ),
  send: between(0, 1),
  tuning: z.nullable(TUNING),
  structure: z.enum(Object.keys(STRUCTURES)),
  steps: z.array(whole(0, 255)).check(z.length(FIRST_STEPS.length)),
  tempo: between(40, 240),
});
type Link = z.infer<typeof LINK>;

function benchesIn(doc: Doc, { bore, patch }: Link): void {
  if (typeof patch === "string") doc.place.patch = exampleId("patch", patch);
  else if (patch) doc.place.patch = placeOwn(doc, newOwn(patch.name ?? "Patch", patchSource(patch)));
  if (typeof bore === "string") doc.place.bore = exampleId("bore", bore);
  else if (bore) {
    const { recipe } = windFrom(readBore(bore.text), { exciter: bore.exciter });
    doc.place.bore = placeOwn(doc, newOwn(bore.name, sourceOf(recipe as NonNullable<typeof recipe>)));
  }
}

/** Returns the chosen instrument. */
function soundsIn(doc: Doc, { instrument, own, settings, effects, learned }: Link): Instrument {
  const sideOf = (id: string): NonNullable<Doc["sounds"][string]["A"]> => ((doc.sounds[id] ??= {}).A ??= {});
  for (const [id, params] of Object.entries(settings)) sideOf(id).params = params;
  // Before version 3 nothing had effects, not even the electric guitar.
  for (const [id, chain] of Object.entries(effects ?? { [instrument]: [] })) {
    const preset = loadPreset(
      JSON.stringify({ format: "windwire-preset", version: 3, instrument: id, effects: chain }),
    );
    sideOf(id).effects = presetIn(doc, savePreset(preset)).effects;
  }
  for (const [id, taught] of Object.entries(learned)) (doc.sounds[id] ??= {}).learned = taught;
  doc.place.chosen = instrument;
  if (own === undefined) return CATALOGUE[instrument];
  const preset = loadPreset(JSON.stringify(own));
  const { instrument: id, params, effects: chain } = presetIn(doc, savePreset(preset));
  // The built-in instrument was named only because every link had to name one.
  if (isSame(settings[instrument], parsed(valuesOf(CATALOGUE[instrument]), {}))) delete doc.sounds[instrument];
  doc.place.chosen = id;
  Object.assign(sideOf(id), { params, effects: chain });
  return preset.instrument;
}

/** Writes a session into a document that is otherwise empty, or has only a library. */
export function sessionIn(doc: Doc, content: unknown): Link {
  const link = parsed(LINK, content);
  const { view, boreBench, structure, send, tuning, tempo, steps } = link;
  benchesIn(doc, link);
  const model = soundsIn(doc, link);
  const { chosen } = doc.place;
  Object.assign(doc.place, { view, boreBench, structure });
  Object.assign(doc.desk, { send, tuning, tempo });
  doc.tracks = inOrder([{ instrument: chosen, ...doc.sounds[chosen]?.A, send, ...trackOf(steps, model) }], "old");
  return link;
}

/** Every link had steps and a tempo, which are taken only if it shows them or they were changed. */
export function readOldLink(content: unknown): Portion {
  const doc = emptyDoc();
  const { steps, tempo, send, tuning } = sessionIn(doc, content);
  const { view, chosen, patch, bore, boreBench, structure } = doc.place;
  const hasSteps = view === "sequence" || !isSame(steps, FIRST_STEPS);
  const played = { build: patch, bore: boreBench === "tube" ? "tube" : bore, string: "string" }[view as string];
  for (const id of [played || chosen, ...(view === "delay" ? [structure] : [])]) (doc.sounds[id] ??= {}).A ??= {};
  const set = Object.keys(doc.sounds).filter((id) => doc.sounds[id].A);
  for (const id of set) Object.assign(doc.sounds[id].A ?? {}, { send });
  return {
    instruments: doc.instruments,
    sounds: doc.sounds,
    ...(hasSteps && { tracks: doc.tracks }),
    desk: { tuning, ...(hasSteps && { tempo, stepsPerBeat: doc.desk.stepsPerBeat }) },
    place: {
      view,
      chosen,
      ...(view === "build" && { patch }),
      ...(view === "bore" && { bore, boreBench }),
      ...(view === "delay" && { structure }),
      sides: Object.fromEntries(set.map((id) => [id, "A"])),
    },
  };
}
