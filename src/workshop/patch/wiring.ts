/** What follows from how a patch is joined: who meets whom, which way each guide points, and the defaults that suit it. */
import type { GuideOptions } from "./network/guide.ts";
import { guideValues, type KindSpec, type NodeKind, nodeKinds } from "./network/kinds.ts";
import type { Manner } from "./network/player.ts";
import type { Patch, PatchGuide, PatchNode, PatchValue, Resonant } from "./format.ts";

export interface WiredGuide extends PatchGuide, Pick<GuideOptions, "nearer"> {
  readonly kind: "string" | "bore";
  readonly values: Readonly<Record<keyof typeof guideValues, PatchValue>>;
}

export interface WiredNode {
  readonly id: string;
  readonly kind: NodeKind;
  readonly spec: KindSpec;
  /** Those that the patch gives. */
  readonly values: Readonly<Record<string, PatchValue>>;
  /** A bridge's modes, if it has any. */
  readonly resonant: Resonant;
  readonly listen: PatchValue;
  /** The guides that meet there, by their places in the patch. */
  readonly ends: readonly { readonly guide: number; readonly side: "from" | "to" }[];
  /** The guides with a `nearer` end that lie between it and the exciter. */
  readonly path: readonly number[];
  /** In Hz, for an exciter that reaches only guides of a fixed length. */
  readonly drone?: number;
}

export interface Wiring {
  readonly patch: Patch;
  readonly nodes: readonly WiredNode[];
  readonly guides: readonly WiredGuide[];
  readonly manner: Manner;
  /** The exciter whose lowest resonance is the note. None is, if all play drones. */
  readonly leader?: WiredNode;
}

/** In dB for each period. A bow needs a rounded corner, and a breath peaks that fall away. */
const LOSSES = {
  struck: {
    loss: guideValues.loss.default,
    trebleLoss: guideValues.trebleLoss.default,
    crossover: guideValues.crossover.default,
  },
  bowed: { loss: 0.3, trebleLoss: 10, crossover: 8 },
  blown: { loss: 1, trebleLoss: 12, crossover: 3.5 },
  sung: { loss: 8, trebleLoss: 6, crossover: 4 },
};
/** Where there are several exciters, the first of these decides. */
const PRECEDENCE = ["bowed", "blown", "sung", "struck"] as const;

/** The nodes, each with the guides that meet there. */
function nodesOf({ nodes, guides }: Patch): Omit<WiredNode, "path">[] {
  return Object.entries(nodes).map(([id, node]) => {
    const { kind, listen = false, at: _, modes, ...values } = node as PatchNode & Resonant;
    const ends = guides.flatMap((each, guide) =>
      (["from", "to"] as const).filter((side) => each[side] === id).map((side) => ({ guide, side })),
    );
    return {
      id,
      kind,
      spec: nodeKinds[kind],
      values,
      resonant: modes?.length ? { modes } : {},
      listen: typeof listen === "boolean" ? Number(listen) : listen,
      ends,
    };
  });
}

/** The guides that can be reached from some others, by way of the nodes that `passes`. */
export function reachedFrom<Node extends Pick<WiredNode, "ends">>(
  first: readonly number[],
  nodes: readonly Node[],
  passes: (node: Node) => boolean,
): Set<number> {
  const reached = new Set(first);
  for (const guide of reached)
    for (const node of nodes)
      if (passes(node) && node.ends.some((end) => end.guide === guide))
        for (const end of node.ends) reached.add(end.guide);
  return reached;
}

/** Points every guide towards the first of `roots` that reaches it. In a network with a loop, none can be. */
function orient(
  patch: Patch,
  roots: readonly Omit<WiredNode, "path">[],
): { nearer: GuideOptions["nearer"][]; paths: Map<string, number[]> } {
  const nearer: GuideOptions["nearer"][] = [];
  const paths = new Map<string, number[]>();
  for (const root of roots) {
    if (paths.has(root.id) || root.spec.apart) continue;
    paths.set(root.id, []);
    for (const queue = [root]; queue.length;) {
      const node = queue.shift() as typeof root;
      for (const { guide, side } of node.ends) {
        if (nearer[guide]) continue;
        nearer[guide] = side;
        const far = roots.find(({ id }) => id === patch.guides[guide][side === "from" ? "to" : "from"]) as typeof root;
        if (paths.has(far.id) && !far.spec.apart) return { nearer: [], paths: new Map() };
        paths.set(far.id, paths.get(far.id) ?? [...(paths.get(node.id) ?? []), guide]);
        if (!far.spec.apart) queue.push(far);
      }
    }
  }
  return { nearer, paths };
}

/** `patch` has been checked. */
export function wire(patch: Patch): Wiring {
  const all = nodesOf(patch);
  const exciters = PRECEDENCE.flatMap((played) => all.filter(({ spec }) => spec.played === played));
  // A bridge lets so little by that the strings on it are each a resonator of their own.
  const regions = exciters.map(({ ends }) =>
    reachedFrom(
      ends.map(({ guide }) => guide),
      all,
      ({ spec, kind }) => !spec.apart && kind !== "bridge",
    ),
  );
  const { nearer, paths } = orient(patch, [...exciters, ...all]);
  const nodes = all.map((node): WiredNode => {
    const fixed = [...(regions[exciters.indexOf(node)] ?? [])].map((guide) => patch.guides[guide].fixedAt);
    const isDrone = node.spec.played !== "sung" && fixed.every(Boolean);
    return { ...node, path: paths.get(node.id) ?? [], drone: isDrone ? fixed[0] : undefined };
  });
  const guides = patch.guides.map((guide, i): WiredGuide => {
    const played = exciters.find((_, k) => regions[k].has(i))?.spec.played ?? "struck";
    const kind = guide.kind ?? (played === "blown" || played === "sung" ? "bore" : "string");
    const usual = {
      length: 1,
      impedance: 1,
      stiffness: 0,
      ...LOSSES[played === "struck" && kind === "bore" ? "blown" : played],
    };
    const values = Object.entries(usual).map(([name, value]) => [name, guide[name as keyof typeof usual] ?? value]);
    return { ...guide, kind, nearer: nearer[i], values: Object.fromEntries(values) };
  });
  const { played } = exciters[0].spec;
  const leader = exciters.map(({ id }) => nodes.find((node) => node.id === id)).find((node) => !node?.drone);
  return { patch, nodes, guides, manner: played === "sung" ? "blown" : (played as Manner), leader };
}
