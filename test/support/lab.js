import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { build } from "vite";
import { servePackage } from "./browser.js";
import { GAIN } from "./gain-wam.js";

export const LAB = "/some/deep/path/";

let site;

/** The lab as a static site: each file's content, by its path. */
async function buildSite() {
  const outDir = mkdtempSync(join(tmpdir(), "windwire-lab-"));
  await build({ logLevel: "error", mode: "production", build: { outDir } });
  const paths = readdirSync(outDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  const files = new Map(paths.map((path) => [LAB + relative(outDir, path), readFileSync(path)]));
  rmSync(outDir, { recursive: true });
  return files;
}

/** Serves the built lab from a sub-path. `inject` is HTML to put before its scripts. */
export async function serveLab(inject = "", fileAt = () => undefined) {
  const files = new Map(await (site ??= buildSite()));
  files.set(LAB, `${files.get(`${LAB}index.html`)}`.replace("<head>", `<head>${inject}`)).set("/gain.js", GAIN);
  return { ...(await servePackage("tone", (path) => files.get(path) ?? fileAt(path))), files };
}

/** Runs in the page. `heard(hertz)` is the level in dB that reaches the speakers there, or without it, anywhere. */
export function tapSpeakers() {
  const { connect } = AudioNode.prototype;
  let ear;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext) {
      connect.call(this, (ear ??= new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 })));
    }
    return connect.call(this, target, ...rest);
  };
  globalThis.heard = (hertz) => {
    const bins = new Float32Array(4096);
    ear.getFloatFrequencyData(bins);
    const at = Math.round((hertz * 8192) / ear.context.sampleRate);
    return Math.max(-200, ...(hertz ? bins.subarray(at - 1, at + 2) : bins));
  };
}
