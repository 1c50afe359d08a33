import { WindwireError } from "../base/error.ts";
import type { Graph } from "./graph.ts";
import { Signal } from "./signal.ts";

/** What is known while a model's function runs. */
export interface Recording {
  readonly sampleRate: number;
  readonly polyphonic: boolean;
  /** Tells one lane's noise from another's: from 0 up to 1. */
  readonly seed: Signal;
  /** Run when the function returns; each throws if its part was left unfinished. */
  readonly checks: (() => void)[];
  readonly counts: Map<string, number>;
  /** Of its first exciter. */
  motion?: Signal;
}

let current: Recording | undefined;

export function recording(): Recording {
  if (current) return current;
  throw new WindwireError("bad-model", "parts can be made only inside a model's voice, body or process function");
}

/** The sample rate, in Hz, that the model is being compiled for. */
export function sampleRate(): number {
  return recording().sampleRate;
}

/** Counts from 1 the things of one kind in the model. */
export function ordinal(kind: string): number {
  const { counts } = recording();
  const count = (counts.get(kind) ?? 0) + 1;
  counts.set(kind, count);
  return count;
}

/** How errors refer to a part: by the name that its maker gave, or else by its number. */
export function labelOf(kind: string, name?: string): string {
  const count = ordinal(kind);
  return name === undefined ? `${kind} ${count}` : `${kind} "${name}"`;
}

export interface GraphShape {
  readonly sampleRate: number;
  readonly polyphonic: boolean;
  readonly inputs: number;
  readonly audioInputs: number;
  /** The input that seeds noise. */
  readonly seedInput: number;
}

/** Runs `build` once and returns the graph that it made. */
export function record(
  shape: GraphShape,
  build: (inputs: Signal[], audio: Signal[]) => { outputs: readonly Signal[]; monitor: Signal },
): Graph {
  const inputs = Array.from({ length: shape.inputs }, (_, index) => new Signal({ op: "input", index }));
  const audio = Array.from({ length: shape.audioInputs }, (_, index) => new Signal({ op: "audioInput", index }));
  const outer = current;
  current = { ...shape, seed: inputs[shape.seedInput], checks: [], counts: new Map() };
  try {
    const { outputs, monitor } = build(inputs, audio);
    for (const check of current.checks) check();
    return { ...shape, outputs: outputs.map((output) => output.node), monitor: monitor.node };
  } finally {
    current = outer;
  }
}
