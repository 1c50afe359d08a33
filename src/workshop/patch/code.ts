/** Writes a patch as the calls that `instrumentFrom` makes for it. */
import { checkPatch } from "./check.ts";
import { lineOf, type Patch, type PatchValue } from "./format.ts";
import { headOf, shapeOf, waitingOf } from "./instrument.ts";
import { plan } from "./plan.ts";
import { wire, type WiredNode } from "./wiring.ts";

/** On one line, and with no quotes round the names that need none. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  return typeof value === "object" && value ? braced(fieldsOf(value)) : JSON.stringify(value);
}

function fieldsOf(object: object): string[] {
  return Object.entries(object).map(
    ([name, value]) => `${/^[a-z]\w*$/i.test(name) ? name : literal(name)}: ${literal(value)}`,
  );
}

function braced(fields: readonly string[]): string {
  return `{ ${fields.join(", ")} }`;
}

/** Lower-case words that are joined in camel case, and made different from those taken already. */
function identifier(words: string, taken: Set<string>): string {
  const parts = words.replace(/^[^a-z]+/i, (start) => `at ${start}`).match(/[a-z\d]+/gi) ?? [];
  const base = parts.map((word, i) => (i ? word[0].toUpperCase() : word[0].toLowerCase()) + word.slice(1)).join("");
  let name = base;
  for (let n = 2; taken.has(name); n++) name = base + n;
  taken.add(name);
  return name;
}

/**
 * The same instrument as a TypeScript module, whose default export gives the very same samples. Its nodes and guides are then
 * calls, among which any part of `windwire/model` can go.
 */
export function patchCode(given: Patch): string {
  const wiring = wire(checkPatch(given));
  const { patch, nodes, guides } = wiring;
  const planned = plan(wiring);
  const valueOf = (value: PatchValue): string => {
    const { param, slope, offset } = lineOf(value, patch);
    if (param === undefined) return `${offset}`;
    return `params.${param}${slope === 1 ? "" : `.mul(${slope})`}${offset ? `.add(${offset})` : ""}`;
  };
  const valuesOf = (values: WiredNode["values"]): string[] =>
    Object.entries(values).map(([name, value]) => `${name}: ${valueOf(value)}`);
  // Every name ends in a word of ours, so it is none of the language's or the parts'.
  const taken = new Set<string>();
  const names = guides.map(({ from, to }) => identifier(`${from} to ${to} guide`, taken));
  const lines = guides.map(
    (guide, i) =>
      `const ${names[i]} = guide(${braced([...valuesOf(guide.values), ...fieldsOf(shapeOf(guide, patch))])});`,
  );
  const used = new Set(["guide"]);
  const heard: string[] = [];
  for (const node of nodes) {
    const ends = node.ends.map(({ guide, side }) => `${names[guide]}.${side}`);
    const values = [...valuesOf(node.values), ...fieldsOf({ ...node.resonant, ...planned.resonances.get(node) })];
    const call = `${node.kind}([${ends.join(", ")}]${values.length ? `, ${braced(values)}` : ""})`;
    const name = node.listen ? identifier(`${node.id} sound`, taken) : "";
    const waiting = node.listen ? waitingOf(wiring, node).map((guide) => names[guide]) : [];
    lines.push(name ? `const ${name} = ${call};` : `${call};`);
    used.add(node.kind);
    if (waiting.length) used.add("beyond");
    const sound = waiting.length ? `beyond([${waiting.join(", ")}], ${name})` : name;
    if (name) heard.push(node.listen === 1 ? sound : `${sound}.mul(${valueOf(node.listen)})`);
  }
  lines.push(`return ${heard.length > 1 ? `sum([${heard.join(", ")}])` : heard[0]};`);
  const head = { ...headOf(wiring, planned), id: patch.name || "patch" };
  return [
    'import { defineNetwork } from "windwire/core";',
    ...(heard.length > 1 ? ['import { sum } from "windwire/model";'] : []),
    "",
    "export default defineNetwork({",
    ...fieldsOf(head).map((field) => `  ${field},`),
    `  connect(${braced([...used])}${lines.some((line) => line.includes("params.")) ? ", params" : ""}) {`,
    ...lines.map((line) => `    ${line}`),
    "  },",
    "});",
    "",
  ].join("\n");
}
