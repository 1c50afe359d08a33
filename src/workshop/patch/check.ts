import { checkKeys, checkName, checkNumber, checkWhole, findName, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { GESTURES } from "../../model/compiled.ts";
import { guideValues, type KindSpec, type NodeKind, nodeKinds, type ValueSpec } from "./network/kinds.ts";
import type { NetworkBody } from "./network/level.ts";
import {
  type Patch,
  PATCH_VERSION,
  type PatchGuide,
  type PatchNode,
  type PatchParam,
  type PatchValue,
} from "./format.ts";

/** The most of each that a patch may have. */
export const LIMITS = { nodes: 64, guides: 64, exciters: 8, parameters: 20, modes: 32, characters: 400 };
const LISTEN = { min: -4, max: 4 };
const AUDIBLE = [16, 20000] as const;
const KINDS = Object.keys(nodeKinds) as NodeKind[];

type Params = NonNullable<Patch["params"]>;

/** Puts the place before whatever is wrong there. */
function at<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (cause) {
    throw cause instanceof WindwireError ? new WindwireError(cause.code, `${place}: ${cause.message}`) : cause;
  }
}

function counted(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what])
    throw new WindwireError("too-large", `it has ${count} ${what}; the limit is ${LIMITS[what]}`);
}

function checkText(what: string, text: unknown): void {
  if (text !== undefined && typeof text !== "string")
    throw new WindwireError("bad-value", `${what} must be text, not ${quote(text)}`);
  at(what, () => counted("characters", text?.length ?? 0));
}

function listOf<Item>(what: string, list: readonly Item[], length?: number): readonly Item[] {
  if (Array.isArray(list) && list.length === (length ?? list.length)) return list;
  throw new WindwireError(
    "bad-value",
    `${what} must be a list${length ? ` of ${length} numbers` : ""}, not ${quote(list)}`,
  );
}

function checkObject<Given extends object>(what: string, given: Given): Given {
  if (typeof given === "object" && given && !Array.isArray(given)) return given;
  throw new WindwireError("bad-value", `${what} must be an object, not ${quote(given)}`);
}

function checkValue(name: string, value: PatchValue, spec: Pick<ValueSpec, "min" | "max">, params: Params): void {
  const within = (what: string, number: unknown): number => checkNumber(what, number, spec.min, spec.max);
  if (typeof value === "string") {
    const param = params[at(name, () => checkName("parameter", value, Object.keys(params)))];
    for (const end of ["min", "max"] as const) within(`the ${end} of "${value}", which ${name} follows,`, param[end]);
  } else if (typeof value === "object" && value && !Array.isArray(value)) {
    checkKeys(`field of ${name}`, value, ["param", "from", "to"]);
    at(name, () => checkName("parameter", value.param, Object.keys(params)));
    for (const end of ["from", "to"] as const) within(`${name}.${end}`, value[end]);
  } else within(name, value);
}

function checkValues(part: object, specs: KindSpec["values"], params: Params): void {
  for (const [name, value] of Object.entries(part))
    if (Object.hasOwn(specs, name) && value !== undefined) checkValue(name, value, specs[name], params);
}

function checkParam(name: string, param: PatchParam): void {
  if (!/^[a-z]\w*$/i.test(name)) throw new WindwireError("bad-value", "its name must be letters and digits");
  checkKeys("field", param, ["min", "max", "default", "unit", "help", "gesture"]);
  const min = checkNumber("min", param.min, -1e6, 1e6);
  checkNumber("default", param.default, min, checkNumber("max", param.max, min, 1e6));
  for (const text of ["unit", "help"] as const) checkText(text, param[text]);
  if (param.gesture !== undefined) checkName("gesture", param.gesture, GESTURES);
}

function checkedNode(node: PatchNode, params: Params): PatchNode {
  checkObject("a node", node);
  const kind = findName("kind", node.kind, KINDS);
  const { values } = nodeKinds[kind];
  checkKeys("field", node, ["kind", "listen", "at", ...Object.keys(values)]);
  checkValues(node, values, params);
  if (node.listen !== undefined && typeof node.listen !== "boolean") checkValue("listen", node.listen, LISTEN, params);
  for (const each of listOf("at", node.at ?? [0, 0], 2)) checkNumber("at", each, -1e6, 1e6);
  return { ...node, kind } as PatchNode;
}

