/** The peer: models from Faust's physmodels.lib, compiled to wasm. */
import { createRequire } from "node:module";
import {
  FaustCompiler,
  type FaustUIItem,
  type FaustDspFactory,
  instantiateFaustModuleFromFile,
  LibFaust,
} from "@grame/faustwasm/dist/esm/index.js";
import type { Peer } from "./peer.ts";

const library = createRequire(import.meta.url).resolve("@grame/faustwasm/libfaust-wasm/libfaust-wasm.js");
const compiler = new FaustCompiler(new LibFaust(await instantiateFaustModuleFromFile(library)));

const PREAMBLE = `import("stdfaust.lib"); length = pm.f2l(hslider("frequency", 440, 20, 4000, 0.01)); gate = button("gate");`;

function controlsOf(items: readonly FaustUIItem[]): [string, number][] {
  return items.flatMap((item) =>
    "items" in item ? controlsOf(item.items) : [[item.label, item.index] as [string, number]],
  );
}

/** `model` is a Faust expression in `length` and `gate`. */
async function compile(model: string): Promise<FaustDspFactory> {
  const factory = await compiler.createMonoDSPFactory("peer", `${PREAMBLE} process = ${model};`, "-ftz 2");
  if (!factory) throw new Error(`Faust cannot compile ${model}: ${compiler.getErrorMessage()}`);
  return factory;
}

/** A compiled model, as plain data. */
export async function faustPeer(model: string): Promise<Peer> {
  const { code, json } = await compile(model);
  const { size, ui } = JSON.parse(json) as { size: number; ui: FaustUIItem[] };
  return { code: [...code], size, controls: Object.fromEntries(controlsOf(ui)) };
}
