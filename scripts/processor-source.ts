import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { minify } from "terser";
import { mixerWasm } from "../src/signal/compiler/mixer.ts";

/** The modules that stand for a worklet's script, and the file that each is built from. */
const SCRIPTS = new Map([
  ["virtual:processor-source", "processor"],
  ["virtual:wam-processor-source", "wam"],
]);

/** The mixer is assembled here, so that a worklet need not carry the assembler for it alone. */
const assembledMixer: Plugin = {
  name: "assembled-mixer",
  setup: ({ onLoad }) =>
    onLoad({ filter: /compiler[\\/]mixer\.ts$/ }, () => ({
      contents: `export const mixerWasm = () => Uint8Array.of(${mixerWasm()});`,
    })),
};

/** Every page carries a processor, and Terser makes it a kilobyte smaller than the quicker tools do. A build needs each several times. */
const minified = new Map<string, string>();

/** A function that is put where it is used would be made anew on each call, and the audio thread must not allocate. */
const compress = { passes: 2, inline: false, reduce_funcs: false };

/** A worklet's processor as one script. It has no `import` or `export`, so any kind of context can load it. */
export async function processorSource(name: string): Promise<string> {
  const entry = fileURLToPath(new URL(`../worklet/${name}.ts`, import.meta.url));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    target: "es2022",
    minifySyntax: true,
    write: false,
    plugins: [assembledMixer],
  });
  const [{ text }] = outputFiles;
  if (!minified.has(text)) minified.set(text, (await minify(text, { ecma: 2020, compress })).code as string);
  return minified.get(text) as string;
}

/** The bundler plugin that supplies those scripts as strings. */
export const inlineProcessor = {
  name: "inline-processor",
  resolveId: (id: string): string | undefined => (SCRIPTS.has(id) ? `\0${id}` : undefined),
  async load(id: string): Promise<string | undefined> {
    const name = id.startsWith("\0") && SCRIPTS.get(id.slice(1));
    return name ? `export default ${JSON.stringify(await processorSource(name))};` : undefined;
  },
};
