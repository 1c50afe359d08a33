import { createServer } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { fakeMidiPorts, launch, open } from "../support/browser.js";
import { midiFile, track } from "../support/midi.js";
import { hertz } from "../support/sound.js";

/** Listens to whatever reaches the speakers. `loudest()` is the strongest frequency, or 0 in silence. */
function tapSpeakers() {
  const { connect } = AudioNode.prototype;
  let ear;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext) {
      connect.call(this, (ear ??= new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 })));
    }
    return connect.call(this, target, ...rest);
  };
  globalThis.loudest = () => {
    const bins = new Float32Array(4096);
    ear.getFloatFrequencyData(bins);
    const top = Math.max(...bins);
    return top < -80 ? 0 : (bins.indexOf(top) * ear.context.sampleRate) / 8192;
  };
}

let browser, server, page;
beforeAll(async () => {
  server = await (await createServer({ logLevel: "error", server: { host: "127.0.0.1" } })).listen();
  browser = await launch();
});
afterAll(() => Promise.all([browser.close(), server.close()]));
beforeEach(async () => {
  page = await open(browser, server.resolvedUrls.local[0], `(${tapSpeakers})(); (${fakeMidiPorts})();`);
  await page.selectOption("#instrument", "clarinet");
});
afterEach(() => page.close());

const expectToHear = (frequency) =>
  expect.poll(() => page.evaluate("loudest()"), { timeout: 15_000, interval: 20 }).toBeCloseTo(frequency, -1);

function drop(name, bytes) {
  return page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(content)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, [...bytes]],
  );
}

test("the computer's keys play the chosen instrument, and X raises them an octave", async () => {
  await page.keyboard.down("h");
  await expectToHear(hertz(69));
  await page.keyboard.press("x");
  await page.keyboard.up("h");
  await expectToHear(0);
  await page.keyboard.down("a");
  await expectToHear(hertz(72));
  expect(page.errors).toEqual([]);
});

test("a MIDI keyboard plays it", async () => {
  await page.evaluate("globalThis.keys = plug('Stage 88')");
  await page.click("#connect");
  await page.getByText("Listening to Stage 88").waitFor();
  await page.evaluate("keys.send(0x90, 74, 90)");
  await expectToHear(hertz(74));
});

test("a dropped file plays until it is stopped, and a bad one only gives a message", async () => {
  await drop(
    "long.mid",
    midiFile([
      track([
        [0, 0x90, 67, 90],
        [600_000, 0x80, 67, 0],
      ]),
    ]),
  );
  await expectToHear(hertz(67));
  await drop("<b>notes</b>.txt", Buffer.from("hello"));
  await expect.poll(() => page.textContent("#status")).toContain("<b>notes</b>.txt: not a MIDI file");
  await expectToHear(hertz(67));
  await page.click("#stop");
  await expectToHear(0);
  expect(page.errors).toEqual([]);
});
