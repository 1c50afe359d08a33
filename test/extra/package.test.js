/** `npm run check:package`: installs the package as users do, which needs the registry and a committed tree. */
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { build } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { launch, open } from "../support/browser.js";
import { wavOf } from "../support/cli.js";
import { midiFile, track } from "../support/midi.js";
import { notes, score } from "../support/musicxml.js";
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
  // It packs what has been built, which other checks may be using. The install from git builds afresh.
  const [tarball] = run(".", "npm", "pack", "--silent", "--ignore-scripts", "--pack-destination", root)
    .trim()
    .split("\n")
    .slice(-1);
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
    'for (const entry of ["", "/audio", "/core", "/model", "/midi", "/wam", "/fit", "/notation"]) await import("windwire" + entry); console.log("imported")';
  expect(run(folder, process.execPath, "--input-type=module", "-e", script)).toContain("imported");
});

test.each(["pack", "git"])("installed from %s, it plays a score from the command, and through a renderer", (name) => {
  const folder = join(root, name);
  writeFileSync(join(folder, "in.musicxml"), score(["Oboe", [notes("G4 A4 B4 C5")]]));
  run(folder, "npx", "--no", "windwire", "render", "in.musicxml", "-o", "score.wav");
  expect(peak(wavOf(readFileSync(join(folder, "score.wav"))).channels[0])).toBeGreaterThan(0.03);
  const script = `
    import { readFileSync } from "node:fs";
    import { createRenderer, oboe } from "windwire/core";
    import { readMusicXml } from "windwire/notation";
    const renderer = createRenderer(oboe, { sampleRate: 48000 });
    for (const { bytes, time } of (await readMusicXml(readFileSync("in.musicxml"))).messages) renderer.midi(bytes, Math.round(48000 * time));
    const [left, right] = [new Float32Array(480), new Float32Array(480)];
    let sounding = 0;
    while (!renderer.finished) renderer.process(left, right), (sounding += Math.max(...left) > 0.01 ? 0.01 : 0);
    console.log(sounding);`;
  // Four quarter notes at 120 to the minute.
  expect(Number(run(folder, process.execPath, "--input-type=module", "-e", script))).toBeCloseTo(2, 0);
});

test.each(["pack", "git"])("installed from %s, it writes and reads FLAC, and brings no native code", (name) => {
  const windwire = (line) => run(join(root, name), "npx", "--no", "windwire", ...line.split(" "));
  for (const line of [
    "render in.mid -o a.flac",
    "process a.flac -o b.ogg --effect echo",
    "process b.ogg -o c.wav --effect echo",
  ])
    windwire(line);
  expect(peak(wavOf(readFileSync(join(root, name, "c.wav"))).channels[0])).toBeGreaterThan(0.05);
  const files = readdirSync(join(root, name, "node_modules"), { recursive: true });
  expect(files.filter((file) => /\.node$|binding\.gyp$|^(jzz|jazz-midi|webmidi)\b/.test(file))).toEqual([]);
});

test.each(["pack", "git"])(
  "installed from %s, a page of one instrument from windwire/audio has no Tone, and is under 60 kB",
  (name) => {
    const contents =
      'import { createSynth, piano } from "windwire/audio"; createSynth(new AudioContext(), piano).play(60)';
    const stdin = { contents, resolveDir: join(root, name) };
    const { outputFiles, metafile } = buildSync({ stdin, bundle: true, minify: true, write: false, metafile: true });
    expect(Object.keys(metafile.inputs).filter((file) => file.includes("node_modules/tone/"))).toEqual([]);
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(60_000);
  },
);

test("the one file for a page holds no more of its libraries than it uses", () => {
  expect(gzipSync(readFileSync(join(app, "node_modules/windwire/dist/browser/windwire.js"))).length).toBeLessThan(
    250_000,
  );
});

test("publint is clean", () => {
  expect(run(".", "npx", "--no", "publint", "--strict")).toContain("All good");
});

