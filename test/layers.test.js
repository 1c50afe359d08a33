import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** In order. Each may import from those before it, and the packages that it lists. */
const LAYERS = {
  "src/base/": ["fastest-levenshtein", "fft.js", "zod", "@audio/decode-"],
  "src/signal/": [],
  "src/parts/": ["ml-matrix"],
  "src/model/": [],
  "src/engine/": [],
  "src/model.ts": [],
  "src/music/": ["saxes", "fflate"],
  "instruments/": [],
  "src/workshop/": ["zod"],
  "src/host/": ["zod", "virtual:"],
  "src/analysis/": ["ml-", "pitchy"],
  "src/adapters/": [
    "tone",
    "@webaudiomodules/",
    "virtual:",
    "package.json",
    "node:",
    "commander",
    "cli-progress",
    "libflacjs",
  ],
  "worklet/": ["@webaudiomodules/"],
  "src/": [],
};
const ORDER = Object.keys(LAYERS);
const layerOf = (path) => ORDER.findIndex((layer) => path.startsWith(layer));

/** Every import in a folder, those of types too. */
function importsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return files.flatMap((name) => {
    const file = posix.join(folder, name);
    return [...readFileSync(file, "utf8").matchAll(/^(?:import|export|\}).* from "([^"]+)"/gm)].map(([, target]) => ({
      file,
      target: target.startsWith(".")
        ? posix.join(file, "..", target)
        : target.replace(/^windwire\/(\w+)$/, "src/$1.ts"),
    }));
  });
}

const IMPORTS = ["src", "instruments", "worklet", "demo"].flatMap(importsOf);

/** The files and packages that some files bring with them. */
function reachOf(roots) {
  const reached = new Set(roots);
  for (const from of reached) for (const { file, target } of IMPORTS) if (file === from) reached.add(target);
  return [...reached];
}

test("no file imports itself by way of others, not even for a type", () => {
  let left = IMPORTS;
  for (let before; left.length !== before;) {
    before = left.length;
    const [files, targets] = ["file", "target"].map((end) => new Set(left.map((each) => each[end])));
    left = left.filter(({ file, target }) => files.has(target) && targets.has(file));
  }
  expect([IMPORTS.length > 500, left]).toEqual([true, []]);
});

test.each(ORDER)("%s imports only from the layers before it", (layer) => {
  const own = IMPORTS.filter(({ file }) => ORDER[layerOf(file)] === layer);
  const isAllowed = (target) =>
    layerOf(target) < 0
      ? LAYERS[layer].some((name) => target.startsWith(name))
      : layerOf(target) <= ORDER.indexOf(layer);
  expect([own.length > 0, own.filter(({ target }) => !isAllowed(target))]).toEqual([true, []]);
});

test.each([
  ["demo/store/", /^demo\/(state|sound|files|views|widgets|dock)/],
  ["demo/state/", /^(demo\/(sound|files|views|widgets|dock)|tone|windwire$)/],
])("%s knows nothing of what stands on it", (folder, unwanted) => {
  const own = IMPORTS.filter(({ file }) => file.startsWith(folder));
  expect([own.length > 20, own.filter(({ target }) => unwanted.test(target))]).toEqual([true, []]);
});

test("every folder of the source is a layer", () => {
  const folders = readdirSync("src", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(ORDER).toEqual(expect.arrayContaining(folders.map(({ name }) => `src/${name}/`)));
});

test("the catalogue stands on windwire/model alone, and the lab on the entries alone", () => {
  const outside = (folder) => importsOf(folder).filter(({ target }) => !target.startsWith(folder));
  expect(outside("instruments").filter(({ target }) => target !== "src/model.ts")).toEqual([]);
  expect(outside("demo").filter(({ target }) => layerOf(target) >= 0 && !/^src\/\w+\.ts$/.test(target))).toEqual([]);
});

test.each([
  [
    "the worklet knows no instrument and no part",
    ["worklet/processor.ts", "worklet/wam.ts"],
    /^(instruments|src\/parts)/,
  ],
  ["only the entries for Tone need it", ["audio", "core", "midi", "fit"].map((name) => `src/${name}.ts`), /^tone/],
  [
    "only its own entry loads notation",
    ["index", "audio", "core", "wam", "fit"].map((name) => `src/${name}.ts`),
    /notation|saxes|fflate/,
  ],
  [
    "only the command needs Node",
    ["index", "audio", "core", "wam", "fit", "notation"].map((name) => `src/${name}.ts`),
    /^node:/,
  ],
])("%s", (_, roots, unwanted) => {
  const reached = reachOf(roots);
  expect([reached.length > 30, reached.filter((file) => unwanted.test(file))]).toEqual([true, []]);
});

test("every entry point of the built package imports on a server", () => {
  const script = `for (const entry of ["", "/audio", "/core", "/model", "/midi", "/wam", "/fit", "/notation"]) await import("windwire" + entry); console.log("imported")`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })).toContain(
    "imported",
  );
});
