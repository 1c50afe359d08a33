/** Changes to the document, value by value. Undo, storage and other tabs all work from these. */
import { produce } from "immer";
import type * as z from "zod/mini";
import { type Collection, type Doc, DOCUMENT, ID } from "./document.ts";
import { parsed } from "./shapes.ts";

/** A collection, an item's key, and the fields within it. */
export type Path = readonly string[];
/** A value that is not there is undefined. */
export interface Edit {
  readonly path: Path;
  readonly before: unknown;
  readonly after: unknown;
}

type Fields = Record<string, unknown>;
type Definition = z.core.$ZodTypes["_zod"]["def"];

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function keysOf(...objects: readonly unknown[]): string[] {
  return [...new Set(objects.flatMap((each) => Object.keys(each ?? {})))];
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((at, key) => (isFields(at) && Object.hasOwn(at, key) ? at[key] : undefined), root);
}

/** An object with nothing in it is the same as none. */
export function isSame(a: unknown = {}, b: unknown = {}): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  return isFields(a) && isFields(b) && keysOf(a, b).every((key) => isSame(valueAt(a, [key]), valueAt(b, [key])));
}

function definitionOf(shape: unknown): Definition | undefined {
  const def = (shape as z.core.$ZodTypes | undefined)?._zod.def;
  return def?.type === "optional" || def?.type === "default" ? definitionOf(def.innerType) : def;
}

function shapeAt(path: Path): unknown {
  return path.reduce<unknown>((shape, key) => {
    const def = definitionOf(shape);
    if (def?.type === "record") return def.valueType;
    return def?.type === "object" ? valueAt(def.shape, [key]) : undefined;
  }, DOCUMENT);
}

/** True if what lies there changes field by field. */
export function hasFields(path: Path): boolean {
  return ["object", "record"].includes(definitionOf(shapeAt(path))?.type ?? "");
}

/** True if the collection's items are made and removed whole. */
function hasIds(collection: string): boolean {
  const def = definitionOf(shapeAt([collection]));
  return def?.type === "record" && def.keyType === ID;
}

/** An item from outside, as the document has it. If it has no place there, or another shape, that is thrown. */
export function checkedItem(collection: Collection, key: string, item: unknown): unknown {
  const shape = shapeAt([collection, key]) as z.ZodMiniType | undefined;
  if (!shape || key in Object.prototype || (hasIds(collection) && !ID.safeParse(key).success))
    throw new Error(`its ${collection} has an unknown member`);
  return parsed(shape, item, [collection, key]);
}

export function diff(before: unknown, after: unknown, path: Path = []): Edit[] {
  if (before === after) return [];
  const isMadeOrRemoved = path.length === 2 && hasIds(path[0]) && !(before && after);
  if (isMadeOrRemoved || !hasFields(path)) return isSame(before, after) ? [] : [{ path, before, after }];
  return keysOf(before, after).flatMap((key) => diff(valueAt(before, [key]), valueAt(after, [key]), [...path, key]));
}

/** An edit within an item that has been removed would bring back only a piece of it. */
function hasHome(doc: unknown, { path }: Edit): boolean {
  return path.length === 2 || !hasIds(path[0]) || !!valueAt(doc, path.slice(0, 2));
}

/** True if the value is still the one that the edit began from. */
export function fits(doc: unknown, edit: Edit): boolean {
  return hasHome(doc, edit) && isSame(valueAt(doc, edit.path), edit.before);
}

function withEdit<Root>(doc: Root, edit: Edit): Root {
  if (!hasHome(doc, edit)) return doc;
  return produce(doc, (draft: Fields) => {
    const parent = edit.path.slice(0, -1).reduce((at, key) => ((at[key] ??= {}), at[key] as Fields), draft);
    const key = edit.path[edit.path.length - 1];
    if (edit.after === undefined) delete parent[key];
    else parent[key] = edit.after;
  });
}

export function applied<Root extends Doc | object>(doc: Root, edits: readonly Edit[]): Root {
  return edits.reduce(withEdit, doc);
}

/** Those of the edits that fit, each after the ones before it. */
export function fitting(doc: object, edits: readonly Edit[]): Edit[] {
  let now = doc;
  return edits.filter((edit) => fits(now, edit) && (now = withEdit(now, edit)));
}

export function reversed(edits: readonly Edit[]): Edit[] {
  return edits.map(({ path, before, after }) => ({ path, before: after, after: before })).toReversed();
}
