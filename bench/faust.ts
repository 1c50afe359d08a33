/** The peer: models from Faust's physmodels.lib, compiled to wasm and called with no wrapper in between. */
import { createRequire } from "node:module";
import {
  FaustCompiler,
  type FaustUIItem,
  FaustWasmInstantiator,
  instantiateFaustModuleFromFile,
  LibFaust,
} from "@grame/faustwasm/dist/esm/index.js";
import { BLOCK, type Contestant, SAMPLE_RATE } from "./race.ts";

const library = createRequire(import.meta.url).resolve("@grame/faustwasm/libfaust-wasm/libfaust-wasm.js");
const compiler = new FaustCompiler(new LibFaust(await instantiateFaustModuleFromFile(library)));

const PREAMBLE = `import("stdfaust.lib"); length = pm.f2l(hslider("frequency", 440, 20, 4000, 0.01)); gate = button("gate");`;

function controlsOf(items: readonly FaustUIItem[]): [string, number][] {
  return items.flatMap((item) =>
    "items" in item ? controlsOf(item.items) : [[item.label, item.index] as [string, number]],
  );
}

/** One instance of `model` for each key. `model` is a Faust expression in `length` and `gate`. */
export async function faustContestant(model: string, keys: readonly number[]): Promise<Contestant> {
  const factory = await compiler.createMonoDSPFactory("peer", `${PREAMBLE} process = ${model};`, "-ftz 2");
  if (!factory) throw new Error(`Faust cannot compile ${model}: ${compiler.getErrorMessage()}`);
  const { size, ui } = JSON.parse(factory.json) as { size: number; ui: FaustUIItem[] };
  const controls = Object.fromEntries(controlsOf(ui));
  const pointers = 16 * Math.ceil(size / 16);
  const buffer = pointers + 16;
  const voices = keys.map((key) => {
    const { api, memory } = FaustWasmInstantiator.createSyncMonoDSPInstance(factory);
    api.init(0, SAMPLE_RATE);
    api.setParamValue(0, controls.frequency, 440 * 2 ** ((key - 69) / 12));
    new Int32Array(memory.buffer)[pointers / 4] = buffer;
    return { api, output: new Float32Array(memory.buffer, buffer, BLOCK) };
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
