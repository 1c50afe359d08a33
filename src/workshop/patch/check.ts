import * as z from "zod/mini";
import { checkName, findName, quote, within } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { mapValues } from "../../base/records.ts";
import { atMost, between, fields, parse, whole } from "../../base/shapes.ts";
import { GESTURES } from "../../model/compiled.ts";
import { checkModes } from "../../parts/string/bridge.ts";
import { type Patch, PATCH_VERSION, type PatchGuide, type PatchNode, type PatchParam } from "./format.ts";
import { guideValues, type NodeKind, nodeKinds, type ValueSpec } from "./network/kinds.ts";

const MOST_EXCITERS = 8;
const KINDS = Object.keys(nodeKinds) as NodeKind[];

const TEXT = z.string("must be text").check(atMost(400, "characters"));
const ANY_NUMBER = between(-1e6, 1e6);
const AUDIBLE = between(16, 20000, "Hz");
const ANYTHING = z.optional(z.any());

const PATCH = fields(
  {
    version: ANYTHING,
    name: z.optional(TEXT),
    about: z.optional(TEXT),
    range: z.optional(
      z.tuple([whole(12, 119), whole(13, 120)]).check(z.refine(([low, high]) => low < high, "must rise")),
    ),
    params: z.optional(z.record(z.string(), z.unknown()).check(atMost(20, "parameters"))),
    nodes: z.record(z.string(), z.unknown()).check(atMost(64, "nodes")),
    guides: z.array(z.unknown()).check(atMost(64, "guides")),
    body: ANYTHING,
  },
  "field of a patch",
);
const PARAM = fields({
  min: ANY_NUMBER,
  max: ANY_NUMBER,
  default: ANY_NUMBER,
  unit: z.optional(TEXT),
  help: z.optional(TEXT),
  gesture: z.optional(z.string()),
});
const BODY = fields({
  lowest: z.optional(AUDIBLE),
  highest: z.optional(AUDIBLE),
  modes: z.optional(z.array(z.tuple([AUDIBLE, between(0.5, 200), between(-40, 30, "dB")])).check(atMost(32, "modes"))),
  dense: z.optional(between(0, 1)),
});

type Params = NonNullable<Patch["params"]>;
type Limits = Pick<ValueSpec, "min" | "max">;

/** A value stays within its limits wherever the parameter that it follows may go. */
function checkValue(name: string, value: unknown, { min, max }: Limits, params: Params): void {
  const allowed = between(min, max);
  const named = (param: unknown): PatchParam =>
    params[within(name, () => checkName("parameter", param, Object.keys(params)))];
  if (typeof value === "string")
    for (const end of ["min", "max"] as const)
      parse(allowed, named(value)[end], `the ${end} of "${value}", which ${name} follows,`);
  else if (typeof value === "object" && value)
    named(within(name, () => parse(fields({ param: z.string(), from: allowed, to: allowed }), value)).param);
  else if (value !== undefined) parse(allowed, value, name);
}

/** Checks a node or a guide, which has those fields besides its values. */
function checkPart(
  part: object,
  shape: z.core.$ZodLooseShape,
  values: Readonly<Record<string, Limits>>,
  params: Params,
): void {
  parse(fields({ ...shape, ...Object.fromEntries(Object.keys(values).map((name) => [name, ANYTHING])) }), part);
  for (const [name, limits] of Object.entries(values)) checkValue(name, Reflect.get(part, name), limits, params);
}

function checkedParam(name: string, given: unknown): PatchParam {
  if (!/^[a-z]\w*$/i.test(name)) throw new WindwireError("bad-value", "its name must be letters and digits");
  const { gesture, ...param } = parse(PARAM, given);
  parse(between(param.min, param.max), param.default, "default");
  return { ...param, gesture: gesture === undefined ? undefined : findName("gesture", gesture, GESTURES) };
}

function checkedNode(id: string, node: PatchNode, params: Params): PatchNode {
  parse(TEXT, id, "its name");
  const kind = findName("kind", parse(z.looseObject({}), node).kind, KINDS);
  const at = z.optional(z.tuple([ANY_NUMBER, ANY_NUMBER]));
  checkPart(
    node,
    { kind: ANYTHING, listen: ANYTHING, at, ...(kind === "bridge" && { modes: ANYTHING }) },
    nodeKinds[kind].values,
    params,
  );
  if ("modes" in node && node.modes !== undefined) checkModes(node.modes);
  if (typeof node.listen !== "boolean") checkValue("listen", node.listen, { min: -4, max: 4 }, params);
  return { ...node, kind } as PatchNode;
}

function checkedGuide(guide: PatchGuide, nodes: readonly string[], params: Params): PatchGuide {
  checkPart(
    guide,
    { from: z.string(), to: z.string(), kind: ANYTHING, fixedAt: z.optional(AUDIBLE) },
    guideValues,
    params,
  );
  for (const end of [guide.from, guide.to]) checkName("node", end, nodes);
  return {
    ...guide,
    kind: guide.kind === undefined ? undefined : findName("kind", guide.kind, ["string", "bore"] as const),
  };
}

/** How errors refer to a guide. */
function guideName(guide: PatchGuide, index: number): string {
  return `guide ${index + 1} (${quote(guide?.from)} to ${quote(guide?.to)})`;
}

function checkWiring({ nodes, guides }: Patch): void {
  const all = Object.entries(nodes);
  const [alone] = all.find(([id]) => !guides.some(({ from, to }) => from === id || to === id)) ?? [];
  if (alone !== undefined) throw new WindwireError("bad-value", `node ${quote(alone)}: no guide is joined to it`);
  const exciters = KINDS.filter((kind) => "played" in nodeKinds[kind]);
  const playing = all.filter(([, { kind }]) => exciters.includes(kind));
  parse(z.array(z.unknown()).check(atMost(MOST_EXCITERS, "exciters")), playing, "the patch");
  if (!playing.length)
    throw new WindwireError("bad-value", `nothing plays the patch: add a node of kind ${exciters.join(", ")}`);
  if (!all.some(([, { listen }]) => listen))
    throw new WindwireError("bad-value", "nothing is listening to the patch: give a node `listen: true`");
}

/** Returns a copy with its version, and with its kinds spelt as usual. */
export function checkPatch(patch: Patch): Patch {
  const version = patch?.version ?? PATCH_VERSION;
  if (version !== PATCH_VERSION) {
    const message = `the patch is in version ${quote(version)} of the format, and this Windwire reads version ${PATCH_VERSION}`;
    throw new WindwireError("bad-value", message);
  }
  parse(PATCH, patch, "a patch");
  within("the body", () => parse(BODY, patch.body ?? {}));
  const params = mapValues(patch.params ?? {}, (param, name) =>
    within(`parameter ${quote(name)}`, () => checkedParam(name, param)),
  );
  const nodes = mapValues(patch.nodes, (node, id) => within(`node ${quote(id)}`, () => checkedNode(id, node, params)));
  const guides = patch.guides.map((guide, i) =>
    within(guideName(guide, i), () => checkedGuide(guide, Object.keys(nodes), params)),
  );
  const checked = { ...patch, params: patch.params && params, nodes, guides };
  checkWiring(checked);
  return JSON.parse(JSON.stringify(Object.assign({ version }, checked, { version })));
}
