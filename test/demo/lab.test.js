import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { instruments, loadPreset, savePreset } from "windwire/core";
import { wavOf } from "../support/cli.js";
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
  page,
  PATIENT,
  pick,
  plotted,
  server,
  slider,
  status,
} from "../support/in-lab.js";
import { LAB } from "../support/lab.js";
import { midiFile, track } from "../support/midi.js";
import { cents, during, hertz, partial } from "../support/sound.js";

const VIEWS = ["Play", "Rack", "Build", "Bore", "Fit", "Code", "String", "Maps", "Delay", "Sequence"];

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
    await page.emulateMedia({ reducedMotion: "reduce" });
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
      () => JSON.parse(Buffer.from(page.url().split("#")[1], "base64url")).settings.trumpet?.breathNoise,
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

describe("exploring", () => {
  const firstPeak = async () => {
    const [x, y] = await plotted("Input impedance");
    return x[y.findIndex((level, k) => level > y[k - 1] && level >= y[k + 1])];
  };

  test("the bore's peaks follow its length, holes and profile, and it sounds near the first", async () => {
    await go("Bore");
    await page.getByRole("radio", { name: "Eight junctions" }).check();
    await expectSoon(async () => Math.abs(cents(await firstPeak(), 345 / 4 / (0.32 + 0.6133 * 0.0075)))).toBeLessThan(
      30,
    );
    await button("Blow").click();
    await expectSoon(() => page.locator(".tuner strong").textContent()).toMatch(/^(C4|B3)$/);
    await button("Open hole 6").click();
    await expectSoon(firstPeak).toBeGreaterThan(310);
    await expectSoon(() => page.locator(".tuner strong").textContent()).toMatch(/^(E♭4|E4|F4)$/);
    await dragOn(page.locator(".sections"), [0.95, 0.5 - Math.sqrt(15 / 40) / 2]);
    await expectSoon(() => page.locator(".joints span").last().textContent()).toMatch(/^−0\.(59|60|61)$/);
    const atMiddleC = await firstPeak();
    await page.locator('[data-key="72"]').click();
    await expectSoon(async () => Math.abs(cents(await firstPeak(), 2 * atMiddleC))).toBeLessThan(120);
  });

  test("the string's partials are harmonic until it has a step, and a lighter bridge shortens them", async () => {
    await go("String");
    const second = () => plotted("Level of each partial").then(([x]) => Math.abs(x[1] / x[0] - 2));
    const decay = () => plotted("Seconds for each partial").then(([, y]) => y[0]);
    await expectSoon(second).toBeLessThan(0.002);
    const before = await decay();
    await slider("Bridge impedance").fill("0.55");
    await expectSoon(decay).toBeLessThan(before / 2);
    await slider("Impedance step").fill("0.9");
    await expectSoon(second).toBeGreaterThan(0.05);
    await button("Play the string").click();
    await expectToHear();
  });

  test("a map is computed with progress, shows Schelleng's least force, and plays a chosen point", async () => {
    await go("Maps");
    await page.getByRole("progressbar").waitFor();
    expect(await page.locator(".grid .waiting").count()).toBeGreaterThan(16);
    await page.getByRole("progressbar").waitFor({ ...PATIENT, state: "detached" });
    const kinds = await Promise.all(
      ["3 14", "3 5"].map((cell) => page.locator(`[data-cell="${cell}"]`).getAttribute("class")),
    );
    expect(kinds).toEqual(["normal", "overblown"]);
    await page.locator('[data-cell="7 11"]').click();
    await expectToHear(hertz(62));
    await go("Play");
    expect(await page.locator(".played").textContent()).toBe("Steel-string guitar");
  });

  test("the delay bench plots each structure's law, and sounds", async () => {
    await go("Delay");
    const gains = () => plotted("Frequency response").then(([, y]) => [Math.min(...y), Math.max(...y)]);
    const around = (...ratios) => ratios.map((ratio) => expect.closeTo(20 * Math.log10(ratio), 0));
    await expectSoon(gains).toEqual(around(0.4, 1.6));
    const [times, heights] = await plotted("Impulse response");
    expect(times[heights.findLastIndex((height) => height > 0.2)]).toBeCloseTo(20000 / 345, 0);
    expect(heights.findLast((height) => height > 0.2)).toBeCloseTo(0.6, 2);
    for (const [name, ...ratios] of [
      ["Feedforward comb", 0.2, 1.8],
      ["Feedback comb", 1 / 1.8, 5],
      ["Allpass", 1, 1],
    ]) {
      await page.getByRole("radio", { name }).check();
      await expectSoon(gains).toEqual(around(...ratios));
    }
    await page.getByRole("radio", { name: "Room" }).check();
    await expectSoon(() => plotted("Impulse response").then(([x]) => x.at(-1))).toBeGreaterThan(800);
    await button("Guitar").click();
    await expectToHear(110);
  });
});

