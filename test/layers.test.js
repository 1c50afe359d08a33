import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const BASE = ["src/errors", "src/signal"];
const CATALOGUE = ["instruments", "src/effects"];
const PLAYED = ["src/errors", "src/model", "src/engine", "src/midi", "src/tuning", "src/rack", "src/unit", "src/score"];

/** What each layer may import besides itself: other layers, and packages. */
const MAY_IMPORT = {
  "src/errors": ["fastest-levenshtein"],
  "src/signal": ["src/errors"],
  "src/compiler": BASE,
  "src/parts": [...BASE, "ml-matrix"],
  "src/model": [...BASE, "src/compiler", "src/parts"],
  "src/musician": [...BASE, "src/parts", "src/model"],
  instruments: ["windwire/model"],
  "src/effects": ["windwire/model"],
  "src/bore": [
    "src/errors",
    "windwire/model",
    "src/parts/bore/bell.ts",
    "instruments/sustained",
    "instruments/shortest.ts",
  ],
  "src/recipe": ["src/errors", "windwire/model", "instruments", "zod"],
  "src/engine": [...BASE, "src/compiler/program.ts", "src/compiler/mixer.ts", "src/model/compiled.ts"],
  "src/voicing": [
    "src/signal",
    "src/compiler/stepwise.ts",
    "src/parts",
    "src/model",
    "src/engine/programs",
    "src/analysis/spectrum.ts",
  ],
  "src/network": [
    "src/errors",
    "windwire/model",
    "src/model/stage.ts",
    "src/voicing",
    "src/bore",
    "instruments/sustained",
    "instruments/shortest.ts",
  ],
  "src/patch": ["src/errors", "windwire/model", "src/model/compiled.ts", "src/network", "src/bore/complex.ts"],
  "src/midi": ["src/errors", "src/engine", "src/model/compiled.ts"],
  "src/unit": ["src/signal/graph.ts", "src/engine", "src/midi", "src/model/compiled.ts"],
  "src/score": ["src/errors", "src/model/compiled.ts", "src/engine", "src/midi"],
  "src/wav": ["src/errors", "@audio/decode-"],
  "src/tuning": ["src/errors"],
  "src/rack": [
    ...BASE,
    "src/model",
    ...CATALOGUE,
    "src/engine",
    "src/midi",
    "src/tuning",
    "src/unit",
    "src/score",
    "src/bore",
    "src/recipe",
    "src/patch",
    "zod",
  ],
  "src/render": [
    "src/errors",
    "src/model",
    "src/engine",
    "src/midi",
    "src/unit",
    "src/score",
    "src/tuning",
    "src/rack",
  ],
  "src/analysis": [
    ...BASE,
    "windwire/model",
    "src/model",
    "src/engine",
    "src/midi",
    "src/unit",
    "src/render",
    "src/bore",
    "src/patch",
    "fft.js",
  ],
  "src/fit": [
    "src/errors",
    "src/model",
    "instruments",
    "src/wav",
    "src/recipe",
    "src/rack",
    "src/render",
    "src/analysis",
    "ml-",
    "pitchy",
  ],
  worklet: ["src/errors", "src/engine", "src/midi", "src/unit", "src/wam/plugin/protocol.ts", "@webaudiomodules/"],
  "src/link": ["src/errors", "src/model", "src/engine", "src/unit/protocol.ts", "virtual:processor-source"],
  "src/remote": [...PLAYED, "src/link"],
  "src/audio": [...PLAYED, "src/link", "src/remote"],
  "src/tone": [...PLAYED, "src/link", "src/remote", "tone"],
  "src/wam": [
    "src/errors",
    "src/model",
    "instruments",
    "src/engine",
    "src/midi",
    "src/unit/protocol.ts",
    "src/rack",
    "src/tone/context.ts",
    "package.json",
    "tone",
    "@webaudiomodules/",
    "virtual:wam-",
  ],
  "src/devices": ["src/errors", "src/engine/events.ts", "src/midi/status.ts", "src/model/compiled.ts"],
  "src/cli": [
    "src/errors",
    "src/model",
    ...CATALOGUE,
    "src/engine",
    "src/midi",
    "src/unit",
    "src/signal/graph.ts",
    "src/wav",
    "src/score",
    "src/render",
    "src/tuning",
    "src/rack",
    "src/bore",
    "src/recipe",
    "src/fit",
    "package.json",
    "node:",
    "commander",
    "cli-progress",
    "libflacjs",
  ],
  "src/entries": ["src/", "instruments"],
  demo: [
    "windwire",
    "tone",
    "preact",
    "@preact/signals",
    "uplot",
    "comlink",
    "pitchy",
    "zod",
    "midi-file",
    "fft.js",
    "codemirror",
    "@codemirror/",
    "@lezer/",
    "sucrase",
    "typescript",
    "@dagrejs/dagre",
  ],
};

/** Every import in a folder, those of types too. */
function importsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return files.flatMap((name) => {
    const file = posix.join(folder, name);
    return [...readFileSync(file, "utf8").matchAll(/^(?:import|export|\}).* from "([^"]+)"/gm)].map(([, target]) => ({
      file,
      target: target.startsWith(".") ? posix.join(file, "..", target) : target,
    }));
  });
}

test("no file imports itself by way of others, not even for a type", () => {
  const imports = ["src", "instruments", "worklet"].flatMap(importsOf);
  let left = imports;
  for (let before; left.length !== before;) {
    before = left.length;
    const [files, targets] = ["file", "target"].map((end) => new Set(left.map((each) => each[end])));
    left = left.filter(({ file, target }) => files.has(target) && targets.has(file));
  }
  expect([imports.length > 500, left]).toEqual([true, []]);
});

test.each(Object.entries(MAY_IMPORT))("%s imports only from the layers above it", (layer, allowed) => {
  const imports = importsOf(layer);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ target }) => ![`${layer}/`, ...allowed].some((place) => target.startsWith(place)))).toEqual(
    [],
  );
});

test("every folder of the source is a layer", () => {
  const folders = readdirSync("src", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(Object.keys(MAY_IMPORT)).toEqual(expect.arrayContaining(folders.map(({ name }) => `src/${name}`)));
});

test("every entry point of the built package imports on a server", () => {
  const script = `for (const entry of ["", "/audio", "/core", "/model", "/midi", "/wam", "/fit"]) await import("windwire" + entry); console.log("imported")`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })).toContain(
    "imported",
  );
});
