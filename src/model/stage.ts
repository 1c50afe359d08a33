/** What instruments and effects have in common on their way to a program. */
import { compile } from "../signal/compiler/compile.ts";
import type { Program } from "../signal/compiler/program.ts";
import { finish, type Stepwise } from "../signal/compiler/stepwise.ts";
import { checkNumber, quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { sum } from "../signal/math.ts";
import { record } from "../signal/recording.ts";
import { Signal } from "../signal/signal.ts";
import { type CompiledParam, Input } from "./compiled.ts";
import type { ParamSpecs } from "./params.ts";

/** One channel, or several. */
export type Sound = Signal | readonly Signal[];

/** A model's parameters, as its functions receive them. */
export type ParamSignals<Name extends string> = Readonly<Record<Name, Signal>>;

/** The lowest and the highest, in Hz. */
export const SAMPLE_RATES = [8000, 384000] as const;

export function checkSampleRate(sampleRate: unknown): number {
  return checkNumber("the sample rate", sampleRate, ...SAMPLE_RATES, "Hz");
}

export function checkDefinition(definition: { readonly id: string }, functionName: string): void {
  if (typeof definition?.id !== "string" || !definition.id) {
    throw new WindwireError("bad-model", `a model needs an id, not ${quote(definition?.id)}`);
  }
  if (typeof Reflect.get(definition, functionName) !== "function") {
    throw new WindwireError("bad-model", `${definition.id} needs a ${functionName} function`);
  }
}

/** Checks what a model's function returned, and gives it as a list. */
export function channelsOf(sound: Sound, what: string, most: number): readonly Signal[] {
  const channels = sound instanceof Signal ? [sound] : sound;
  if (Array.isArray(channels) && channels.length >= 1 && channels.length <= most) {
    if (channels.every((channel) => channel instanceof Signal)) return channels;
  }
  throw new WindwireError("bad-model", `${what} must return a signal, or a list of 1 to ${most}, not ${quote(sound)}`);
}

export function* compileStage<Name extends string>(
  params: ParamSpecs<Name>,
  shape: { readonly sampleRate: number; readonly polyphonic: boolean; readonly audioInputs: number },
  build: (params: ParamSignals<Name>, inputs: readonly Signal[], audio: readonly Signal[]) => readonly Signal[],
  silentOutputs: () => readonly Signal[] = () => [],
): Stepwise<Program> {
  const names = Object.keys(params);
  const graph = record(
    { ...shape, inputs: Input.firstParam + names.length, seedInput: Input.seed },
    (inputs, audio) => {
      const signals = Object.fromEntries(names.map((name, i) => [name, inputs[Input.firstParam + i]]));
      const channels = build(signals as ParamSignals<Name>, inputs, audio);
      return {
        outputs: [...channels.map((channel) => channel.mul(inputs[Input.level])), ...silentOutputs()],
        monitor: channels.length === 1 ? channels[0] : sum(channels.map((channel) => channel.abs())),
      };
    },
  );
  yield;
  const program = yield* compile(graph);
  yield;
  return program;
}

export function compileParams(params: ParamSpecs): CompiledParam[] {
  return Object.values(params).map(({ min, max, choices, whole = false, perNote = false, role, unit, reach }) => ({
    min,
    max,
    discrete: !!choices || whole || role === "players",
    perNote: perNote || role === "players",
    inCents: unit === "cents",
    reach: reach ?? [min, max],
  }));
}

export interface Compilable<Compiled> {
  /** @internal */
  compile(sampleRate: number): Compiled;
  /** @internal For a model that may be deferred: what is left to do before `compile` takes no time. */
  pending?(sampleRate: number): Stepwise<void> | undefined;
}

export interface Deferrable {
  /**
   * True for a model that is known to compile. A page then does that between its other tasks, and the synth starts a moment
   * later. Otherwise it is compiled at once, so that the constructor can throw.
   */
  readonly deferred?: boolean;
}

/** Compiles once for each sample rate. */
export function oncePerRate<Compiled>(
  build: (sampleRate: number) => Stepwise<Compiled>,
  deferred = false,
): Compilable<Compiled> {
  const compiled = new Map<number, Compiled>();
  const begun = new Map<number, Stepwise<void>>();
  function* work(sampleRate: number): Stepwise<void> {
    try {
      compiled.set(sampleRate, yield* build(sampleRate));
    } finally {
      begun.delete(sampleRate);
    }
  }
  const pending = (sampleRate: number): Stepwise<void> | undefined => {
    if (!compiled.has(checkSampleRate(sampleRate)) && !begun.has(sampleRate)) begun.set(sampleRate, work(sampleRate));
    return begun.get(sampleRate);
  };
  const compile = (sampleRate: number): Compiled => {
    const left = pending(sampleRate);
    if (left) finish(left);
    return compiled.get(sampleRate) as Compiled;
  };
  return deferred ? { compile, pending } : { compile };
}
