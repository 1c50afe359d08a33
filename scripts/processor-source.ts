import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const MODULE = "virtual:processor-source";

/** The worklet's processor as one script. It has no `import` or `export`, so any kind of context can load it. */
export function processorSource(): string {
  const entry = fileURLToPath(new URL("../worklet/processor.ts", import.meta.url));
  return buildSync({ entryPoints: [entry], bundle: true, minify: true, format: "iife", target: "es2022", write: false })
    .outputFiles[0].text;
}

/** The bundler plugin that supplies that script as a string. */
export const inlineProcessor = {
  name: "inline-processor",
  resolveId: (id: string): string | undefined => (id === MODULE ? `\0${MODULE}` : undefined),
  load: (id: string): string | undefined =>
    id === `\0${MODULE}` ? `export default ${JSON.stringify(processorSource())};` : undefined,
};