function checkedGuide(guide: PatchGuide, nodes: readonly string[], params: Params): PatchGuide {
  checkKeys("field", guide, ["from", "to", "kind", "fixedAt", ...Object.keys(guideValues)]);
  for (const end of [guide.from, guide.to]) checkName("node", end, nodes);
  checkValues(guide, guideValues, params);
  if (guide.fixedAt !== undefined) checkNumber("fixedAt", guide.fixedAt, ...AUDIBLE, "Hz");
  return guide.kind === undefined
    ? guide
    : { ...guide, kind: findName("kind", guide.kind, ["string", "bore"] as const) };
}

function checkBody(body: NetworkBody): void {
  checkKeys("field", body, ["lowest", "highest", "modes", "dense"]);
  for (const edge of ["lowest", "highest"] as const) checkNumber(edge, body[edge] ?? 100, ...AUDIBLE, "Hz");
  checkNumber("dense", body.dense ?? 0, 0, 1);
  counted("modes", listOf("modes", body.modes ?? []).length);
  body.modes?.forEach((mode, i) =>
    at(`mode ${i + 1}`, () => {
      const [frequency, q, level] = listOf("it", mode, 3);
      checkNumber("its frequency", frequency, ...AUDIBLE, "Hz");
      checkNumber("its quality", q, 0.5, 200);
      checkNumber("its level", level, -40, 30, "dB");
    }),
  );
}

/** How errors refer to a guide. */
export function guideName(guide: PatchGuide, index: number): string {
  return `guide ${index + 1} (${quote(guide?.from)} to ${quote(guide?.to)})`;
}

function checkWiring({ nodes, guides }: Patch): void {
  const all = Object.entries(nodes);
  const [alone] = all.find(([id]) => !guides.some(({ from, to }) => from === id || to === id)) ?? [];
  if (alone !== undefined) throw new WindwireError("bad-value", `node ${quote(alone)}: no guide is joined to it`);
  const exciters = KINDS.filter((kind) => "played" in nodeKinds[kind]);
  const count = all.filter(([, { kind }]) => exciters.includes(kind)).length;
  at("the patch", () => counted("exciters", count));
  if (!count)
    throw new WindwireError("bad-value", `nothing plays the patch: add a node of kind ${exciters.join(", ")}`);
  if (!all.some(([, { listen }]) => listen))
    throw new WindwireError("bad-value", "nothing is listening to the patch: give a node `listen: true`");
}

/** Returns a copy with its version, and with its kinds spelt as usual. */
export function checkPatch(patch: Patch): Patch {
  checkObject("a patch", patch);
  const { version = PATCH_VERSION, params = {}, range, body = {} } = patch;
  if (version !== PATCH_VERSION) {
    const message = `the patch is in version ${quote(version)} of the format, and this Windwire reads version ${PATCH_VERSION}`;
    throw new WindwireError("bad-value", message);
  }
  checkKeys("field of a patch", patch, ["version", "name", "about", "range", "nodes", "guides", "params", "body"]);
  for (const text of ["name", "about"] as const) checkText(`the patch's ${text}`, patch[text]);
  const [nodes, guides] = [
    Object.entries(checkObject("the patch's nodes", patch.nodes)),
    listOf("the patch's guides", patch.guides),
  ];
  const named = Object.entries(checkObject("the patch's params", params));
  at("the patch", () => {
    counted("nodes", nodes.length);
    counted("guides", guides.length);
    counted("parameters", named.length);
  });
  if (range !== undefined) {
    const [low, high] = listOf("the patch's range", range, 2);
    checkWhole("the patch's highest key", high, checkWhole("the patch's lowest key", low, 12, 119) + 1, 120);
  }
  for (const [name, param] of named) at(`parameter ${quote(name)}`, () => checkParam(name, param));
  at("the body", () => checkBody(body));
  const ids = nodes.map(([id]) => id);
  for (const id of ids) checkText("a node's name", id);
  const checked = {
    version,
    ...patch,
    nodes: Object.fromEntries(
      nodes.map(([id, node]) => [id, at(`node ${quote(id)}`, () => checkedNode(node, params))]),
    ),
    guides: Array.from(guides, (guide, i) => at(guideName(guide, i), () => checkedGuide(guide, ids, params))),
  };
  checkWiring(checked);
  return JSON.parse(JSON.stringify({ ...checked, version }));
}