test.each(["bundler", "nodenext"])(
  "the types resolve under %s, and know a model's parameters, choices and drums",
  (resolution) => {
    const imports = ["audio", "core", "model", "midi", "wam", "fit", "notation"]
      .map((entry) => `import * as ${entry} from "windwire/${entry}";`)
      .join("");
    writeFileSync(
      join(app, "use.ts"),
      `${imports}import { clarinet, kit, violin, WaveguideSynth } from "windwire";
    export const used = [core.render, core.createRenderer, notation.readMusicXml, model.waveguide, midi.connectMidi, wam.loadWam, fit.fit, new WaveguideSynth(clarinet).params.reedStiffness];
    // @ts-expect-error
    new WaveguideSynth(clarinet, { reedStifness: 1 });
    new WaveguideSynth(violin, { articulation: "pizzicato" }).set({ articulation: "tremolo" });
    // @ts-expect-error
    new WaveguideSynth(violin, { articulation: "pizicato" });
    // @ts-expect-error
    audio.createSynth(new AudioContext(), violin).set({ articulation: "flutter" });
    // @ts-expect-error
    audio.createRack(new AudioContext()).add({ instrument: violin, params: { articulation: "pizicato" } });
    new WaveguideSynth(kit).triggerAttack(["snare", "D2", 42]);
    audio.createSynth(new AudioContext(), kit).play("closed-hi-hat");
    // @ts-expect-error
    new WaveguideSynth(kit).triggerAttack("snaer");
    // @ts-expect-error
    audio.createSynth(new AudioContext(), kit).play("snaer");`,
    );
    const flags = `--strict --noEmit --skipLibCheck --target es2022 --moduleResolution ${resolution} --module ${resolution === "bundler" ? "esnext" : resolution}`;
    expect(run(app, resolve("node_modules/.bin/tsc"), ...flags.split(" "), "use.ts")).toBe("");
  },
);

test("the types of the entries that need no other library pass the checker themselves", () => {
  const entries = ["core", "model", "notation"].map((entry) => `export * as ${entry} from "windwire/${entry}";`);
  writeFileSync(join(app, "own.ts"), entries.join(""));
  const flags = "--strict --noEmit --skipDefaultLibCheck --target es2022 --module nodenext";
  expect(run(app, resolve("node_modules/.bin/tsc"), ...flags.split(" "), "own.ts")).toBe("");
});

test("a bundler keeps the processor when it is imported for its effect alone", () => {
  const stdin = { contents: 'import "windwire/processor.js";', resolveDir: app };
  expect(buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text).toContain("registerProcessor");
});

/** Serves the installed app to any origin until the test ends, with `html` at every other path. Returns its address. */
async function serveApp(html, headers = {}) {
  const server = createServer(({ url }, response) => {
    const file = join(app, url === "/processor.js" ? "node_modules/windwire/dist/processor.js" : url);
    const isScript = existsSync(file) && statSync(file).isFile();
    response.writeHead(200, {
      "Access-Control-Allow-Origin": "*",
      "Content-Type": isScript ? "text/javascript" : "text/html; charset=utf-8",
      ...headers,
    });
    response.end(isScript ? readFileSync(file) : `<link rel="icon" href="data:,">${html}`);
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

async function visit(url) {
  const browser = await launch();
  onTestFinished(() => browser.close());
  return open(browser, url);
}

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
    const imports = Object.fromEntries(
      Object.entries({ tone: "tone", windwire: "index" }).map(([name, file]) => [
        name,
        `/node_modules/windwire/dist/browser/${file}.js`,
      ]),
    );
    const map = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
    return `<script src="/node_modules/tone/build/Tone.js"></script>${map}${script("/main.js")}`;
  },
};

test.each([
  ["Vite", ""],
  ["webpack", ""],
  ["an import map", ""],
  ["Vite", "?strict"],
])("it sounds in Chromium through %s %s", async (kind, query) => {
  // Tone's own clock is a worker made from a blob.
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src data:";
  const origin = await serveApp(await BUILDS[kind](), query ? { "Content-Security-Policy": policy } : {});
  const page = await visit(`${origin}/${query}`);
  expect(await page.evaluate("loudest")).toBeGreaterThan(0.05);
  expect(page.errors).toEqual([]);
});

test("the fitter works from another origin than the page's", async () => {
  const [own, other] = [await serveApp(""), await serveApp("")];
  const page = await visit(own);
  const key = await page.evaluate(`(async () => {
    const folder = "${other}/node_modules/windwire/dist/browser";
    const [{ fit }, { render, instruments }] = await Promise.all([import(folder + "/fit.js"), import(folder + "/core.js")]);
    const recording = render(instruments.marimba, { notes: [{ key: 64, duration: 1 }], seconds: 1 });
    return (await fit(recording, { instrument: "marimba" })).report.notes[0].key;
  })()`);
  expect(key).toBeCloseTo(64, 1);
  expect(page.errors).toEqual([]);
});
