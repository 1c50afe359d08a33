import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { encodeWav, instruments, loadPreset, loadRack, readBore, readMidi, render } from "windwire/core";
import { flacEncoder } from "../../src/adapters/cli/formats/flac.ts";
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
  menu,
  valueOf,
  page,
  PATIENT,
  pick,
  plotted,
  slider,
  status,
} from "../support/in-lab.js";
import { midiFile, track } from "../support/midi.js";
import { during, hertz, level, partial } from "../support/sound.js";

inLab();

const tuner = () => page.locator(".tuner strong").textContent();
const linkOf = (state) =>
  Buffer.from(JSON.stringify({ ...JSON.parse(readFileSync("test/demo/link-1.json")), ...state })).toString("base64url");

describe("on a laptop", () => {
  test("every instrument's controls, the picker and the keyboard fit, and so does each bench", async () => {
    await page.setViewportSize({ width: 1366, height: 768 });
    const heights = new Map();
    const overflow = () =>
      page.locator("main").evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight);
    for (const { name } of Object.values(instruments)) {
      await pick(name);
      heights.set(name, await overflow());
    }
    for (const name of ["Rack", "Build", "Bore", "String", "Maps", "Delay"]) {
      await go(name);
      await page.locator(".knob, .grid").first().waitFor();
      heights.set(`the view ${name}`, await overflow());
    }
    expect([...heights].filter(([, height]) => height > 0)).toEqual([]);
  });

  test("the search finds an instrument, the kit has pads, and a phrase plays on a click", async () => {
    await page.getByRole("searchbox").fill("drum k");
    await page.keyboard.press("Enter");
    await button("Cowbell").focus();
    await expectSoon(async () => (await page.keyboard.press("Enter"), page.evaluate("heard(470)"))).toBeGreaterThan(
      -58,
    );
    await page.getByRole("searchbox").fill("");
    await pick("Flute");
    await expectNotToHear();
    await button("Play a phrase").click();
    await expectToHear(hertz(83));
    await button("Play a phrase").click();
    await expectNotToHear();
  });
});

describe("the rack", () => {
  test("is split, layered, mixed, reordered, saved and opened", async () => {
    await pick("Clarinet");
    await go("Rack");
    await button("Empty the rack").click();
    for (let i = 0; i < 2; i++) await button("Add slot").click();
    await menu("Instrument of slot 2").selectOption("organ");
    await dragOn(page.locator(".zones"), [0.997, 0.1], [62 / 128, 0.1]);
    await slider("Lowest key of slot 2").focus();
    for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowUp");
    await page.keyboard.down("g");
    await expectToHear(2 * hertz(67));
    const meters = () =>
      page.locator(".meter").evaluateAll((all) => all.map((each) => each.getAttribute("aria-valuenow") > -50));
    await expectSoon(meters).toEqual([false, true]);
    await page.keyboard.down("a");
    await expectSoon(meters).toEqual([true, true]);
    for (const key of "ga") await page.keyboard.up(key);
    await button("Edit slot 1").click();
    await slider("Embouchure").fill("1");
    await menu("Add an effect to slot 1").selectOption("echo");
    await menu("Add an effect to the mix").selectOption("chorus");
    await slider("Pan of slot 1").fill("0");
    await slider("Gain of slot 1").fill("-6");
    await slider("Transposition of slot 1").fill("12");
    await slider("Softest velocity of slot 1").fill("20");
    await menu("Preset of slot 2").selectOption("Plenum");
    await page.getByRole("textbox", { name: "Channels of slot 1" }).fill("1, 3-4");
    await button("Move slot 1 right").click();
    const saved = await downloaded("Save rack");
    expect(loadRack(saved)).toMatchObject({
      slots: [
        { instrument: { id: "organ" }, keys: [60, 127], params: { mixture: 0.7 } },
        {
          instrument: { id: "clarinet" },
          keys: [0, 61],
          pan: -1,
          gain: -6,
          transpose: 12,
          velocities: [20, 127],
          channels: [1, 3, 4],
          params: { embouchure: 1 },
          effects: [{ effect: { id: "echo" } }],
        },
      ],
      effects: [{ effect: { id: "chorus" } }],
    });
    await button("Remove slot 1").click();
    await drop("mine.json", saved);
    await expectSoon(() => page.locator(".zone").allTextContents()).toEqual([
      "Pipe organ, C4 to G9",
      "Clarinet, C-1 to C♯4, on channel 1, 3, 4",
    ]);
  });

  test("shows a dropped file's band, which is recast while it plays, and leaves the player's split alone", async () => {
    await go("Rack");
    const notes = Array.from({ length: 200 }, (_, i) => [
      [500 * i, 0x90, 60, 90],
      [500 * i + 480, 0x80, 60, 0],
    ]).flat();
    await drop("tune.mid", midiFile([track([[0, 0xc0, 71], [0, 0x99, 36, 90], ...notes])]));
    await expectSoon(() =>
      page.getByRole("combobox", { name: /^Instrument of part/ }).evaluateAll((all) => all.map(({ value }) => value)),
    ).toEqual(["clarinet", "kit"]);
    await expectToHear(hertz(60));
    await menu("Instrument of part 1").selectOption("oboe");
    await expectToHear(2 * hertz(60));
    await button("Mute part 1").click();
    await expectNotToHear();
    await page.getByRole("radio", { name: "Your rack" }).check();
    expect(await page.locator(".zone").first().textContent()).toBe("Double bass, C-1 to F♯3");
  });
});

