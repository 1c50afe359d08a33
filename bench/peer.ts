/** Runs a Faust model's wasm with no wrapper in between, in Node or in a worklet. */
import { keyToHertz } from "../src/base/pitch.ts";
import { BLOCK, type Contestant, SAMPLE_RATE } from "./race.ts";

export interface Peer {
  readonly code: readonly number[];
  /** Bytes of state, and the addresses of its controls. */
  readonly size: number;
  readonly controls: Readonly<Record<string, number>>;
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  init(dsp: number, sampleRate: number): void;
  setParamValue(dsp: number, address: number, value: number): void;
  compute(dsp: number, count: number, inputs: number, outputs: number): void;
}

/** One instance for each key. */
export function faustContestant({ code, size, controls }: Peer, keys: readonly number[]): Contestant {
  const module = new WebAssembly.Module(Uint8Array.from(code));
  // It imports the C library's functions, such as _sinf.
  const mathOf = (name: string): unknown =>
    name === "_fmodf" ? (a: number, b: number): number => a % b : Reflect.get(Math, name.slice(1, -1));
  const env = Object.fromEntries(
    WebAssembly.Module.imports(module).map(({ name }) => [name, mathOf(name)]),
  ) as WebAssembly.ModuleImports;
  const pointers = 16 * Math.ceil(size / 16);
  const buffer = pointers + 16;
  const voices = keys.map((key) => {
    const api = new WebAssembly.Instance(module, { env }).exports as unknown as Exports;
    api.init(0, SAMPLE_RATE);
    api.setParamValue(0, controls.frequency, keyToHertz(key));
    new Int32Array(api.memory.buffer)[pointers / 4] = buffer;
    return { api, output: new Float32Array(api.memory.buffer, buffer, BLOCK) };
  });
  const block = (): void => voices.forEach(({ api }) => api.compute(0, BLOCK, 0, pointers));
  return {
    strike(): void {
      for (const gate of [0, 1]) {
        for (const { api } of voices) api.setParamValue(0, controls.gate, gate);
        block();
      }
    },
    block,
    sounding: () => voices.filter(({ output }) => output.some((sample) => Math.abs(sample) > 0)).length,
  };
}
