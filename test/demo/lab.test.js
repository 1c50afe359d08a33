import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { instruments, loadPreset, savePreset } from "windwire/core";
import {
  button,
  curve,
  downloaded,
  dragOn,
  drop,
  expectNotToHear,
  expectSoon,
  expectToHear,
  go,
  inLab,
  page,
  pick,
  plotted,
  server,
  slider,
  status,
} from "../support/in-lab.js";
import { LAB } from "../support/lab.js";
import { hertz } from "../support/sound.js";

inLab();

describe("playing", () => {
  test("the first key sounds, the meters measure it, and X raises the keys an octave", async () => {
    await page.keyboard.down("a");
    await expectToHear(hertz(48));
    await page.keyboard.up("a");
    await pick("Clarinet");
    await page.keyboard.press("x");
    await page.keyboard.down("h");
    await expectSoon(() => page.locator(".tuner").textContent()).toMatch(/^A5.?[012]\.\d cents/);
    await expectSoon(() => page.locator(".level").textContent()).toMatch(/^1 voiceLoad \d+ %$/);
    await expectSoon(() =>
      plotted("Spectrum").then(([x, y]) => Math.abs(x[y.indexOf(Math.max(...y))] - 880)),
    ).toBeLessThan(7);
    await page.keyboard.up("h");
    await expectNotToHear();
  });

  test("two fingers play two keys of the screen's keyboard, on which the range is marked", async () => {
    await pick("Flute");
    expect(await page.locator(".keys .within").count()).toBe(96 - 60 + 1);
    const boxes = await Promise.all([72, 77].map((key) => page.locator(`[data-key="${key}"]`).boundingBox()));
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: boxes.map(({ x, y }, id) => ({ id, x: x + 10, y: y + 55 })),
    });
    for (const key of [72, 77]) await expectToHear(hertz(key));
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expectNotToHear();
  });

  test("a MIDI keyboard plays, and a learned controller moves a knob and the sound", async () => {
    await pick("Oboe");
    await page.evaluate("globalThis.keys = plug('<i>Stage 88')");
    await button("Connect MIDI").click();
    await page.getByText("<i>Stage 88").waitFor();
    await page.evaluate("keys.send(0x90, 74, 90)");
    await expectToHear(hertz(74));
    await button("MIDI learn").click();
    await slider("Breath").focus();
    await page.evaluate("keys.send(0xb0, 21, 0)");
    await expectNotToHear();
    expect(await slider("Breath").getAttribute("aria-valuetext")).toBe("0");
    await button("Reset breath").click();
    await expectToHear(hertz(74));
  });

  test("the drawing is the string: fixed at its ends, bent where it is plucked, and the pluck can be dragged", async () => {
    await go("String");
    await page.getByRole("radio", { name: "Shape" }).check();
    await page.getByRole("radio", { name: "Slow" }).check();
    await dragOn(page.locator(".drawing"), [0.125, 0.5], [0.4, 0.5]);
    expect(Math.abs(Number(await slider("Position").getAttribute("aria-valuetext")) - 0.4)).toBeLessThan(0.03);
    await page.getByRole("radio", { name: "Still" }).check();
    await expectSoon(async () => {
      const [right, left, sum] = await page
        .locator("polyline")
        .evaluateAll((lines) => lines.map(({ points }) => [...points].map(({ y }) => y)));
      return [
        Math.max(...sum.map((y, i) => Math.abs(y - right[i] - left[i]))) < 0.003,
        Math.abs(sum[0]) + Math.abs(sum.at(-1)) < 0.01,
        Math.max(...sum.map(Math.abs)) > 0.2,
      ];
    }).toEqual([true, true, true]);
  });

  test("the drawing moves unless motion is reduced, and sends the audio thread nothing", async () => {
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await page.reload();
    await pick("Violin");
    // A note that is played before the processor exists travels with its setup, and would not be counted.
    await page.keyboard.down("s");
    await expectToHear(hertz(74));
    await page.keyboard.up("s");
    await page.evaluate(() => {
      const { postMessage } = MessagePort.prototype;
      globalThis.orders = 0;
      MessagePort.prototype.postMessage = function (message, ...rest) {
        if (message?.type && message.type !== "status") orders++;
        return postMessage.call(this, message, ...rest);
      };
    });
    await page.keyboard.down("a");
    await expectToHear(hertz(72));
    const first = await curve("sum");
    await expectSoon(() => curve("sum")).not.toEqual(first);
    expect(await page.evaluate("orders")).toBe(1);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await expectSoon(() => page.getByRole("radio", { name: "Still" }).isChecked()).toBe(true);
  });

  test("a preset, a knob and the pad are in the link, in a saved preset and in the copied code", async () => {
    await pick("Trumpet");
    await button("Straight mute").click();
    await dragOn(page.locator(".pad"), [0.25, 0.5]);
    await dragOn(page.locator(".knob", { hasText: "Breath noise" }).locator("svg"), [0.5, 0.5], [0.5, -4]);
    await expectSoon(
      () => JSON.parse(Buffer.from(page.url().split("#")[1], "base64url")).sounds.trumpet?.A.params.breathNoise,
    ).toBe(1);
    await page.reload();
    const { instrument, params } = loadPreset(await downloaded("Save preset"));
    expect([instrument.id, params]).toEqual([
      "trumpet",
      expect.objectContaining({ mute: 1, breathNoise: 1, brassiness: expect.closeTo(0.25, 1) }),
    ]);
    await button("Copy code").click();
    await expectSoon(() => page.evaluate("navigator.clipboard.readText()")).toMatch(
      /new WaveguideSynth\(trumpet, \{.*breathNoise: 1.*mute: 1 \}\)/,
    );
  });

  test("a link of version 1 opens, and a bad link or file gives a message and changes nothing", async () => {
    await page.goto(`${server.url}${LAB}#${Buffer.from(readFileSync("test/demo/link-1.json")).toString("base64url")}`);
    await expectSoon(() => slider("Vibrato").getAttribute("aria-valuetext")).toBe("33 cents");
    await page.evaluate("location.hash = 'eyJ2ZXJzaW9uIjo5fQ'");
    await expectSoon(status).toContain("This link cannot be opened: it is from another version");
    for (const [name, message] of [
      ["<img src=x>.mid", "not a MIDI file"],
      ["a.scl", "it ends before"],
      ["a.json", "not JSON"],
    ]) {
      await drop(name, "hello");
      await expectSoon(status).toContain(`${name}: ${message}`);
    }
    expect([await page.locator("h1").textContent(), await slider("Vibrato").getAttribute("aria-valuetext")]).toEqual([
      "Cello",
      "33 cents",
    ]);
  });

  test("a dropped preset chooses its instrument, and a dropped scale retunes it", async () => {
    await drop("p.json", savePreset({ instrument: instruments.clarinet }));
    await expectSoon(() => page.locator("h1").textContent()).toBe("Clarinet");
    await drop("s.scl", "<b>Fifths\n1\n3/2");
    await button("× <b>Fifths").waitFor();
    await page.keyboard.down("w");
    await expectToHear(1.5 * hertz(60));
  });
});