test("a take keeps notes, the pedal and a knob, as MIDI and as sound", async () => {
  await pick("Clarinet");
  await page.keyboard.down("a");
  await expectToHear(hertz(60));
  await page.keyboard.press("Shift");
  await page.waitForTimeout(600);
  await slider("Breath").fill("0");
  await expectNotToHear();
  await page.keyboard.up("a");
  await button("Hear take").click();
  await expectToHear(hertz(60));
  await button("Hear take").click();
  const { messages } = readMidi(await downloaded("Save MIDI"));
  expect(messages.map(({ bytes }) => bytes).slice(0, 6)).toEqual([
    [0xc0, 71],
    [0x90, 60, 90],
    [0xb0, 64, 127],
    [0xb0, 64, 0],
    [0xb0, 102, 0],
    [0x80, 60, 0],
  ]);
  const {
    channels: [sound],
    rate,
  } = wavOf(await downloaded("Save WAV"));
  const [turned, lifted] = [messages[4].time, messages[5].time];
  const held = during(sound, 0.1, turned, rate);
  expect(partial(held, hertz(60), rate).level).toBeGreaterThan(-35);
  expect(level(during(sound, lifted - 0.1, lifted, rate))).toBeLessThan(level(held) - 20);
});

test("undo takes back a drag as one step, and changes to the rack and the bore", async () => {
  await pick("Trumpet");
  await dragOn(page.locator(".knob", { hasText: "Mute" }).locator("svg"), [0.5, 0.5], [0.5, -1], [0.5, -4]);
  await pick("Oboe");
  await page.keyboard.press("Control+z");
  expect([await page.locator("h1").textContent(), await valueOf("Mute")]).toEqual(["Trumpet", "0"]);
  await button("Redo").click();
  expect(await valueOf("Mute")).toBe("1");
  await go("Rack");
  await button("Empty the rack").click();
  await go("Bore");
  await button("Whistle").click();
  await button("Undo").click();
  expect(await page.locator("h1").textContent()).toBe("Chalumeau");
  await button("Undo").click();
  await go("Rack");
  expect(await page.locator(".zone").count()).toBeGreaterThan(2);
});

