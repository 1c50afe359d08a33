/** Runs what the user wrote, in a worker that the page can stop. Types are taken out. */
import { expose } from "comlink";
import { transform } from "sucrase";
import { defineNetwork, guitarSteel, instrumentFrom, renderMidi } from "windwire/core";
import * as parts from "windwire/model";

export type Outcome = { readonly packed: parts.PackedModel } | { readonly message: string; readonly line?: number };

const FILE = "your-model.ts";
/** `Function` puts this many lines before its body. */
const HEAD = 2;

/** The seconds of the note that is tried, and the peak above which the limiter would only distort it. */
const TRIAL = 0.5;
const LOUDEST = 8;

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

/** Plays one note on it, or through it, before it gets to the speakers. */
function faultOf(model: parts.Instrument | parts.Effect, sampleRate: number): string | undefined {
  const slot =
    model.kind === "effect" ? { instrument: guitarSteel, effects: [{ effect: model }] } : { instrument: model };
  const key = Math.round((slot.instrument.range[0] + slot.instrument.range[1]) / 2);
  const messages = [0x90, 0x80].map((status, i) => ({ time: i * TRIAL, bytes: [status, key, 100], port: 0 }));
  let hasBlown = false;
  const options = { rack: { slots: [slot] }, sampleRate, dry: true, onNotice: () => (hasBlown = true) };
  const [sound] = renderMidi({ messages, seconds: TRIAL }, options).channels;
  const peak = sound.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  if (hasBlown)
    return "it is far too loud, or grows without end. Lower what it returns, or let its loop lose more than it gains";
  return peak > LOUDEST
    ? `it is too loud, at ${peak.toPrecision(2)} times full scale. Lower what it returns`
    : undefined;
}

function run(source: string, sampleRate: number): Outcome {
  try {
    const { code } = transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true });
    const exported: { default?: parts.Instrument | parts.Effect } = {};
    new Function("require", "exports", `${code}\n//# sourceURL=${FILE}`)(require, exported);
    if (!exported.default?.kind)
      return { message: "end with export default defineInstrument({ … }), or defineEffect({ … })" };
    const fault = faultOf(exported.default, sampleRate);
    if (fault) return { message: fault };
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
