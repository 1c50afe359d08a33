import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { instruments, loadPreset, presets, readMidi, savePreset, saveRack } from "windwire/core";
import { fakeMidiPorts, open } from "../support/browser.js";
import {
  browser,
  button,
  downloaded,
  drop,
  expectNotToHear,
  expectSoon,
  expectToHear,
  go,
  inLab,
  menu,
  newTab,
  page,
  PATIENT,
  pick,
  played,
  plugIn,
  radio,
  saveAs,
  send,
  server,
  shelf,
  slider,
  status,
  turnTo,
  valueOf,
  visit,
} from "../support/in-lab.js";
import { LAB, tapSpeakers } from "../support/lab.js";
import { midiFile, track } from "../support/midi.js";
import { hertz } from "../support/sound.js";

inLab();

const linkOf = (file) => `${server.url}${LAB}#${Buffer.from(readFileSync(`test/demo/${file}`)).toString("base64url")}`;
const OLD_STORAGE = Object.fromEntries(
  Object.entries(JSON.parse(readFileSync("test/demo/storage-1-full.json"))).map(([name, each]) => [
    name,
    JSON.stringify(each),
  ]),
);
const FULL = "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }";
const DUET = midiFile([
  track([
    [0, 0xc0, 71],
    [0, 0xc1, 73],
    [0, 0x90, 60, 90],
    [0, 0x91, 77, 90],
    [300, 0x80, 60, 0],
    [300, 0x81, 77, 0],
  ]),
]);
const undo = () => button("Undo").click();
const pressed = async (group) =>
  page.getByRole("group", { name: group, exact: true }).getByRole("button", { pressed: true }).allTextContents();

