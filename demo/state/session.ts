/** What the lab shows and plays, as the plain data that a link and the browser's storage hold. */
import { batch, computed } from "@preact/signals";
import {
  type Effect,
  type Instrument,
  instrumentFrom,
  loadPreset,
  nodeKinds,
  type Patch,
  readBore,
  savePreset,
  writeBore,
} from "windwire";
import * as z from "zod/mini";
import { STRUCTURES } from "../background/structures.ts";
import { PATCHES } from "../patches/index.ts";
import { design, EXAMPLES, newcomer } from "./bore.ts";
import {
  boreBench,
  catalogue,
  chainOf,
  chains,
  chosenId,
  instrumentOf,
  learned,
  paramsOf,
  send,
  settings,
  soundOf,
  STEP_ROWS,
  STEPS,
  steps,
  structure,
  tempo,
  tuning,
  type View,
  view,
  VIEWS,
} from "./lab.ts";
import { freeName, placed, setSound } from "./own.ts";
import { patch, playable } from "./patch.ts";

/** Version 2 added the measured bore, and version 3 the patch, effects and own instruments. In version 1 the Bore view was the tube. */
const VERSION = 3;
/** In characters: a longer bore is left out. */
const LONGEST_BORE = 20_000;
/** The nodes, and the guides, that a patch on the bench may have: more than can be played. */
export const LARGEST_DRAFT = 100;

export const between = (min: number, max: number): z.ZodMiniNumber => z.number().check(z.gte(min), z.lte(max));
const byModel = <Shape extends z.ZodMiniType>(
  models: Readonly<Record<string, Instrument | Effect>>,
  shapeOf: (model: Instrument | Effect) => Shape,
): z.ZodMiniObject<Record<string, z.ZodMiniOptional<Shape>>> =>
  z.strictObject(Object.fromEntries(Object.values(models).map((model) => [model.id, z.optional(shapeOf(model))])));

const MODELS: Readonly<Record<string, Instrument | Effect>> = { ...catalogue, ...STRUCTURES };

/** Enough to draw it. Whether it can be played is for `instrumentFrom` to say. */
const VALUE = z.union([
  z.number(),
  z.string(),
  z.strictObject({ param: z.string(), from: z.number(), to: z.number() }),
]);
const DRAFT = z
  .looseObject({
    name: z.string(),
    about: z.optional(z.string()),
    params: z.optional(z.record(z.string(), z.looseObject({ min: z.number(), max: z.number(), default: z.number() }))),
    nodes: z
      .record(
        z.string(),
        z.catchall(
          z.object({ kind: z.enum(Object.keys(nodeKinds)), at: z.optional(z.tuple([z.number(), z.number()])) }),
          z.union([VALUE, z.boolean()]),
        ),
      )
      .check(z.refine((nodes) => Object.keys(nodes).length <= LARGEST_DRAFT)),
    guides: z
      .array(z.catchall(z.object({ from: z.string(), to: z.string() }), VALUE))
      .check(z.maxLength(LARGEST_DRAFT)),
  })
  .check(
    z.refine(({ nodes, guides }) =>
      guides.every(({ from, to }) => Object.hasOwn(nodes, from) && Object.hasOwn(nodes, to)),
    ),
  );

const LINK = z.object({
  version: z.literal([1, 2, VERSION]),
  boreBench: z._default(z.enum(["measured", "tube"]), "tube"),
  /** An example is given by its name. */
  bore: z.optional(
    z.union([z.string(), z.object({ name: z.string(), exciter: z.enum(["reed", "lips", "jet"]), text: z.string() })]),
  ),
  patch: z.optional(z.union([z.string(), DRAFT])),
  /** The chosen instrument as a preset, if it was made here. */
  own: z.optional(z.unknown()),
  /** By instrument, as in a preset. */
  effects: z._default(
    byModel(catalogue, () => z.array(z.unknown())),
    { "guitar-electric": [] },
  ),
  view: z.enum(Object.keys(VIEWS) as View[]),
  instrument: z.enum(Object.keys(catalogue)),
  settings: byModel(MODELS, ({ params }) =>
    z.strictObject(
      Object.fromEntries(
        Object.entries(params).map(([name, spec]) => [
          name,
          z._default(
            between(spec.min, spec.max).check(z.refine((value) => !spec.choices || Number.isInteger(value))),
            spec.default,
          ),
        ]),
      ),
    ),
  ),
  send: between(0, 1),
  tuning: z.nullable(
    z.object({
      name: z.optional(z.string()),
      frequencies: z.array(z.nullable(z.number().check(z.positive()))).check(z.length(128)),
    }),
  ),
  learned: byModel(catalogue, ({ params }) =>
    z.record(z.string().check(z.regex(/^\d+$/)), z.enum(Object.keys(params))),
  ),
  structure: z.enum(Object.keys(STRUCTURES)),
  steps: z.array(z.int().check(z.gte(0), z.lt(2 ** STEP_ROWS))).check(z.length(STEPS)),
  tempo: between(40, 240),
});

