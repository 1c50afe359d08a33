import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { wavOf } from "../support/cli.js";
import {
  button,
  downloaded,
  dragOn,
  drop,
  expectNotToHear,
  expectSoon,
  expectToHear,
  go,
  inLab,
  page,
  PATIENT,
  pick,
  plotted,
  slider,
} from "../support/in-lab.js";
import { midiFile, track } from "../support/midi.js";
import { cents, during, hertz, partial } from "../support/sound.js";

inLab();

const VIEWS = ["Play", "Rack", "Build", "Bore", "Fit", "Code", "String", "Maps", "Delay", "Sequence"];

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
      ["5 14", "5 5"].map((cell) => page.locator(`[data-cell="${cell}"]`).getAttribute("class")),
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
    const {
      channels: [sound],
      rate,
    } = wavOf(await downloaded("Export WAV"));
    expect(partial(during(sound, 0.3, 0.9, rate), hertz(64), rate)).toEqual({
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