describe("after a reload", () => {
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
    await page.evaluate((all) => Object.assign(localStorage, all), OLD_STORAGE);
    await newTab();
    await expectSoon(played).toBe("Cello, Wide");
    expect([await shelf("Yours"), await status()]).toEqual([["pipe", "Example", "My plucked string", "My code"], ""]);
    await pick("Example");
    await page.keyboard.down("a");
    await expectToHear();
    expect(await page.evaluate("Object.keys(localStorage)")).toEqual([]);
  });

  test("storage of version 1 stays until it has been carried over", async () => {
    await page.evaluate((all) => Object.assign(localStorage, all), OLD_STORAGE);
    await page.addInitScript(FULL);
    await page.addInitScript('if (origin !== "null") sessionStorage.clear()');
    await visit();
    await expectSoon(played).toBe("Cello, Wide");
    expect([await status(), await page.evaluate("({ ...localStorage })")]).toMatchObject([
      expect.stringMatching(/is full/),
      OLD_STORAGE,
    ]);
  });

  test("the first note sounds, on the instrument and in the octave that were left, and a learned controller still moves its knob", async () => {
    await pick("Oboe");
    await plugIn();
    await button("MIDI learn").click();
    await slider("Breath").focus();
    await send(0xb0, 21, 80);
    await button("CC 21: forget it").waitFor();
    await page.reload({ waitUntil: "domcontentloaded" });
    await page.keyboard.down("a");
    await expectToHear(hertz(60));
    await button("MIDI learn").waitFor();
    await page.evaluate("globalThis.keys = plug('Stage 88')");
    await page.getByText("Stage 88").waitFor();
    await send(0xb0, 21, 0);
    await expectNotToHear();
  });

  test("a drawing that cannot be played, code, a song and its band, both sides and a scale are there", async () => {
    await go("Build");
    await menu("Patches").selectOption("An empty board");
    await button("Add reed").click();
    await page.getByText(/reed is joined to nothing/).waitFor(PATIENT);
    const draft = await downloaded("Save patch");
    await go("Code");
    await page.locator(".cm-content").press("Control+End");
    await page.keyboard.type("// Mine");
    await menu("Examples").selectOption("Reed");
    await drop("duet.mid", DUET);
    await menu("Instrument of part 2").selectOption("harp");
    await button("Mute part 1").click();
    await drop("s.scl", "Fifths\n1\n3/2");
    await go("Play");
    await radio("B").check();
    await slider("Hardness").fill("1");
    await radio("A").check();
    await page.reload();

    await drop("m.kbm", "0\n0\n127\n60\n60\n300\n0\n");
    await expectSoon(status).toMatch(/retuned/);
    await radio("B").check();
    expect([await valueOf("Hardness"), await shelf("Yours")]).toEqual(["1", ["New patch", "My plucked string"]]);
    await page.keyboard.press("x");
    await page.keyboard.down("w");
    await expectToHear(450);
    await go("Sequence");
    expect([
      await page.locator("h1").textContent(),
      await menu("Instrument of part 2").inputValue(),
      await button("Mute part 1").getAttribute("aria-pressed"),
    ]).toEqual(["duet.mid", "harp", "true"]);
    await go("Code");
    await menu("Examples").selectOption("My plucked string");
    await expectSoon(() => page.locator(".outcome").textContent()).toMatch(/^Nothing runs/);
    expect(`${await downloaded("Save code")}`).toMatch(/\/\/ Mine$/);
    await go("Build");
    await button("Remove patch").click();
    await drop("draft.json", draft);
    await button("Node reed").waitFor();
  });

  test.each([
    [
      "none",
      "for (const name of ['localStorage', 'indexedDB']) Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError') } })",
      /no storage/,
    ],
    ["a full one", FULL, /storage is full/],
    [
      "a damaged one",
      "localStorage.setItem('windwire-lab-presets', '{\"version\": 1, \"cont')",
      /your presets cannot be opened/,
    ],
    [
      "a newer one",
      "indexedDB.open('windwire-lab', 3).onsuccess = ({ target }) => target.result.close()",
      /later version/,
    ],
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

describe("two tabs", () => {
  test("keep each other's work, and a patch that is edited in one is one patch in the other", async () => {
    const first = page;
    await pick("Trumpet");
    await slider("Brassiness").fill("1");
    const second = await newTab();
    await turnTo(first);
    await page.keyboard.press("a");
    await go("Rack");
    await button("Add slot").click();
    await go("Build");
    await button("Node pick").click();
    for (const kind of ["hammer", "bow", "pluck"]) await menu("Kind").selectOption(kind);
    await turnTo(second);
    await slider("Breath noise").fill("0");
    await expectSoon(() => shelf("Yours")).toEqual(["My plucked string"]);
    await turnTo(first);
    await page.reload();
    expect(await page.locator("h1").textContent()).toBe("My plucked string");
    await go("Rack");
    expect([await page.locator(".strip").count(), await menu("Take").locator("option").count()]).toEqual([4, 1]);
    await go("Play");
    expect([await valueOf("Brassiness"), await valueOf("Breath noise")]).toEqual(["1", "0"]);
  });
});

describe("undo", () => {
  test("takes back a change of B on B, and each instrument has a pair of its own", async () => {
    await pick("Violin");
    await slider("Vibrato").fill("0");
    await radio("B").check();
    await slider("Vibrato").fill("1");
    await radio("A").check();
    await pick("Flute");
    await radio("B").check();
    expect(await page.locator("h1").textContent()).toBe("Flute");
    await page.keyboard.press("Control+z");
    await expectSoon(status).toMatch(/Undone: vibrato of Violin/);
    expect([await radio("B").isChecked(), await valueOf("Vibrato")]).toEqual([true, "0 cents"]);
    await button("Redo").click();
    await radio("A").check();
    expect(await valueOf("Vibrato")).toBe("0 cents");
  });

  test("brings back a preset that was replaced or deleted, and two with the same values are each itself", async () => {
    await slider("Room").fill("1");
    for (const name of ["One", "Two"]) await saveAs(name);
    await button("One").click();
    await button("Favourite").click();
    expect([await pressed("Presets"), await shelf("Favourites")]).toEqual([["One"], ["One Steel-string guitar"]]);
    expect(loadPreset(await downloaded("Save preset"))).toMatchObject({ name: "One", send: 1 });
    await slider("Room").fill("0");
    await saveAs("One");
    await expectSoon(status).toMatch(/One has replaced/);
    await undo();
    await button("One").click();
    expect(await valueOf("Room")).toBe("1");
    await button("Save as…").click();
    await button("Delete One").click();
    await expectSoon(status).toMatch(/One is deleted/);
    expect(await shelf("Your presets")).toEqual(["Two Steel-string guitar"]);
    await undo();
    expect(await shelf("Favourites")).toEqual(["One Steel-string guitar"]);
  });

  test("of a step or a part goes to where that is seen, and leaves the rack alone", async () => {
    await go("Rack");
    await button("Remove slot 1").click();
    await go("Sequence");
    await button("Step 2, C3").click();
    await menu("Instrument of part 1").selectOption("oboe");
    await go("Play");
    await undo();
    await undo();
    expect([
      await menu("Instrument of part 1").inputValue(),
      await button("Step 2, C3").getAttribute("aria-pressed"),
    ]).toEqual(["flute", "false"]);
    await go("Rack");
    expect(await page.locator(".strip").count()).toBe(2);
  });
});

describe("a link", () => {
  test("leaves no trace, not even on an instrument of one's own, and the browser's Back leaves it too", async () => {
    await go("Build");
    await button("Node pick").click();
    await menu("Kind").selectOption("hammer");
    await go("Play");
    await pick("My plucked string");
    await page.waitForTimeout(400);
    await page.goto(linkOf("link-3.json"));
    await expectSoon(() => valueOf("Place")).toBe("0.41");
    await button("Back to mine").click();
    expect([await valueOf("Place"), await valueOf("Room")]).toEqual(["0.2", "0.25"]);
    await page.goto(linkOf("link-2.json"));
    await expectSoon(played).toBe("Linked pipe");
    await page.goBack();
    await slider("Place").fill("1");
    await visit();
    expect([await valueOf("Place"), await shelf("Yours"), await status()]).toEqual(["0.5", ["My plucked string"], ""]);
  });

  test("outlasts a reload with what was done there, and keeping it takes only what it holds, as one step", async () => {
    await pick("Flute");
    await slider("Vibrato").fill("1");
    const own = await valueOf("Vibrato");
    await page.goto(linkOf("link-1.json"));
    await expectSoon(() => valueOf("Vibrato")).toBe("33 cents");
    await saveAs("Theirs");
    await page.reload();
    await button("Keep these").click();
    await pick("Flute");
    expect([await valueOf("Vibrato"), await shelf("Your presets")]).toEqual([own, ["Theirs Cello"]]);
    await undo();
    await pick("Cello");
    expect([(await valueOf("Vibrato")) === "33 cents", await shelf("Your presets")]).toEqual([false, []]);
  });
});

describe("files", () => {
  test("each save that fails says so, and the library's file then holds the work for another browser", async () => {
    await page.evaluate(FULL);
    for (const name of ["One", "Two"]) {
      await saveAs(name);
      await expectSoon(status).toMatch(/storage is full/);
      await button("Dismiss").click();
    }
    await button("Library").click();
    const library = await downloaded("Save library");
    const other = await open(browser, server.url + LAB);
    await turnTo(other);
    await drop("library.json", library);
    await expectSoon(status).toMatch(/2 presets added/);
    await page.reload();
    await expectSoon(() => shelf("Your presets")).toHaveLength(2);
    await other.close();
  });

  test("a named preset joins one's own, and a rack's tuning is shown and can be cleared", async () => {
    await drop("p.json", savePreset({ ...presets.crunch, name: "Grit" }));
    await expectSoon(played).toBe("Electric guitar, Grit");
    const tuning = { name: "Low", frequencies: Array.from({ length: 128 }, (_, key) => hertz(key - 1)) };
    await drop("r.json", saveRack({ slots: [{ instrument: instruments.organ }], tuning }));
    await button("× Low").click();
    await page.keyboard.down("h");
    await expectToHear(hertz(69));
  });

  test("a slot and a part keep their effects and their pan under another preset or instrument, and a saved band goes under its song", async () => {
    await go("Rack");
    for (const [rack, which, preset] of [
      ["Your rack", "slot 2", "Felt"],
      ["The song's band", "part 1", "Breathy"],
    ]) {
      await radio(rack).check();
      await slider(`Pan of ${which}`).fill("1");
      await button(`Edit ${which}`).click();
      await menu(`Add an effect to ${which}`).selectOption("echo");
      await menu(`Preset of ${which}`).selectOption(preset);
      await menu(`Instrument of ${which}`).selectOption("harp");
      expect([await valueOf(`Pan of ${which}`), await button(`Edit ${which}`).textContent()]).toEqual(["1", "Edit +1"]);
    }
    const band = await downloaded("Save rack");
    await button("Cast it afresh").click();
    await drop("band.json", band);
    await expectSoon(() => menu("Instrument of part 1").inputValue()).toBe("harp");
    await radio("Your rack").check();
    expect(await page.locator(".strip").count()).toBe(3);
  });

  test.each([
    ["score.pdf", "%PDF-1.4", /does not know this kind of file. It opens MIDI files/],
    ["notes.txt", "Buy 2 reeds.\nCall back.", /does not know this kind of file/],
    ["photo.mid", "\x89PNG\r\n", /does not know this kind of file/],
    ["package.json", '{"name": "x"}', /does not know this JSON/],
    ["note.wav", "RIFF\0\0\0\0WAVEjunk", /note.wav: /],
    ["empty.mid", midiFile([track([[0, 0xc0, 5]])]), /has no notes/],
  ])("%s changes nothing, and the message says why", async (name, content, message) => {
    await drop(name, typeof content === "string" ? Buffer.from(content, "latin1") : content);
    await expectSoon(() => page.locator(".notices .error").allTextContents()).toEqual([expect.stringMatching(message)]);
    expect([await page.locator("h1").textContent(), await button("Undo").isDisabled()]).toEqual([
      "Steel-string guitar",
      true,
    ]);
  });
});
