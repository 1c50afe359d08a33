import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** The modules that stand for a worklet's script, and the file that each is built from. */
const SCRIPTS = new Map([
  ["virtual:processor-source", "processor"],
  ["virtual:wam-processor-source", "wam"],
]);

/** A worklet's processor as one script. It has no `import` or `export`, so any kind of context can load it. */
export function processorSource(name: string): string {
  const entry = fileURLToPath(new URL(`../worklet/${name}.ts`, import.meta.url));
  return buildSync({ entryPoints: [entry], bundle: true, minify: true, format: "iife", target: "es2022", write: false })
    .outputFiles[0].text;
}

/** The bundler plugin that supplies those scripts as strings. */
export const inlineProcessor = {
  name: "inline-processor",
  resolveId: (id: string): string | undefined => (SCRIPTS.has(id) ? `\0${id}` : undefined),
  load(id: string): string | undefined {
    const name = id.startsWith("\0") && SCRIPTS.get(id.slice(1));
    return name ? `export default ${JSON.stringify(processorSource(name))};` : undefined;
  },
};