describe("a measured bore", () => {
  const PIPE = "! unit = mm\n0 7\n322 7\nlabel position radius length\nvent 250 4 3";
  const firstPeak = () =>
    plotted("Input impedance").then(([x, y]) => x[y.findIndex((each, k) => each > y[k - 1] && each >= y[k + 1])]);

  test("is dropped, shows the fingering that sounds, follows a drag while it sounds, and is exported", async () => {
    await drop("pipe.txt", PIPE);
    await expectSoon(() => page.locator("h1").textContent()).toBe("pipe");
    await page.locator('[data-key="60"]').click();
    await expectSoon(firstPeak).toBeLessThan(265);
    await page.locator('[data-key="64"]').click();
    await expectSoon(firstPeak).toBeGreaterThan(300);
    await button("Blow").click();
    await expectSoon(tuner).toMatch(/^(E♭4|E4)$/);
    await dragOn(slider("vent"), [0.5, 0.5], [-4.5, 0.5]);
    await expectSoon(tuner).toMatch(/^(F4|F♯4)$/);
    const [vent] = readBore(await downloaded("Export bore")).sides;
    expect([vent.position < 0.225, vent.position > 0.21, vent.radius]).toEqual([true, true, 0.004]);
    expect(loadPreset(await downloaded("Save preset")).instrument.recipe.kind).toBe("bore");
    await expectSoon(() => Buffer.from(page.url().split("#")[1], "base64url").toString()).toContain(
      `vent   ${Number((1000 * vent.position).toFixed(2))}`,
    );
    await page.reload();
    await expectSoon(() => page.locator("h1").textContent()).toBe("pipe");
  });

  test("gets and loses holes and wall points, and a second bore leaves the first", async () => {
    await drop("pipe.txt", PIPE);
    for (const name of ["Add a hole", "Add a wall point"]) await button(name).click();
    const grown = readBore(await downloaded("Export bore"));
    expect([grown.sides.length, grown.pieces.map(({ toRadius }) => toRadius)]).toEqual([2, [0.007, 0.007]]);
    for (const name of ["vent", "Wall 2"]) {
      await slider(name).focus();
      await button(`Remove ${name}`).click();
    }
    const { sides, pieces } = readBore(await downloaded("Export bore"));
    expect([sides.map(({ label }) => label), pieces.length]).toEqual([["hole2"], 1]);
    await drop("pipe.txt", PIPE.replace("322", "400"));
    await expectSoon(() => page.locator("h1").textContent()).toBe("pipe 2");
    await go("Play");
    expect(await page.getByRole("group", { name: "Yours" }).getByRole("button").allTextContents()).toEqual([
      "pipe",
      "pipe 2",
    ]);
  });

  test("that is wrong changes nothing, and an old link still opens the tube", async () => {
    await go("Bore");
    await drop("wide.ow", "0 7\n300 7");
    await expectSoon(status).toContain("meant in millimetres");
    expect(await page.locator("h1").textContent()).toBe("Chalumeau");
    await page.evaluate((hash) => (location.hash = hash), linkOf({ view: "bore" }));
    await button("Open hole 6").waitFor();
  });
});

describe("fitting", () => {
  const note = () =>
    encodeWav(
      render(instruments.marimba, { notes: [{ key: 64, duration: 1 }], seconds: 1.7, sampleRate: 22050 }),
      "s16",
    );

  test("a dropped note is fitted, shown, heard both ways, played and saved", async () => {
    await drop("bar.wav", note());
    await page.getByRole("progressbar", { name: "Fitting" }).waitFor();
    await expectSoon(() => page.locator(".finding").allTextContents()).toEqual([
      expect.stringMatching(/^E4, played at .* It is struck, and most like a bar/),
    ]);
    expect(await page.getByRole("img", { name: "Spectrogram" }).count()).toBe(2);
    for (const name of ["Hear the recording", "Hear the model"]) {
      await button(name).click();
      await expectToHear(hertz(64));
      await expectNotToHear();
    }
    await page.keyboard.down("g");
    await expectToHear(hertz(67));
    const saved = await downloaded("Save preset");
    await page.reload();
    await drop("bar.json", saved);
    await expectSoon(() => page.locator("h1").textContent()).toBe("bar");
  });

  test("the example is fitted as the instrument that is named", async () => {
    await go("Fit");
    await menu("Instrument that was recorded").selectOption("harp");
    await button("Fit the example").click();
    await expectSoon(() => page.locator(".finding").allTextContents()).toEqual([
      expect.stringMatching(/^A3, .* fitted like a harp, as you asked/),
    ]);
    expect(await menu("Instrument that was recorded").inputValue()).toBe("");
  });

  test("a FLAC is decoded by the browser, and a damaged one is refused", async () => {
    const { channels } = render(instruments.marimba, { notes: [{ key: 67, duration: 1 }], seconds: 1.7 });
    const flac = await flacEncoder({ format: "s16", channels: 2, sampleRate: 48000 });
    const body = [flac.encode(channels), flac.finish()];
    await drop("cut.flac", flac.head());
    await page.getByText(/broken FLAC file/).waitFor();
    await drop("bar.flac", Buffer.concat([flac.head(), ...body]));
    await expectSoon(() => page.locator(".finding").allTextContents()).toEqual([expect.stringMatching(/^G4, played/)]);
  });

  test("silence is refused", async () => {
    await go("Fit");
    await drop("quiet.wav", encodeWav({ channels: [new Float32Array(8000)], sampleRate: 8000 }));
    await expectSoon(status).toContain("it is silent");
  });
});

