/** Keeps the lab's state in the address, as JSON in URL-safe base 64. It never holds a plugin's address. */
import { batch, computed } from "@preact/signals";
import { type Effect, type Instrument, readBore, writeBore } from "windwire";
import * as z from "zod/mini";
import { STRUCTURES } from "../background/structures.ts";
import { design, EXAMPLES } from "./bore.ts";
import {
  boreBench,
  catalogue,
  chosenId,
  learned,
  paramsOf,
  send,
  settings,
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
import { complain } from "./message.ts";

/** Version 2 added the measured bore. In version 1 the Bore view was the tube. */
const VERSION = 2;
/** In characters: a longer bore is left out. */
const LONGEST_BORE = 20_000;
/** In characters. One with every instrument changed and a tuning has about 25,000. */
const LONGEST_LINK = 200_000;
/** Milliseconds for which a change waits, since browsers limit how often the address may be written. */
const PATIENCE = 250;

const between = (min: number, max: number): z.ZodMiniNumber => z.number().check(z.gte(min), z.lte(max));
const byModel = <Shape extends z.ZodMiniType>(
  models: Readonly<Record<string, Instrument | Effect>>,
  shapeOf: (model: Instrument | Effect) => Shape,
): z.ZodMiniObject<Record<string, z.ZodMiniOptional<Shape>>> =>
  z.strictObject(Object.fromEntries(Object.values(models).map((model) => [model.id, z.optional(shapeOf(model))])));

const MODELS: Readonly<Record<string, Instrument | Effect>> = { ...catalogue, ...STRUCTURES };

const LINK = z.object({
  version: z.literal([1, VERSION]),
  boreBench: z._default(z.enum(["measured", "tube"]), "tube"),
  bore: z.optional(z.object({ name: z.string(), exciter: z.enum(["reed", "lips", "jet"]), text: z.string() })),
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

/** What was made here is saved as a preset or a file, and not in the link. */
const builtIn = (byId: object): object =>
  Object.fromEntries(Object.entries(byId).filter(([id]) => Object.hasOwn(MODELS, id)));

const linkedBore = computed(() => {
  const { name, exciter, bore } = design.value;
  const text = design.value === EXAMPLES[0] ? "" : writeBore(bore);
  return text && text.length < LONGEST_BORE ? { name, exciter, text } : undefined;
});

const linked = computed(() => {
  // The chosen instrument is written out in full, so that the link outlasts a change of its defaults.
  const id = Object.hasOwn(catalogue, chosenId.value) ? chosenId.value : "piano";
  const all = { ...builtIn(settings.value), [id]: paramsOf(catalogue[id]) };
  return {
    version: VERSION,
    view: view.value,
    boreBench: boreBench.value,
    bore: linkedBore.value,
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

function encode(state: object): string {
  const binary = Array.from(new TextEncoder().encode(JSON.stringify(state)), (byte) => String.fromCharCode(byte)).join(
    "",
  );
  return `#${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function decode(hash: string): unknown {
  if (hash.length > LONGEST_LINK) throw new Error(`it is over the limit of ${LONGEST_LINK} characters`);
  try {
    const binary = atob(hash.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (letter) => letter.charCodeAt(0))));
  } catch {
    throw new Error("it is cut short or damaged");
  }
}

function open(hash: string): void {
  const { data, error } = z.safeParse(LINK, decode(hash));
  if (error) {
    const place = z.core.toDotPath(error.issues[0].path) || "content";
    throw new Error(place === "version" ? "it is from another version of the lab" : `its ${place} is not valid`);
  }
  const bore = data.bore && { name: data.bore.name, exciter: data.bore.exciter, bore: readBore(data.bore.text) };
  batch(() => {
    [boreBench.value, design.value] = [data.boreBench, bore ?? design.value];
    [view.value, chosenId.value, send.value, tuning.value] = [data.view, data.instrument, data.send, data.tuning];
    [structure.value, steps.value, tempo.value] = [data.structure, data.steps, data.tempo];
    settings.value = {
      ...Object.fromEntries(Object.entries(settings.value).filter(([id]) => !Object.hasOwn(MODELS, id))),
      ...data.settings,
    } as typeof settings.value;
    learned.value = data.learned as typeof learned.value;
  });
}

export function followLink(): void {
  const write = (): void => history.replaceState(null, "", encode(linked.value));
  const read = (hash: string): void => {
    try {
      if (hash.length > 1) open(hash);
    } catch (error) {
      complain(error, "This link cannot be opened");
    }
    write();
  };
  read(location.hash);
  // A write that was waiting may have replaced the address before this event comes.
  addEventListener("hashchange", ({ newURL }) => read(new URL(newURL).hash));
  let timer: ReturnType<typeof setTimeout> | undefined;
  linked.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(write, PATIENCE);
  });
}