const builtIn = (byId: object): object =>
  Object.fromEntries(Object.entries(byId).filter(([id]) => Object.hasOwn(MODELS, id)));

const linkedBore = computed(() => {
  const { name, exciter, bore } = design.value;
  if (EXAMPLES.includes(design.value)) return name;
  const text = writeBore(bore);
  return text.length < LONGEST_BORE ? { name, exciter, text } : undefined;
});

const savedEffects = computed(() => {
  const ids = Object.keys(builtIn({ ...chains.value, [chosenId.value]: [] }));
  const saved = (id: string): unknown =>
    chainOf(catalogue[id]).map(({ effect, params, wet }) => ({ effect: effect.id, params, wet }));
  return Object.fromEntries(ids.map((id) => [id, saved(id)]));
});

export const session = computed(() => {
  // The chosen instrument is written out in full, so that the link outlasts a change of its defaults.
  const id = Object.hasOwn(catalogue, chosenId.value) ? chosenId.value : "piano";
  const chosen = instrumentOf(chosenId.value);
  const all = { ...builtIn(settings.value), [id]: paramsOf(catalogue[id]) };
  return {
    version: VERSION,
    view: view.value,
    boreBench: boreBench.value,
    bore: linkedBore.value,
    patch: PATCHES.includes(patch.value) ? patch.value.name : patch.value,
    own: chosen.recipe && JSON.parse(savePreset(soundOf(chosen))),
    effects: savedEffects.value,
    instrument: id,
    settings: all,
    send: send.value,
    tuning: tuning.value,
    learned: builtIn(learned.value),
    structure: structure.value,
    steps: steps.value,
    tempo: tempo.value,
  };
});

/** With a name that takes no other patch's place. */
function visitingPatch(draft: Patch): Patch {
  try {
    return { ...draft, name: placed(instrumentFrom(playable(draft))).name };
  } catch {
    return { ...draft, name: freeName("patch", draft.name ?? "Patch") };
  }
}

/** If anything in it is wrong, that is thrown and nothing changes. What is not the player's own is renamed where names clash. */
export function openSession(state: unknown, isOwn: boolean): void {
  const { data, error } = z.safeParse(LINK, state);
  if (error) {
    const place = z.core.toDotPath(error.issues[0].path) || "content";
    throw new Error(place === "version" ? "it is from another version of the lab" : `its ${place} is not valid`);
  }
  const given = typeof data.bore === "object" ? { ...data.bore, bore: readBore(data.bore.text) } : undefined;
  const bore = given ? (isOwn ? given : newcomer(given)) : EXAMPLES.find(({ name }) => name === data.bore);
  const drawn = typeof data.patch === "object" ? (data.patch as Patch) : undefined;
  const draft = drawn ? (isOwn ? drawn : visitingPatch(drawn)) : PATCHES.find(({ name }) => name === data.patch);
  const own = data.own === undefined ? undefined : loadPreset(JSON.stringify(data.own));
  const effects = Object.entries(data.effects).map(([id, chain]) => {
    const preset = { format: "windwire-preset", version: 3, instrument: id, effects: chain };
    return [id, loadPreset(JSON.stringify(preset)).effects ?? []];
  });
  const notBuiltIn = (byId: object): object =>
    Object.fromEntries(Object.entries(byId).filter(([id]) => !Object.hasOwn(MODELS, id)));
  batch(() => {
    [boreBench.value, design.value, patch.value] = [data.boreBench, bore ?? design.value, draft ?? patch.value];
    [view.value, send.value, tuning.value] = [data.view, data.send, data.tuning];
    [structure.value, steps.value, tempo.value] = [data.structure, data.steps, data.tempo];
    settings.value = { ...notBuiltIn(settings.value), ...data.settings } as typeof settings.value;
    chains.value = { ...notBuiltIn(chains.value), ...Object.fromEntries(effects) };
    learned.value = { ...notBuiltIn(learned.value), ...data.learned } as typeof learned.value;
    chosenId.value = own ? setSound(own).id : data.instrument;
  });
}