describe("writing a model", () => {
  const said = () => page.locator(".outcome").textContent();
  const write = async (code) => {
    await page.locator(".cm-content").click();
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(code);
    await page.keyboard.press("Control+Enter");
  };

  test("a type error and a sound that is far too loud are told, in sight", async () => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await go("Code");
    const model = (sound) =>
      `import { defineInstrument } from "windwire/model";\nexport default defineInstrument({ id: "x", voice: (note) => ${sound} });`;
    await write(`${model("note.trigger")}\nconst count: number = "two";`);
    await expectSoon(said).toMatch(/^Line 3: it plays, but has a type error/);
    const [outcome, dock] = await Promise.all([".outcome", ".dock"].map((each) => page.locator(each).boundingBox()));
    expect(outcome.y + outcome.height).toBeLessThan(dock.y);
    await write(model("note.trigger.mul(1e6)"));
    await expectSoon(said).toMatch(/too loud/);
    await page.keyboard.press("a");
    await write(model("note.trigger"));
    await expectSoon(said).toBe("x is ready. Play a key.");
    expect(await status()).toBe("");
  });

  test("the editor, the fitter and the decoders are not fetched until they are wanted", async () => {
    const fetched = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .map(({ name }) => name.split("/").at(-1))
          .join(),
      );
    expect(await fetched()).not.toMatch(/code-|fit|sandbox|worker/);
    await go("Code");
    await page.locator(".cm-content").waitFor();
    expect(await fetched()).toMatch(/code-/);
  });

  test("every example compiles and sounds", async () => {
    await go("Code");
    await menu("Examples").waitFor();
    for (const [index] of readdirSync("demo/examples").entries()) {
      await menu("Examples").selectOption({ index: index + 1 });
      await button("Run").click();
      await expectSoon(said).toMatch(/ is ready/);
      await page.keyboard.down("a");
      await expectToHear();
      await page.keyboard.up("a");
    }
  });

  test("types are checked as it is typed, and a part's options are offered", async () => {
    await go("Code");
    await page.locator(".cm-content").click();
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(
      'import { lossFilter } from "windwire/model";\nlossFilter({ trip: "long", decay: 1 });\nlossFilter({ trip: 1, decay: 1, ',
    );
    await page.keyboard.type("treb");
    await expectSoon(() => page.locator(".cm-completionLabel").allTextContents()).toEqual(["trebleDecay"]);
    await page.keyboard.insertText("leDecay: 1 });");
    await expectSoon(() => page.locator(".cm-lintRange-error").allTextContents()).toEqual(["trip"]);
  });

  test("an error shows at its line, and neither it nor an endless loop stops the last model", async () => {
    await go("Code");
    await menu("Examples").selectOption("Jet");
    await button("Run").click();
    await slider("Speed").waitFor(PATIENT);
    const head = 'import { defineInstrument, delay } from "windwire/model";\nconst n: number = 1;\n';
    for (const [code, message] of [
      [`${head}export default {{`, /^Line 3: Unexpected token/],
      [
        `${head}\nexport default defineInstrument({ id: "x", voice: (note) =>\n delay(note.trigger, -5) });`,
        /^Line 5: .*delay/,
      ],
      [`${head}while (n) {}`, /endless loop/],
    ]) {
      await write(code);
      await expectSoon(said).toMatch(message);
      await expectSoon(async () => (await page.locator(".cm-lintRange-error").count()) > 0).toBe(
        !code.includes("while"),
      );
    }
    await page.keyboard.down("a");
    await expectToHear(hertz(60));
    await page.keyboard.up("a");
    await expectSoon(() => Buffer.from(page.url().split("#")[1], "base64url").toString()).toContain('"view":"code"');
    await page.reload();
    await expectSoon(() => page.locator(".cm-content").textContent()).toContain("while (n)");
    expect(await said()).toMatch(/^Nothing runs until/);
  });
});
