/** What the hand does to a patch. Each function returns a new one. */
import { type NodeKind, nodeKinds, type Patch, type PatchGuide, type PatchNode, type PatchValue } from "windwire";

export type Place = readonly [x: number, y: number];
/** A node by its name, or a guide by its place in the list. */
export type Part = string | number;

export const fieldsOf = (part: PatchNode | PatchGuide): Readonly<Record<string, PatchValue | undefined>> =>
  part as never;

export function partOf(patch: Patch, part: Part | undefined): PatchNode | PatchGuide | undefined {
  if (typeof part === "number") return patch.guides[part];
  return part !== undefined && Object.hasOwn(patch.nodes, part) ? patch.nodes[part] : undefined;
}

export function unusedName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted}${n}`;
  return name;
}

function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

export function paramOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : (value as { param?: string } | undefined)?.param;
}

/** What a value that follows a knob is, with the knobs at `params`. */
export function numberOf(
  patch: Patch,
  value: Exclude<PatchValue, number>,
  params: Readonly<Record<string, number>>,
): number {
  const name = paramOf(value) ?? "";
  const { min = 0, max = 1, default: usual = min } = patch.params?.[name] ?? {};
  const at = params[name] ?? usual;
  return typeof value === "string" ? at : value.from + ((value.to - value.from) * (at - min)) / (max - min);
}

/** A parameter goes when nothing follows it any more. */
function tidied(patch: Patch): Patch {
  const used = [...Object.values(patch.nodes), ...patch.guides].flatMap((part) =>
    Object.entries(part).flatMap(([name, value]) => (["kind", "from", "to"].includes(name) ? [] : [paramOf(value)])),
  );
  const params = Object.entries(patch.params ?? {}).filter(([name]) => used.includes(name));
  return defined({ ...patch, params: params.length ? Object.fromEntries(params) : undefined });
}

/** A field that is given as undefined is taken away. */
export function withFields(patch: Patch, part: Part, changes: object): Patch {
  const changed = defined({ ...partOf(patch, part), ...changes });
  return tidied(
    typeof part === "number"
      ? { ...patch, guides: patch.guides.with(part, changed as PatchGuide) }
      : { ...patch, nodes: { ...patch.nodes, [part]: changed as PatchNode } },
  );
}

export function withName(patch: Patch, id: string, name: string): Patch {
  const renamed = (each: string): string => (each === id ? name : each);
  return {
    ...patch,
    nodes: Object.fromEntries(Object.entries(patch.nodes).map(([each, node]) => [renamed(each), node])),
    guides: patch.guides.map((guide) => ({ ...guide, from: renamed(guide.from), to: renamed(guide.to) })),
  };
}

/** Sound leaves a bore by these, so a new one is listened to. */
const heard = (kind: NodeKind): { listen?: true } => (["hole", "open", "bell"].includes(kind) ? { listen: true } : {});

/** It keeps the values that the new kind has too. */
export function withKind(patch: Patch, id: string, kind: NodeKind): Patch {
  const lost = [...Object.keys(nodeKinds[patch.nodes[id].kind].values), "modes"].filter(
    (name) => !(name in nodeKinds[kind].values),
  );
  return withFields(patch, id, { ...Object.fromEntries(lost.map((name) => [name, undefined])), kind, ...heard(kind) });
}

export function withGuide(patch: Patch, from: string, to: string): Patch {
  return { ...patch, guides: [...patch.guides, { from, to, length: 0.5 }] };
}

export function withNode(patch: Patch, id: string, kind: NodeKind, at: Place): Patch {
  return { ...patch, nodes: { ...patch.nodes, [id]: { kind, at, ...heard(kind) } } };
}

function scaled(patch: Patch, length: PatchValue = 1, share: number): PatchValue {
  const part = (whole: number): number => Number((whole * share).toPrecision(3));
  if (typeof length === "number") return part(length);
  const { min = 1, max = 1 } = patch.params?.[paramOf(length) ?? ""] ?? {};
  const { param, from, to } = typeof length === "string" ? { param: length, from: min, to: max } : length;
  return { param, from: part(from), to: part(to) };
}

/** Cuts a guide in two at a node, `share` of the way along it. */
export function withCut(patch: Patch, index: number, id: string, share: number): Patch {
  const guide = patch.guides[index];
  const halves = [
    { ...guide, to: id, length: scaled(patch, guide.length, share) },
    { ...guide, from: id, length: scaled(patch, guide.length, 1 - share) },
  ];
  return { ...patch, guides: patch.guides.toSpliced(index, 1, ...halves) };
}

/** A node takes its guides with it, unless it stood between two, which then become one. */
export function without(patch: Patch, part: Part): Patch {
  if (typeof part === "number") return tidied({ ...patch, guides: patch.guides.toSpliced(part, 1) });
  const nodes = Object.fromEntries(Object.entries(patch.nodes).filter(([id]) => id !== part));
  const own = patch.guides.filter(({ from, to }) => from === part || to === part);
  const others = patch.guides.filter((guide) => !own.includes(guide));
  const ends = own.map(({ from, to }) => (from === part ? to : from));
  if (own.length !== 2 || ends.includes(part)) return tidied({ ...patch, nodes, guides: others });
  const [first, second] = own.map(({ length = 1 }) => length);
  const length = typeof first === "number" && typeof second === "number" ? Number((first + second).toPrecision(4)) : 1;
  return tidied({ ...patch, nodes, guides: [...others, { ...own[0], from: ends[0], to: ends[1], length }] });
}
