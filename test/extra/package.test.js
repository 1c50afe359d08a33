/** `npm run check:package`: installs the package as users do, which needs the registry and a committed tree. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { build } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { launch, open } from "../support/browser.js";
import { wavOf } from "../support/cli.js";
import { midiFile, track } from "../support/midi.js";
import { peak } from "../support/sound.js";

const root = mkdtempSync(join(tmpdir(), "windwire-"));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
const app = join(root, "pack");

const PAGE = `
  import * as Tone from "tone";
  import { violin, WaveguideSynth } from "windwire";
  const workletUrl = location.search ? "/processor.js" : undefined;
  globalThis.loudest = Tone.Offline(() => void new WaveguideSynth(violin, { workletUrl }).toDestination().triggerAttack("A4", 0), 0.3)
    .then((buffer) => Math.max(...buffer.getChannelData(0)));`;

beforeAll(() => {
  const [tarball] = run(".", "npm", "pack", "--silent", "--pack-destination", root).trim().split("\n").slice(-1);
  for (const [name, source] of [
    ["pack", join(root, tarball)],
    ["git", `git+${pathToFileURL(resolve("."))}`],
  ]) {
    mkdirSync(join(root, name));
    writeFileSync(join(root, name, "package.json"), '{ "type": "module" }');
    run(join(root, name), "npm", "install", "--no-audit", source, "tone");
  }
  writeFileSync(join(app, "main.js"), PAGE);
}, 900_000);
afterAll(() => rmSync(root, { recursive: true }));

test.each(["pack", "git"])("installed from %s, the command renders and every entry point imports", (name) => {
  const folder = join(root, name);
  writeFileSync(
    join(folder, "in.mid"),
    midiFile([
      track([
        [0, 0x90, 60, 90],
        [500, 0x80, 60, 0],
      ]),
    ]),
  );
  run(folder, "npx", "--no", "windwire", "render", "in.mid", "-o", "out.wav", "--threads", "2");
  expect(peak(wavOf(readFileSync(join(folder, "out.wav"))).channels[0])).toBeGreaterThan(0.05);
  const script =
    'for (const entry of ["", "/core", "/model", "/midi", "/wam", "/fit"]) await import("windwire" + entry); console.log("imported")';
  expect(run(folder, process.execPath, "--input-type=module", "-e", script)).toContain("imported");
});

test("publint is clean", () => {
  expect(run(".", "npx", "--no", "publint", "--strict")).toContain("All good");
});

test.each(["bundler", "nodenext"])("the types resolve under %s, and know a model's parameters", (resolution) => {
  const imports = ["core", "model", "midi", "wam", "fit"]
    .map((entry) => `import * as ${entry} from "windwire/${entry}";`)
    .join("");
  writeFileSync(
    join(app, "use.ts"),
    `${imports}import { clarinet, WaveguideSynth } from "windwire";
    export const used = [core.render, model.waveguide, midi.connectMidi, wam.loadWam, fit.fit, new WaveguideSynth(clarinet).params.reedStiffness];
    // @ts-expect-error
    new WaveguideSynth(clarinet, { reedStifness: 1 });`,
  );
  const flags = `--strict --noEmit --skipLibCheck --target es2022 --moduleResolution ${resolution} --module ${resolution === "bundler" ? "esnext" : resolution}`;
  expect(run(app, resolve("node_modules/.bin/tsc"), ...flags.split(" "), "use.ts")).toBe("");
});

const script = (source) => `<script type="module" src="${source}"></script>`;
const BUILDS = {
  async Vite() {
    writeFileSync(join(app, "index.html"), script("./main.js"));
    await build({ configFile: false, root: app, base: "./", logLevel: "error" });
    return readFileSync(join(app, "dist/index.html"), "utf8").replaceAll("./assets", "/dist/assets");
  },
  async webpack() {
    const options = {
      mode: "production",
      context: app,
      entry: "./main.js",
      optimization: { minimize: false },
      performance: false,
      output: { path: join(app, "packed") },
    };
    const stats = await new Promise((done, fail) =>
      webpack(options, (error, result) => (error ? fail(error) : done(result))),
    );
    if (stats.hasErrors()) throw new Error(stats.toString());
    return script("/packed/main.js");
  },
  "an import map"() {
    buildSync({
      stdin: { contents: 'export * from "tone"', resolveDir: app },
      bundle: true,
      format: "esm",
      outfile: join(app, "tone.js"),
    });
    const imports = { tone: "/tone.js", windwire: "/node_modules/windwire/dist/browser/index.js" };
    return `<script type="importmap">${JSON.stringify({ imports })}</script>${script("/main.js")}`;
  },
};

test.each([
  ["Vite", ""],
  ["webpack", ""],
  ["an import map", ""],
  ["Vite", "?strict"],
])("it sounds in Chromium through %s %s", async (kind, query) => {
  const html = await BUILDS[kind]();
  const server = createServer(({ url }, response) => {
    const file = join(app, url === "/processor.js" ? "node_modules/windwire/dist/processor.js" : url);
    const isScript = existsSync(file) && statSync(file).isFile();
    // Tone's own clock is a worker made from a blob.
    if (query)
      response.setHeader(
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src data:",
      );
    response.setHeader("Content-Type", isScript ? "text/javascript" : "text/html; charset=utf-8");
    response.end(isScript ? readFileSync(file) : `<link rel="icon" href="data:,">${html}`);
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const browser = await launch();
  onTestFinished(() => browser.close().then(() => server.close()));
  const page = await open(browser, `http://127.0.0.1:${server.address().port}/${query}`);
  expect(await page.evaluate("loudest")).toBeGreaterThan(0.05);
  expect(page.errors).toEqual([]);
});
