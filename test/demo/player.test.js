import { describe, expect, test } from "vitest";
import { loadPreset, readMidi } from "windwire/core";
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
  menu,
  page,
  pick,
  played,
  plugIn,
  send,
  slider,
  valueOf,
} from "../support/in-lab.js";
import { midiFile, track } from "../support/midi.js";
import { hertz } from "../support/sound.js";

inLab();

describe("what a player reaches for", () => {
  test("the pedal lights Sustain, the screen's controls reach a device on any channel, and Panic stops it all", async () => {
    await pick("Pipe organ");
    await plugIn();
    await send(0xb3, 64, 127);
    await expectSoon(() => button("Sustain").getAttribute("aria-pressed")).toBe("true");
    await send(0xb3, 64, 0);
    await button("Sustain").click();
    await send(0x93, 69, 90);
    await send(0x83, 69, 0);
    await page.waitForTimeout(600);
    await expectToHear(440);
    await slider("Pitch bend").fill("1");
    await expectToHear(hertz(71));
    await slider("Volume").fill("-48");
    await expectNotToHear();
    expect(await slider("Pitch bend").inputValue()).toBe("0");
    await slider("Volume").fill("0");
    await send(0x93, 60, 90);
    await send(0xb3, 1, 127);
    await expectSoon(() => slider("Modulation").inputValue()).toBe("1");
    await expectToHear(hertz(60));
    await button("Panic").click();
    await expectNotToHear();
    expect([await button("Sustain").getAttribute("aria-pressed"), await page.locator(".keys .down").count()]).toEqual([
      "false",
      0,
    ]);
  });

  test("a velocity curve and a transposition change what is played and recorded, and no note sticks", async () => {
    await pick("Clarinet");
    await plugIn();
    await button("Touch and time").click();
    await slider("Velocity curve").fill("1");
    await slider("Transposition").fill("5");
    await send(0x90, 60, 40);
    await expectToHear(hertz(65));
    await slider("Transposition").fill("0");
    await send(0x80, 60, 0);
    await expectNotToHear();
    await button("Metronome").click();
    await expectToHear();
    await button("Metronome").click();
    const { messages } = readMidi(await downloaded("Save MIDI"));
    expect(messages.slice(1, 3).map(({ bytes }) => bytes)).toEqual([
      [0x90, 65, Math.round(127 * (40 / 127) ** (1 / 3))],
      [0x80, 65, 0],
    ]);
  });

  test("a split is played from a MIDI keyboard, each side on its own instrument", async () => {
    await go("Rack");
    await button("Remove slot 3").click();
    await menu("Instrument of slot 1").selectOption("bassoon");
    await menu("Instrument of slot 2").selectOption("flute");
    await plugIn();
    const levels = () =>
      Promise.all(
        [1, 2].map(
          async (n) =>
            (await page.getByRole("meter", { name: `Level of slot ${n}` }).getAttribute("aria-valuenow")) > -50,
        ),
      );
    await send(0x90, 54, 100);
    await expectToHear(2 * hertz(54));
    await expectSoon(levels).toEqual([true, false]);
    await send(0x80, 54, 0);
    await send(0x90, 72, 100);
    await expectToHear(hertz(72));
    await expectSoon(levels).toEqual([false, true]);
    await send(0x80, 72, 0);
    await expectNotToHear();
  });

  test("on a phone the first screen has a knob and the pedal, and the keys have no letters", async () => {
    await page.setViewportSize({ width: 390, height: 740 });
    await button("Sounds").waitFor();
    const [knob, dock] = await Promise.all([".knob", ".dock"].map((name) => page.locator(name).first().boundingBox()));
    expect(knob.y + knob.height).toBeLessThan(dock.y);
    expect(
      await page.locator(".keys [data-letter]").evaluateAll((all) => all.map(({ dataset }) => dataset.letter)),
    ).toEqual(["C3", "C4"]);
  });
});

describe("the browser for sounds", () => {
  test("finds everyday words, presets and General MIDI's names", async () => {
    for (const [text, name] of [
      ["rhodes", "Electric piano"],
      ["honky", "Grand piano, Honky-tonk"],
      ["strings", "Violin"],
      ["violoncello", "Cello"],
      ["shakuh", /Shakuhachi$/],
      ["distortion", "Electric guitar, Lead"],
    ]) {
      await page.getByRole("searchbox").fill(text);
      await page.keyboard.press("Enter");
      await expectSoon(played).toMatch(name);
    }
    const { effects } = loadPreset(await downloaded("Save preset"));
    expect(effects).toMatchObject([{ effect: { id: "amp" }, params: { drive: 48 } }]);
  });

  test("A and B hold two settings, and the bow is dragged on the violin", async () => {
    await pick("Violin");
    const usual = await valueOf("Bow position");
    await page.getByRole("radio", { name: "B", exact: true }).check();
    await dragOn(page.locator(".face .handle span"), [0.5, 0.5], [0.9, 0.5]);
    const moved = await valueOf("Bow position");
    expect(Number(moved)).toBeGreaterThan(1.2 * usual);
    await page.getByRole("radio", { name: "A", exact: true }).check();
    await expectSoon(() => valueOf("Bow position")).toBe(usual);
    await page.getByRole("radio", { name: "B", exact: true }).check();
    await expectSoon(() => valueOf("Bow position")).toBe(moved);
  });
});

describe("the player for files", () => {
  const held = (channel, program, key, from, to) => [
    [0, 0xc0 | channel, program],
    [from, 0x90 | channel, key, 90],
    [to, 0x80 | channel, key, 0],
  ];

  test("Space pauses, parts are muted and heard alone, and a slow loop goes round", async () => {
    const events = [...held(0, 71, 60, 0, 60_000), ...held(1, 73, 77, 0, 60_000)].toSorted(([a], [b]) => a - b);
    await drop("duet.mid", midiFile([track(events)]));
    await expectToHear(hertz(60));
    await button("Solo part 2").click();
    await expectNotToHear(hertz(60));
    await page.keyboard.press("Space");
    await expectNotToHear();
    await page.keyboard.press("Space");
    await expectToHear(hertz(77));
    await button("Solo part 2").click();
    await button("Mute part 2").click();
    await expectToHear(hertz(60));
    await slider("Position").fill("30");
    await button("Loop from here").click();
    await slider("Song tempo").fill("2");
    await slider("Position").fill("59");
    await expectSoon(async () => Math.floor((await slider("Position").inputValue()) / 10)).toBe(3);
  });

  test("a file of one instrument plays on the sound that was chosen, and follows the choice", async () => {
    await pick("Clarinet");
    await drop("solo.mid", midiFile([track(held(0, 0, 60, 0, 60_000))]));
    await page.waitForTimeout(1500);
    await expectToHear(3 * hertz(60));
    await slider("Breath").fill("0");
    await expectNotToHear();
    expect(await page.locator("h1").textContent()).toBe("Clarinet");
  });
});
