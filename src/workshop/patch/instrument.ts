import { type Instrument, type ParamSignals, type Signal, sum, type Value } from "windwire/model";
import type { GuideOptions } from "./network/guide.ts";
import { defineNetwork, type NetworkDefinition, type NetworkParts } from "./network/network.ts";
import { checkPatch } from "./check.ts";
import { lineOf, type Patch, type PatchValue, reachOf } from "./format.ts";
import { type Plan, plan } from "./plan.ts";
import { wire, type WiredGuide, type WiredNode, type Wiring } from "./wiring.ts";

/** A patch as a preset holds it. */
export type PatchRecipe = Patch & { readonly kind: "patch" };

export function patchIn(recipe: PatchRecipe): Patch {
  const { kind: _, ...patch } = recipe;
  return patch;
}

/** All of a patch's network but how it is connected. */
export function headOf({ patch, manner }: Wiring, planned: Plan): Omit<NetworkDefinition<string>, "connect"> {
  const named = Object.entries(patch.params ?? {});
  const declared = named.map(([name, param]) => {
    const { gesture: _, ...declaration } = param;
    return [name, declaration];
  });
  const moved = named.flatMap(([name, { gesture }]) => (gesture ? [[gesture, name]] : []));
  return {
    id: "patch",
    name: patch.name ?? "Patch",
    played: manner,
    range: planned.range,
    shortestPeriod: planned.shortestPeriod,
    size: planned.sizes.length > 1 ? planned.sizes : planned.sizes[0],
    ...(named.length && { params: Object.fromEntries(declared) }),
    ...(moved.length && { gestures: Object.fromEntries(moved) }),
    ...(patch.body && { body: patch.body }),
  };
}

/** A guide's options besides its values. */
export function shapeOf({ kind, fixedAt, nearer, values }: WiredGuide, patch: Patch): GuideOptions {
  const longest = typeof values.length === "number" ? undefined : reachOf(values.length, patch)[1];
  return { kind, ...(fixedAt && { fixedAt }), ...(longest && { longest }), ...(nearer && { nearer }) };
}

/** The guides by which what is heard at a node has to wait. One place alone need not. */
export function waitingOf({ nodes }: Wiring, { path }: WiredNode): readonly number[] {
  return nodes.filter(({ listen }) => listen).length > 1 ? path : [];
}

function connect(wiring: Wiring, { resonances }: Plan, parts: NetworkParts, params: ParamSignals<string>): Signal {
  const valueOf = (value: PatchValue): Value => {
    const { param, slope, offset } = lineOf(value, wiring.patch);
    return param === undefined ? offset : params[param].mul(slope).add(offset);
  };
  const valuesOf = (values: WiredNode["values"]): Record<string, Value> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, valueOf(value)]));
  const guides = wiring.guides.map((guide) =>
    parts.guide({ ...valuesOf(guide.values), ...shapeOf(guide, wiring.patch) }),
  );
  const heard = wiring.nodes.flatMap((node) => {
    const ends = node.ends.map(({ guide, side }) => guides[guide][side]);
    const sound = parts[node.kind](ends, { ...valuesOf(node.values), ...node.resonant, ...resonances.get(node) });
    const waiting = waitingOf(wiring, node).map((guide) => guides[guide]);
    return node.listen ? [(waiting.length ? parts.beyond(waiting, sound) : sound).mul(valueOf(node.listen))] : [];
  });
  return sum(heard);
}

/**
 * Makes an instrument from a patch: nodes, and the strings or bores between them. The whole is scaled so that its lowest
 * resonance sounds at the key, and when it is compiled it plays itself to correct the exciter's pull.
 *
 * @example
 * const pipe = instrumentFrom({
 *   nodes: { mouth: { kind: "reed" }, end: { kind: "open", listen: true } },
 *   guides: [{ from: "mouth", to: "end", length: 1 }],
 * });
 */
export function instrumentFrom(patch: Patch): Instrument {
  const wiring = wire(checkPatch(patch));
  const planned = plan(wiring);
  const instrument = defineNetwork({
    ...headOf(wiring, planned),
    deferred: true,
    connect: (parts, params) => connect(wiring, planned, parts, params),
  });
  const recipe: PatchRecipe = { kind: "patch", ...wiring.patch };
  return { ...instrument, recipe };
}