describe("sequencing", () => {
  test("the song and the steps play on the Transport", async () => {
    await go("Sequence");
    await button("Play song").click();
    await expectToHear(hertz(74));
    await button("Pause").click();
    await expectNotToHear();
    await button("Step 2, A3").click();
    await button("Play steps").click();
    await expectToHear(220);
    await button("Stop steps").click();
    await expectNotToHear();
  });

  test("a dropped file shows its parts, seeks, changes instrument and is exported", async () => {
    await pick("Clarinet");
    await go("Sequence");
    await drop(
      "long.mid",
      midiFile([
        track([
          [0, 0xc0, 71],
          [0, 0x90, 60, 90],
          [100_000, 0x80, 60, 0],
          [100_000, 0x90, 67, 90],
          [200_000, 0x80, 67, 0],
        ]),
      ]),
    );
    await expectToHear(hertz(60));
    await page.getByRole("img", { name: "Piano roll of 2 notes" }).waitFor();
    await page.getByRole("combobox", { name: "Instrument of part 1" }).selectOption("flute");
    await slider("Position").fill("120");
    await expectToHear(2 * hertz(67));
    await expectNotToHear(hertz(60));
    await button("Mute part 1").click();
    await expectNotToHear();
    await drop(
      "short.mid",
      midiFile([
        track([
          [0, 0xc0, 71],
          [0, 0x90, 64, 90],
          [1000, 0x80, 64, 0],
        ]),
      ]),
    );
    await expectSoon(() => page.locator("h1").textContent()).toBe("short.mid");
    const [sound] = wavOf(await downloaded("Export WAV")).channels;
    expect(partial(during(sound, 0.3, 0.9), hertz(64))).toEqual({
      frequency: expect.closeTo(hertz(64), 0),
      level: expect.closeTo(-22, -1.3),
    });
  });

  test("a plugin is added by its address, stays out of the link, and can be removed", async () => {
    await pick("Clarinet");
    await go("Sequence");
    await page.getByRole("textbox").fill("/gain.js");
    await button("Add effect").click();
    await button("Remove plugin 1").focus();
    await page.keyboard.down("a");
    await expectToHear(hertz(60));
    expect(Buffer.from(page.url().split("#")[1], "base64url").toString()).not.toContain("gain.js");
    await page.keyboard.press("Enter");
    await button("Remove plugin 1").waitFor({ state: "detached" });
    await expectToHear(hertz(60));
  });
});

test.each([
  [1440, "dark"],
  [390, "light"],
])(
  "at %i px in %s, every view is reached by keyboard, fits, and has no serious axe finding",
  async (width, colorScheme) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
    for (const name of VIEWS) {
      await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
      await expectSoon(() => page.locator("[aria-current]").textContent()).toBe(name);
      await page.locator("h1").waitFor();
      const { violations } = await page.evaluate("axe.run()");
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect(serious.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html}`)).toEqual([]);
      const widths = await page.evaluate('["html", "main"].map((name) => document.querySelector(name).scrollWidth)');
      expect(Math.max(...widths), name).toBeLessThanOrEqual(width);
      for (const control of [".played", ".load", '[aria-label="Volume"]', ".lamp", ".wheel"]) {
        const box = await page.locator(control).first().boundingBox();
        expect(box.y + box.height, `${control} in ${name}`).toBeLessThanOrEqual(900);
      }
    }
  },
);
