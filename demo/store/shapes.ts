/** The values that several parts of the document hold. */
import {
  effects,
  nodeKinds,
  type Patch,
  stringFrom,
  type StringMaterial,
  stringMaterials,
  type StringOptions,
} from "windwire/core";
import * as z from "zod/mini";
import { toDotPath } from "zod/v4/core";

/** The nodes, and the guides, that a drawing may have: more than can be played. */
export const LARGEST_DRAFT = 100;

export const MOST_EFFECTS = 16;

export const between = (min: number, max: number): z.ZodMiniNumber => z.number().check(z.gte(min), z.lte(max));
export const whole = (min: number, max: number): z.ZodMiniNumber => z.int().check(z.gte(min), z.lte(max));

/** An object whose fields are there only once they have been set. */
export function sparse<Fields extends Record<string, z.ZodMiniType>>(
  fields: Fields,
): ReturnType<typeof z.partial<z.ZodMiniObject<Fields>>> {
  return z.partial(z.object(fields));
}

/** By name. What a model does not have, or has no room for, is passed over when it is read. */
export const VALUES = z.record(z.string(), z.number());
export const CHAIN = z
  .array(z.object({ effect: z.enum(Object.keys(effects)), params: z.optional(VALUES), wet: z.optional(between(0, 1)) }))
  .check(z.maxLength(MOST_EFFECTS));
/** How an instrument is set. */
export const SETTING = sparse({ params: VALUES, effects: CHAIN, send: between(0, 1) });
export const LEVELS = sparse({ gain: between(-96, 24), pan: between(-1, 1), send: between(0, 1), mute: z.boolean() });
export const MIX = sparse({ effects: CHAIN, room: VALUES });

export const KEY = whole(0, 127);
const RANGE = z.tuple([KEY, KEY]).check(z.refine(([low, high]) => low <= high));

/** A rack's slot, with its instrument by id. */
export const PLAYER = z.object({
  instrument: z.string(),
  ...SETTING.shape,
  ...LEVELS.shape,
  ...sparse({
    voices: whole(1, 128),
    channels: z.array(whole(1, 256)),
    programs: z.array(KEY),
    drums: z.boolean(),
    keys: RANGE,
    velocities: RANGE,
    transpose: between(-48, 48),
    controllers: z.record(z.string(), z.string()),
    keySwitches: z.record(z.string(), z.union([z.string(), z.number()])),
  }).shape,
});

const PATCH_VALUE = z.union([
  z.number(),
  z.string(),
  z.strictObject({ param: z.string(), from: z.number(), to: z.number() }),
]);
const NODE = z.catchall(
  z.object({ kind: z.enum(Object.keys(nodeKinds)), at: z.optional(z.tuple([z.number(), z.number()])) }),
  z.union([PATCH_VALUE, z.boolean(), z.array(z.tuple([z.number(), z.number(), z.number()]))]),
);
/** Enough of a patch to draw it. Whether it can be played is for `instrumentFrom` to say. */
export const DRAFT = z
  .looseObject({
    name: z.optional(z.string()),
    about: z.optional(z.string()),
    params: z.optional(z.record(z.string(), z.looseObject({ min: z.number(), max: z.number(), default: z.number() }))),
    nodes: z.record(z.string(), NODE).check(z.refine((nodes) => Object.keys(nodes).length <= LARGEST_DRAFT)),
    guides: z
      .array(z.catchall(z.object({ from: z.string(), to: z.string() }), PATCH_VALUE))
      .check(z.maxLength(LARGEST_DRAFT)),
  })
  .check(
    z.refine(({ nodes, guides }) =>
      guides.every(({ from, to }) => Object.hasOwn(nodes, from) && Object.hasOwn(nodes, to)),
    ),
  ) as z.ZodMiniType as z.ZodMiniType<Patch>;

/** What an instrument of one's own is made from. */
export const SOURCE = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("patch"), patch: DRAFT }),
  z.object({
    kind: z.literal("bore"),
    text: z.string(),
    exciter: z.enum(["reed", "lips", "jet"]),
    temperature: z._default(z.number(), 20),
    humidity: z.optional(z.number()),
    end: z.optional(z.enum(["unflanged", "flanged"])),
  }),
  z.object({ kind: z.literal("fit"), recipe: z.record(z.string(), z.unknown()) }),
  z.object({ kind: z.literal("code"), text: z.string() }),
]);

function canBeMade(options: StringOptions): boolean {
  try {
    return !!stringFrom(options);
  } catch {
    return false;
  }
}

const MATERIAL = z.enum(Object.keys(stringMaterials) as StringMaterial[]);
/** A string as `stringFrom` takes it. */
export const SOLD_STRING = z
  .object({
    length: z.number(),
    diameter: z.number(),
    material: MATERIAL,
    ...sparse({ key: z.number(), tension: z.number(), core: z.number(), winding: MATERIAL }).shape,
  })
  .check(z.refine(canBeMade));

/** The Scala files are kept in base 64, so that one of them can be changed for another. */
export const TUNING = z.object({
  name: z.optional(z.string()),
  frequencies: z.array(z.nullable(z.number().check(z.positive()))).check(z.length(128)),
  scale: z.optional(z.string()),
  keymap: z.optional(z.string()),
});

export type Values = z.infer<typeof VALUES>;
export type Chain = z.infer<typeof CHAIN>;
export type Setting = z.infer<typeof SETTING>;
export type Levels = z.infer<typeof LEVELS>;
export type Mix = z.infer<typeof MIX>;
export type Player = z.infer<typeof PLAYER>;
export type Source = z.infer<typeof SOURCE>;

/** If the content has another shape, the first place that is wrong is thrown. */
export function parsed<Shape extends z.ZodMiniType>(
  shape: Shape,
  content: unknown,
  path: readonly string[] = [],
): z.infer<Shape> {
  const { data, error } = z.safeParse(shape, content);
  if (!error) return data;
  const place = toDotPath([...path, ...error.issues[0].path]) || "content";
  throw new Error(place === "version" ? "it is from another version of the lab" : `its ${place} is not valid`);
}
