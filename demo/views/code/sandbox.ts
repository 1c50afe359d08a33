/** Runs what the user wrote, in a worker that the page can stop. Types are taken out. */
import { expose } from "comlink";
import { transform } from "sucrase";
import { defineNetwork, instrumentFrom } from "windwire/core";
import * as parts from "windwire/model";

export type Outcome = { readonly packed: parts.PackedModel } | { readonly message: string; readonly line?: number };

const FILE = "your-model.ts";
/** `Function` puts this many lines before its body. */
const HEAD = 2;

/** Parts lie many calls below the user's line. */
Object.assign(Error, { stackTraceLimit: 60 });

const MODULES = new Map<string, object>([
  ["windwire/model", parts],
  ["windwire/core", { defineNetwork, instrumentFrom }],
]);

function require(module: string): unknown {
  if (!MODULES.has(module))
    throw new Error(`only "windwire/model" and "windwire/core" can be imported here, not "${module}"`);
  const get = (all: object, name: string | symbol): unknown => {
    if (name in all) return Reflect.get(all, name);
    throw new Error(`${module} has no ${String(name)} here`);
  };
  return new Proxy({ ...MODULES.get(module), __esModule: true }, { get });
}

function lineOf(error: unknown): number | undefined {
  const { loc, stack } = Object(error) as { loc?: { line: number }; stack?: string };
  const [, line] = new RegExp(`${FILE}:(\\d+)`).exec(stack ?? "") ?? [];
  return loc?.line ?? (line ? Number(line) - HEAD : undefined);
}

function run(source: string, sampleRate: number): Outcome {
  try {
    const { code } = transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true });
    const exported: { default?: parts.Instrument | parts.Effect } = {};
    new Function("require", "exports", `${code}\n//# sourceURL=${FILE}`)(require, exported);
    if (!exported.default?.kind)
      return { message: "end with export default defineInstrument({ … }), or defineEffect({ … })" };
    return { packed: parts.packModel(exported.default, sampleRate) };
  } catch (error) {
    return {
      message: (error instanceof Error ? error.message : String(error)).replace(/ \(\d+:\d+\)$/, ""),
      line: lineOf(error),
    };
  }
}

const sandbox = { ready: (): true => true, run };
export type Sandbox = typeof sandbox;
expose(sandbox);
