import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadPreset, readMidi } from "windwire/core";
import { fakeMidiPorts, open } from "../support/browser.js";
import {
  browser,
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
  server,
  slider,
  status,
} from "../support/in-lab.js";
import { LAB, tapSpeakers } from "../support/lab.js";
import { midiFile, track } from "../support/midi.js";
import { hertz } from "../support/sound.js";

inLab();

const played = () => page.locator(".played").textContent();
const valueOf = (name) => slider(name).getAttribute("aria-valuetext");
const shelf = (name) => page.getByRole("group", { name, exact: true }).getByRole("button").allTextContents();
const send = (...bytes) => page.evaluate((all) => keys.send(...all), bytes);
const linkOf = (file) => `${server.url}${LAB}#${Buffer.from(readFileSync(`test/demo/${file}`)).toString("base64url")}`;
/** Leaves the page, and comes to an address afresh. */
const visit = async (address = server.url + LAB) => {
  await page.goto("about:blank");
  await page.goto(address);
};
async function plugIn() {
  await page.evaluate("globalThis.keys = plug('Stage 88')");
  await button("Connect MIDI").click();
  await page.getByText("Stage 88").waitFor();
}
async function saveAs(name) {
  await button("Save as…").click();
  await page.getByRole("textbox", { name: "Name of the preset" }).fill(name);
  await page.keyboard.press("Enter");
}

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

describe("nothing is lost", () => {
  test("all comes back at the bare address, and a link that is opened overwrites none of it", async () => {
    await drop("pipe.txt", "! unit = mm\n0 7\n300 7");
    await go("Build");
    await button("Node pick").click();
    await page.getByRole("combobox", { name: "Kind" }).selectOption("hammer");
    await expectSoon(played).toBe("My plucked string");
    await go("Rack");
    await button("Remove slot 1").click();
    await go("Play");
    await pick("Cello");
    await slider("Vibrato").fill("1");
    await saveAs("<b>Wide");
    await button("Favourite").click();
    await slider("Volume").fill("-6");
    await plugIn();
    await send(0x90, 50, 90);
    await send(0x80, 50, 0);

    const expectAllThere = async () => {
      await expectSoon(played).toBe("Cello, <b>Wide");
      expect([await shelf("Yours"), await shelf("Favourites"), await valueOf("Volume")]).toEqual([
        ["pipe", "My plucked string"],
        ["<b>Wide Cello"],
        "−6 dB",
      ]);
    };
    await visit();
    await expectAllThere();
    await button("MIDI learn").waitFor();
    expect(readMidi(await downloaded("Save MIDI")).messages[1].bytes).toEqual([0x90, 50, 90]);
    await go("Rack");
    expect(await page.locator(".zone").count()).toBe(2);
    await go("Play");

    await visit(linkOf("link-1.json"));
    await expectSoon(() => valueOf("Vibrato")).toBe("33 cents");
    await slider("Vibrato").fill("0");
    await visit();
    await expectAllThere();
    await visit(linkOf("link-2.json"));
    await expectSoon(played).toBe("Linked pipe");
    await go("Play");
    expect([await valueOf("Hardness"), await button("Effects").count()]).toEqual(["0.9", 1]);
    await button("Back to mine").click();
    await expectSoon(played).toBe("Cello, <b>Wide");
  });

  test("storage of version 1 opens", async () => {
    const sections = JSON.parse(readFileSync("test/demo/storage-1.json"));
    await page.evaluate(
      (all) => Object.entries(all).forEach(([key, value]) => localStorage.setItem(key, JSON.stringify(value))),
      sections,
    );
    await visit();
    await expectSoon(played).toBe("Cello, Wide");
    expect([await shelf("Yours"), await status()]).toEqual([["pipe", "My plucked string"], ""]);
  });

  test.each([
    [
      "none",
      "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })",
      /no storage/,
    ],
    [
      "a full one",
      "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }",
      /storage is full/,
    ],
    [
      "a damaged one",
      "localStorage.setItem('windwire-lab-presets', '{\"version\": 1, \"cont')",
      /your presets cannot be opened/,
    ],
    ["a newer one", "localStorage.setItem('windwire-lab-session', '{\"version\": 2}')", /another version/],
  ])("a page with %s plays, and says so", async (_, script, message) => {
    await page.addInitScript(script);
    await page.reload();
    await pick("Flute");
    await page.keyboard.down("a");
    await expectToHear(hertz(72));
    await expectSoon(status).toMatch(message);
  });

  test("the built site can be installed, and builds and plays a patch with the network off", async () => {
    const own = await open(browser, server.url + LAB, `(${tapSpeakers})(); (${fakeMidiPorts})();`);
    await own.evaluate(() => navigator.serviceWorker.ready);
    await own.waitForFunction(() => navigator.serviceWorker.controller, null, PATIENT);
    const { errors, data } = await (await own.context().newCDPSession(own)).send("Page.getAppManifest");
    expect([errors, JSON.parse(data)]).toMatchObject([[], { display: "standalone", name: "Windwire" }]);
    await own.context().setOffline(true);
    await own.goto(server.url + LAB);
    await own.getByRole("button", { name: "Build" }).click();
    await own.getByText(/ speaks\./).waitFor(PATIENT);
    await own.keyboard.down("a");
    await expectSoon(() => own.evaluate("heard()")).toBeGreaterThan(-58);
    await own.close();
    expect(own.errors).toEqual([]);
  });
});
