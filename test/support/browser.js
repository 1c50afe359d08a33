import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { inject } from "vitest";

export function launch() {
  const args = ["--autoplay-policy=no-user-gesture-required", "--disable-background-networking", "--disable-quic"];
  return chromium.launch({ executablePath: inject("browser"), args });
}

/** Opens a page, and collects what goes wrong in it in `page.errors`. */
export async function open(browser, url, prepare) {
  const page = await browser.newPage();
  page.errors = [];
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(url);
  return page;
}

/** Reports from inside the worklet how often `process` has returned true and false. */
const SPY = `
  const register = registerProcessor, returned = { true: 0, false: 0 };
  register("spy", class extends AudioWorkletProcessor {
    constructor() { super(); this.port.onmessage = () => this.port.postMessage(returned); }
    process() { return true; }
  });
  globalThis.registerProcessor = (name, Processor) => register(name, name !== "windwire" ? Processor : class extends Processor {
    process(...args) { const more = super.process(...args); returned[more]++; return more; }
  });`;

/** Serves the built package with the Tone installed as `tone`. At /strict, a policy forbids blobs. */
export async function servePackage(tone) {
  const contents = `
    import * as Tone from "tone"; import * as windwire from "windwire"; import * as model from "windwire/model";
    import * as midi from "windwire/midi"; import * as page from "./test/support/page.js";
    import * as core from "windwire/core";
    const entries = { windwire, "windwire/core": core, "windwire/model": model };
    Object.assign(globalThis, { Tone, model, entries }, windwire, midi, page);`;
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
  };
  const server = createServer(({ url }, response) => {
    if (url === "/strict")
      response.setHeader("Content-Security-Policy", "script-src 'self' 'wasm-unsafe-eval'; worker-src blob:");
    response.statusCode = url.endsWith(".js") && !scripts[url] ? 404 : 200;
    response.setHeader("Content-Type", scripts[url] ? "text/javascript" : "text/html; charset=utf-8");
    response.end(scripts[url] ?? '<link rel="icon" href="data:,"><script src="/bundle.js"></script>');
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
