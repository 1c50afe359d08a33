/** What the benches start from. An example cannot be changed: a change to one makes an instrument of one's own. */
import type { Patch } from "windwire/core";
import chalumeau from "../bores/chalumeau.ow?raw";
import cone from "../bores/cone.ow?raw";
import horn from "../bores/valved-horn.ow?raw";
import whistle from "../bores/whistle.ow?raw";
import { PATCHES } from "../patches/index.ts";
import type { Own } from "./document.ts";
import { parsed, type Source, SOURCE } from "./shapes.ts";

const PROGRAMS = import.meta.glob<string>("../examples/*.ts", { query: "?raw", import: "default", eager: true });

export function patchSource(named: Patch): Source {
  const { name: _, ...patch } = named;
  return { kind: "patch", patch: { version: 1, ...patch } };
}

export function exampleId(kind: Source["kind"], name: string): string {
  return `example:${kind}:${name}`;
}

const ALL: readonly (readonly [name: string, source: Source])[] = [
  ...PATCHES.map((patch) => [patch.name ?? "", patchSource(patch)] as const),
  ["Chalumeau", parsed(SOURCE, { kind: "bore", text: chalumeau, exciter: "reed" })],
  ["Cone", parsed(SOURCE, { kind: "bore", text: cone, exciter: "reed" })],
  ["Whistle", parsed(SOURCE, { kind: "bore", text: whistle, exciter: "jet" })],
  ["Valved horn", parsed(SOURCE, { kind: "bore", text: horn, exciter: "lips" })],
  // A program's title is in its first line.
  ...Object.values(PROGRAMS).map((text) => [/^\/\/ (.*?)[:.]/.exec(text)?.[1] ?? "", { kind: "code", text }] as const),
];

export const EXAMPLES: ReadonlyMap<string, Own> = new Map(
  ALL.map(([name, source]) => [exampleId(source.kind, name), { created: 0, name, source }]),
);
