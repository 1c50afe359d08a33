import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { inject } from "vitest";

/** For each new window Chromium draws two pages for its address bar, which take a second. This flag replaces Playwright's own, so the rest are from that. */
const NEEDLESS = `WebUIOmniboxPopup WebUIOmniboxAimPopup AimEnabled AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
  HttpsUpgrades LensOverlay MediaRouter NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch ThirdPartyStoragePartitioning`;

export function launch(...more) {
  const args = [
    "--autoplay-policy=no-user-gesture-required",
    "--disable-background-networking",
    "--disable-quic",
    `--disable-features=${NEEDLESS.split(/\s+/)}`,
    ...more,
  ];
  return chromium.launch({ executablePath: inject("browser"), args });
}

/** Opens a page, and collects what goes wrong in it in `page.errors`. */
export async function open(browser, url, prepare, options) {
  const page = await browser.newPage(options);
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(url);
  return page;
}

/** Reports from inside the worklet how often `process` has returned true and false, and how often it had
 * when the first MIDI message came and when the first sound went. */
const SPY = `
  const register = registerProcessor, returned = { true: 0, false: 0 }, memories = [], processors = [];
  WebAssembly.Memory = class extends WebAssembly.Memory { constructor(size) { super(size); memories.push(this); } };
  const usage = () => ({
    bytes: memories.reduce((total, { buffer }) => total + buffer.byteLength, 0),
    made: processors.length,
    running: processors.filter(({ ended }) => !ended).length,
  });
  register("spy", class extends AudioWorkletProcessor {
    constructor() { super(); this.port.onmessage = () => this.port.postMessage({ ...returned, ...usage() }); }
    process() { return true; }
  });
  globalThis.registerProcessor = (name, Processor) => register(name, name !== "windwire" ? Processor : class extends Processor {
    constructor(options) { super(options); processors.push(this); }
    receive(request) { if (request.type === "note" && !returned.pressed) returned.pressed = returned.true; super.receive(request); }
    process(...args) {
      const more = super.process(...args);
      returned[more]++;
      this.ended = !more;
      if (!returned.heard && args[1][0][0].some((sample) => Math.abs(sample) > 1e-4)) returned.heard = returned.true;
      return more;
    }
  });`;

const TYPES = {
  ".js": "text/javascript",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
  ".html": "text/html; charset=utf-8",
};

/**
 * Serves the built package with the Tone installed as `tone`, and whatever `fileAt` gives for a path. At /strict, a
 * policy forbids blobs, and at /bare nothing is loaded.
 */
export async function servePackage(tone, fileAt = () => undefined) {
  const contents = `
    import * as Tone from "tone"; import * as windwire from "windwire"; import * as model from "windwire/model";
    import * as midi from "windwire/midi"; import * as page from "./test/support/page.js";
    import * as core from "windwire/core"; import * as wam from "windwire/wam"; import * as audio from "windwire/audio";
    import * as notation from "windwire/notation";
    const entries = { windwire, "windwire/audio": audio, "windwire/core": core, "windwire/model": model, "windwire/midi": midi, "windwire/wam": wam, "windwire/notation": notation };
    Object.assign(globalThis, { Tone, model, entries }, windwire, midi, wam, page);`;
  const options = {
    stdin: { contents, resolveDir: "." },
    alias: { tone },
    tsconfigRaw: {},
    bundle: true,
    write: false,
  };
  const scripts = {
    "/bundle.js": buildSync(options).outputFiles[0].text,
    "/processor.js": readFileSync("dist/processor.js"),
    "/spy.js": SPY,
    "/plugin/index.js": readFileSync("dist/plugin/index.js"),
    "/sdk.js": readFileSync("node_modules/@webaudiomodules/sdk/dist/index.js"),
  };
  const server = createServer(({ url }, response) => {
    if (url === "/strict")
      response.setHeader("Content-Security-Policy", "script-src 'self' 'wasm-unsafe-eval'; worker-src blob:");
    const { pathname } = new URL(url, "http://localhost");
    const file = scripts[pathname] ?? fileAt(pathname);
    const type = TYPES[extname(pathname)];
    response.statusCode = type && !file ? 404 : 200;
    response.setHeader("Content-Type", type ?? "text/html; charset=utf-8");
    response.end(
      file ?? `<link rel="icon" href="data:,">${url === "/bare" ? "" : '<script src="/bundle.js"></script>'}`,
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** Stands in for the browser's MIDI ports, and for nothing else. `plug(name)` returns a device to send from and pull. */
export function fakeMidiPorts() {
  const access = { inputs: new Map(), outputs: new Map(), sysexEnabled: false };
  navigator.requestMIDIAccess = async () => access;
  globalThis.plug = (name) => {
    const change = (changes) =>
      access.onstatechange?.({ port: Object.assign(port, changes), timeStamp: performance.now() });
    const port = { id: name, name, type: "input", state: "connected", connection: "closed" };
    port.open = async () => (port.connection === "open" || change({ connection: "open" }), port);
    port.close = async () => Object.assign(port, { connection: "closed" });
    access.inputs.set(name, port);
    change({});
    return {
      send: (...data) => port.onmidimessage({ data: Uint8Array.from(data), timeStamp: performance.now() }),
      pull: () => (access.inputs.delete(name), change({ state: "disconnected", connection: "pending" })),
    };
  };
}

/** Makes `heard()` the peak of the last 2048 samples that any live context sent to its speakers. */
export function listenAtSpeakers() {
  const [ears, { connect }, samples] = [new Map(), AudioNode.prototype, new Float32Array(2048)];
  AudioNode.prototype.connect = function (target, ...places) {
    if (target instanceof AudioDestinationNode && target.context instanceof AudioContext) {
      if (!ears.has(target)) ears.set(target, new AnalyserNode(target.context));
      connect.call(this, ears.get(target));
    }
    return connect.call(this, target, ...places);
  };
  const peakOf = (ear) => (ear.getFloatTimeDomainData(samples), Math.max(...samples.map(Math.abs)));
  globalThis.heard = () => Math.max(0, ...[...ears.values()].map(peakOf));
}
