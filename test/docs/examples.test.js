/** Runs the manual's examples. The guide's are one program with a test of its own, and pages.test.js opens the whole pages. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { loadPreset, render } from "windwire/core";
import { fakeMidiPorts, launch, listenAtSpeakers, open, servePackage } from "../support/browser.js";
import { CLI } from "../support/cli.js";
import { GAIN } from "../support/gain-wam.js";
import { blocksOf, exampleFiles } from "../support/manual.js";
import { level } from "../support/sound.js";

const PROGRAMS = blocksOf("js").filter(({ page }) => !page.includes("writing-a-model"));
const [SCRIPTS, COMMANDS] = ["npm ", "npx windwire "].map((start) =>
  blocksOf("sh").filter(({ code }) => linesOf(code).every((line) => line.startsWith(start))),
);
const ENGRAVER = "node_modules/opensheetmusicdisplay/build/opensheetmusicdisplay.min.js";
const FILES = {
  ...exampleFiles(),
  "plugins/effect/index.js": GAIN,
  "engraver.js": `(0, eval)(await (await fetch("/${ENGRAVER}")).text()); export const { OpenSheetMusicDisplay } = opensheetmusicdisplay;`,
};
const IMPORTS = {
  tone: "/dist/browser/tone.js",
  opensheetmusicdisplay: "/engraver.js",
  windwire: "/dist/browser/index.js",
  ...Object.fromEntries(
    ["audio", "core", "model", "midi", "wam", "fit", "notation"].map((name) => [
      `windwire/${name}`,
      `/dist/browser/${name}.js`,
    ]),
  ),
};
const PAGE = `<link rel="icon" href="data:,"><script src="/node_modules/tone/build/Tone.js"></script>
  <script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>`;

function linesOf(code) {
  return code.replaceAll(/ *#.*/g, "").trim().split("\n");
}

function fileAt(path) {
  const name = path.slice(1);
  const [, index] = /^example-(\d+)\.js$/.exec(name) ?? [];
  if (index) return PROGRAMS[index].code;
  if (name === "example.html") return PAGE;
  return FILES[name] ?? (name.endsWith(".js") && existsSync(name) ? readFileSync(name) : undefined);
}

let browser, server;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone", fileAt)]));
afterAll(() => browser.close().then(server.close));

test.each(PROGRAMS)(
  "the program at $place runs as it is printed, and sounds if it reaches the speakers",
  async (block) => {
    const page = await open(browser, `${server.url}/example.html`, `(${fakeMidiPorts})(); (${listenAtSpeakers})()`);
    onTestFinished(() => page.close());
    await page.evaluate(
      `globalThis.keys = plug("Keys"), import("/example-${PROGRAMS.indexOf(block)}.js").then(() => {})`,
    );
    if (block.code.includes("connectMidi")) await page.evaluate("keys.send(0x90, 60, 100)");
    if (/destination/i.test(block.code)) await page.waitForFunction("heard() > 0.01");
    expect(page.errors).toEqual([]);
  },
);

test("the cursor beside a score goes on, back for the repeat, and on to the end", async () => {
  const page = await open(browser, `${server.url}/example.html`);
  onTestFinished(() => page.close());
  await page.evaluate(
    `import("/example-${PROGRAMS.findIndex(({ code }) => code.includes("display.cursor"))}.js").then(() => {})`,
  );
  const places = await page.evaluate(async () => {
    const seen = [];
    for (
      const end = performance.now() + 60_000;
      seen.length < 5 && performance.now() < end;
      await new Promise(requestAnimationFrame)
    ) {
      const { x } = document.querySelector("img").getBoundingClientRect();
      if (x !== seen.at(-1)) seen.push(x);
    }
    return seen;
  });
  expect(places.slice(1).map((x, i) => Math.sign(x - places[i]))).toEqual([1, -1, 1, 1]);
});

test.each(blocksOf("json"))("the file at $place opens and sounds", ({ code }) => {
  const { instrument, params } = loadPreset(code);
  const { channels } = render(instrument, { params, notes: [{ key: 60, duration: 0.5 }], seconds: 0.5 });
  expect(level(channels[0])).toBeGreaterThan(-40);
});

test("every block for the shell is one of the two kinds that are run", () => {
  expect(SCRIPTS.length + COMMANDS.length).toBe(blocksOf("sh").length);
  // The second is this run itself.
  expect(SCRIPTS.flatMap(({ code }) => linesOf(code))).toEqual(["npm start", "npm test"]);
});

test.each(COMMANDS)("each command at $place succeeds, and writes or prints something", ({ code }) => {
  const folder = mkdtempSync(join(tmpdir(), "windwire-manual-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(exampleFiles())) writeFileSync(join(folder, name), content);
  for (const line of linesOf(code)) {
    const before = readdirSync(folder).length;
    const args = [resolve(CLI), ...line.split(" ").slice(2)];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    expect([status, stdout !== "" || readdirSync(folder).length > before], `${line}: ${stderr}`).toEqual([0, true]);
  }
});

test("what npm start runs after installing prints an address, and serves the lab there", async () => {
  expect(JSON.parse(readFileSync("package.json", "utf8")).scripts.start).toBe("npm run setup && vite");
  const vite = spawn(process.execPath, ["node_modules/vite/bin/vite.js"], { env: { ...process.env, NO_COLOR: "1" } });
  onTestFinished(() => void vite.kill());
  let printed = "";
  vite.stdout.on("data", (text) => (printed += text));
  await expect.poll(() => printed, { timeout: 60_000 }).toMatch(/http:\S+\//);
  const page = await open(browser, /http:\S+\//.exec(printed)[0], listenAtSpeakers);
  await page.getByRole("button", { name: "Play a phrase" }).click({ timeout: 60_000 });
  await page.waitForFunction("heard() > 0.01");
  expect(page.errors).toEqual([]);
  await page.close();
});
