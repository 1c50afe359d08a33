/** `npm run check:firefox`: smoke tests in the system's Firefox, which needs a sound server or device to play live. */
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { instrumentFrom, instruments, render, renderMidi } from "windwire/core";
import { readMusicXml } from "windwire/notation";
import { LAB, serveLab, tapSpeakers } from "../support/lab.js";
import { notes, score } from "../support/musicxml.js";
import { difference } from "../support/sound.js";

const FIREFOX = [process.env.FIREFOX_PATH, "firefox-esr", "firefox"].find(
  (name) => name && !spawnSync(name, ["--version"]).error,
);
/** Sound may start unasked, and whatever Firefox asks of the network goes to the test's own server. */
const PREFERENCES = {
  "media.autoplay.default": 0,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.ssl": "127.0.0.1",
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

/** Opens a page that runs `script`, and returns what that resolves to. The page sends it back as an address. */
async function inFirefox(path, script, argument) {
  if (!FIREFOX) throw new Error("Firefox is needed: install firefox-esr, or set FIREFOX_PATH");
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  const report = `(result) => fetch("/result/" + encodeURIComponent(JSON.stringify(result)))`;
  const run = `<script>addEventListener("load", () => (${script})(${JSON.stringify(argument)}).catch((error) => error + " " + error.stack).then(${report}))</script>`;
  const server = await serveLab(`<script>(${tapSpeakers})()</script>${run}`, (asked) => {
    if (asked.startsWith("/result/")) answer(JSON.parse(decodeURIComponent(asked.slice(8))));
    return asked === "/tone.html" ? `<script src="/bundle.js"></script>${run}` : undefined;
  });
  const profile = mkdtempSync(join(tmpdir(), "windwire-"));
  const port = Number(new URL(server.url).port);
  const preferences = { ...PREFERENCES, "network.proxy.http_port": port, "network.proxy.ssl_port": port };
  writeFileSync(
    join(profile, "user.js"),
    Object.entries(preferences)
      .map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`)
      .join("\n"),
  );
  const firefox = spawn(FIREFOX, ["--headless", "--no-remote", "--profile", profile, server.url + path], {
    stdio: "ignore",
  });
  onTestFinished(async () => {
    await new Promise((resolve) => firefox.once("exit", resolve).kill());
    server.close();
    rmSync(profile, { recursive: true, maxRetries: 10 });
  });
  const result = await answered;
  if (typeof result === "string") throw new Error(result);
  return result;
}

/** Every hundredth sample of the A4 that the tests play in Firefox. */
function nodePlays(instrument, velocity) {
  const [left] = render(instrument, { notes: [{ key: 69, time: 0.1, duration: 1, velocity }], seconds: 0.5 }).channels;
  return left.filter((_, n) => n % 100 === 0);
}

test("Tone.js renders as Node does, and sounds live", async () => {
  const { sound, live } = await inFirefox("/tone.html", async () => {
    // Tone itself cannot start on a native context in Firefox, which lacks its listener's parameters.
    const [left] = await offline(
      "default",
      0.5,
      () => void new WaveguideSynth(piano).toDestination().triggerAttack("A4", 0.1, 0.8),
    );
    const { ear, heard } = await globalThis.live("default");
    new WaveguideSynth(clarinet).connect(ear).triggerAttack("D4");
    return { sound: left.filter((_, n) => n % 100 === 0), live: await until(() => heard() > 0.05) };
  });
  expect(difference(sound, nodePlays(instruments.piano))).toBeLessThan(1e-5);
  expect(live).toBe(true);
});

test("plain Web Audio renders a patch as Node does, and sounds live", async () => {
  const patch = {
    nodes: { nut: { kind: "rigid" }, pick: { kind: "pluck" }, end: { kind: "rigid", listen: true } },
    guides: [
      { from: "nut", to: "pick", length: 0.3 },
      { from: "pick", to: "end" },
    ],
  };
  const { sound, live } = await inFirefox(
    "/tone.html",
    async (given) => {
      const { clarinet, createSynth, instrumentFrom } = entries["windwire/audio"];
      const rendered = new OfflineAudioContext(2, 24000, 48000);
      const synth = createSynth(rendered, instrumentFrom(given));
      synth.connect(rendered.destination);
      synth.play("A4", { time: 0.1 });
      const left = (await rendered.startRendering()).getChannelData(0);
      const context = new AudioContext();
      const [ear, wind, heard] = [new AnalyserNode(context), createSynth(context, clarinet), new Float32Array(2048)];
      wind.connect(ear).connect(context.destination);
      wind.play("D4");
      const isLoud = () => (ear.getFloatTimeDomainData(heard), Math.max(...heard) > 0.05);
      return { sound: Array.from(left).filter((_, n) => n % 100 === 0), live: await until(isLoud) };
    },
    patch,
  );
  expect(difference(sound, nodePlays(instrumentFrom(patch)))).toBeLessThan(1e-5);
  expect(live).toBe(true);
});

test("a score is read and rendered as in Node, and a renderer gives the same blocks", async () => {
  const text = score(["Oboe", [notes("G4 A4 B4 C5")]]);
  const { played, blocks } = await inFirefox(
    "/tone.html",
    async (given) => {
      const core = entries["windwire/core"];
      const [whole] = core.renderMidi(await entries["windwire/notation"].readMusicXml(given)).channels;
      const renderer = core.createRenderer(core.piano, { sampleRate: 48000 });
      const [left, right] = [new Float32Array(24000), new Float32Array(24000)];
      renderer.midi([0x90, 69, 127], 4800);
      for (let n = 0; n < left.length; n += 500)
        renderer.process(left.subarray(n, n + 500), right.subarray(n, n + 500));
      // The answer has to fit in an address.
      return {
        played: Array.from(whole).filter((_, n) => n % 1000 === 0),
        blocks: Array.from(left).filter((_, n) => n % 100 === 0),
      };
    },
    text,
  );
  const [expected] = renderMidi(await readMusicXml(text)).channels;
  expect(
    difference(
      played,
      expected.filter((_, n) => n % 1000 === 0),
    ),
  ).toBeLessThan(1e-5);
  expect(difference(blocks, nodePlays(instruments.piano, 1))).toBeLessThan(1e-5);
});

test("the lab plays a key, draws its waves, and measures a bore in its worker", async () => {
  const seen = await inFirefox(LAB, async () => {
    const until = async (condition) => {
      for (let tries = 0; tries < 600 && !condition(); tries++) await new Promise((resolve) => setTimeout(resolve, 50));
      return !!condition();
    };
    dispatchEvent(new KeyboardEvent("keydown", { code: "KeyA", key: "a" }));
    const sounded = await until(() => heard(130.8) > -58);
    const drawn = await until(() => document.querySelector("polyline.sum"));
    [...document.querySelectorAll("nav button")].find(({ textContent }) => textContent === "Bore").click();
    return {
      sounded,
      drawn,
      measured: await until(() => document.querySelector('[aria-label^="Input impedance, with peaks at C4"]')),
    };
  });
  expect(seen).toEqual({ sounded: true, drawn: true, measured: true });
});
