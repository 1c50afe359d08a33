import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { notesOf, readMidi } from "windwire/core";
import { open, servePackage } from "../support/browser.js";
import { wavOf } from "../support/cli.js";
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
  page,
  radio,
  slider,
  status,
  valueOf,
} from "../support/in-lab.js";
import { metronome, note, notes, score, time } from "../support/musicxml.js";
import { during, hertz, level, partial } from "../support/sound.js";

inLab();

const bars = (count, bar) => Array.from({ length: count }, () => bar);
const DUET = score(["Clarinet", bars(8, note("D4", 4))], ["Flute", bars(8, note("F5", 4))]);
const where = () => page.locator(".stand > footer > span").first().textContent();

async function openPaused(name, content) {
  await drop(name, content);
  await button("Pause").click();
  await button("Back to the start").click();
}

describe("a score", () => {
  test("is engraved only once it is shown, and its cursor follows a repeat, a click and the turn of a page", async () => {
    const loaded = () =>
      page.evaluate(
        () => performance.getEntriesByType("resource").filter(({ decodedBodySize }) => decodedBodySize > 1e6).length,
      );
    expect(await loaded()).toBe(0);
    const repeated = `${notes("C5 D5 E5 F5")}<barline><repeat direction="backward"/></barline>`;
    const title = "<work><work-title>&lt;img src=x onerror=alert(1)&gt;</work-title></work><part-list>";
    await openPaused(
      "a.musicxml",
      score(["&lt;b&gt;Oboe", [notes("G4 A4 B4 C5"), repeated, ...bars(60, notes("C5 D5 E5 F5"))]]).replace(
        "<part-list>",
        title,
      ),
    );
    await button("Bar 2").click();
    expect([
      await page.locator("h1").textContent(),
      await page.locator(".rows h3").textContent(),
      await page.locator("main img, main b").count(),
      await loaded(),
    ]).toEqual(["<img src=x onerror=alert(1)>", "<b>Oboe", 0, 1]);
    const cursor = async () => (await page.locator(".notation i").boundingBox()).x;
    await expectSoon(where).toBe("bar 2, beat 1");
    const before = await cursor();
    await button("Play song").click();
    await expectSoon(cursor).toBeLessThan(before);
    await page.locator(".notation button").last().click();
    await page.getByText("Page 2 of").waitFor();
    await button("Bar 2").waitFor({ state: "detached" });
  });

  test("that is broken or has no notes says so, and changes nothing", async () => {
    await go("Sequence");
    await drop("cut.musicxml", DUET.slice(0, 300));
    await expectSoon(status).toContain("the XML is broken");
    await drop("rests.musicxml", score(["Flute", [note("r", 4)]]));
    await expectSoon(status).toContain("has no notes");
    expect(await page.locator("h1").textContent()).toBe("Windwire serenade");
  });
});

test("the roll seeks under the pointer, and its loop snaps to beats, moves by keys, is undone and outlasts a reload", async () => {
  await openPaused("duet.musicxml", DUET);
  await radio("Roll").check({ force: true });
  await button("Zoom in").click();
  const { x, y, width } = await page.locator(".roll").boundingBox();
  await page.mouse.click(x + 0.75 * width, y + 80);
  await expectSoon(async () => Number(await slider("Position").inputValue())).toBeCloseTo(6, 1);
  await button("Loop").click();
  await slider("Start of the loop").hover({ position: { x: 5, y: 5 } });
  await page.mouse.down();
  await page.mouse.move(x + 0.32 * width, y + 5, { steps: 3 });
  await page.mouse.up();
  expect(await valueOf("Start of the loop")).toBe("bar 2, beat 2");
  await page.waitForTimeout(600);
  await slider("End of the loop").press("ArrowDown");
  await page.waitForTimeout(600);
  await slider("End of the loop").press("ArrowLeft");
  expect(await valueOf("End of the loop")).toBe("bar 7, beat 4");
  await button("Undo").click();
  await button("Loop").click();
  await page.reload();
  await button("Loop").click();
  expect([await valueOf("Start of the loop"), await valueOf("End of the loop")]).toEqual([
    "bar 2, beat 2",
    "bar 8, beat 1",
  ]);
});

test("a count-in holds the song back for a bar, and the metronome goes on with it", async () => {
  await openPaused(
    "slow.musicxml",
    score(["Flute", [time(3, 4) + metronome(60) + note("F5", 3), ...bars(20, note("r", 3))]]),
  );
  await button("Count-in").click();
  await button("Play song").click();
  await expectToHear();
  expect([await where(), (await page.evaluate(`heard(${hertz(77)})`)) < -45]).toEqual(["bar 1, beat 1", true]);
  await expectSoon(where).toMatch("bar 2");
  await expectNotToHear();
  await button("Touch and time").click();
  await button("Metronome").click();
  await expectToHear();
});

test("the export is the live mix, with its gains, mutes and tempo, whole or as the loop's stems", async () => {
  await drop("duet.musicxml", DUET);
  await slider("Gain of part 2").fill("-12");
  await slider("Song tempo").fill("0.5");
  await button("Loop").click();
  await page.waitForTimeout(2500);
  const keys = [62, 77].map(hertz);
  const live = await page.evaluate(async (frequencies) => {
    const loudest = frequencies.map(() => -200);
    for (let i = 0; i < 40; i++, await new Promise((done) => setTimeout(done, 100)))
      frequencies.forEach((at, n) => (loudest[n] = Math.max(loudest[n], heard(at))));
    return loudest;
  }, keys);
  await button("Pause").click();
  await button("Loop").click();
  const balanceOf = ({ channels: [left, right], rate }) => {
    const mono = left.map((sample, i) => sample + right[i]);
    const [low, high] = keys.map((at) =>
      Math.max(
        ...Array.from({ length: 20 }, (_, i) => partial(during(mono, 4 + i / 5, 4.2 + i / 5, rate), at, rate).level),
      ),
    );
    return low - high;
  };
  const mix = wavOf(await downloaded("Export WAV"));
  expect([
    Math.abs(balanceOf(mix) - (live[0] - live[1])) < 4,
    Math.floor(mix.channels[0].length / mix.rate / 4),
  ]).toEqual([true, 8]);

  await button("Bar 3").click();
  await button("Loop from here").click();
  await button("Loop to here").click();
  await button("Mute part 1").click();
  const stems = unzipSync(await downloaded("Export loop as stems"));
  expect(Object.keys(stems)).toEqual(["02 Flute.wav"]);
  const {
    channels: [stem],
    rate,
  } = wavOf(Buffer.from(stems["02 Flute.wav"]));
  const heard = during(stem, 1, 3, rate);
  expect([Math.floor(stem.length / rate / 4), partial(heard, keys[0], rate).level < level(heard) - 30]).toEqual([
    1,
    true,
  ]);
  await go("Rack");
  await radio("The song's band").check({ force: true });
  expect([
    await page.locator(".strip h3").allTextContents(),
    await button("Mute part 1").getAttribute("aria-pressed"),
  ]).toEqual([["Clarinet", "Flute"], "true"]);
});

describe("the steps", () => {
  async function sketch() {
    await go("Sequence");
    await button("Remove track 1").click();
    await menu("Add a track").selectOption("kit");
    await menu("Add a drum").selectOption({ label: "Cowbell" });
    await slider("Length in steps").fill("4");
    for (const step of ["Step 1, Kick", "Step 3, Cowbell"]) await button(step).click();
    await menu("Instrument of track 1").selectOption("clarinet");
    await menu("Scale").selectOption("all twelve");
    await slider("Length in steps").fill("8");
    await slider("Velocity of new notes").fill("60");
    await button("Step 3, C♯4").click();
    await radio("Ties").check({ force: true });
    await button("Step 1, C4").press("Enter");
  }
  const SKETCH = [
    [0, 36, 88],
    [0, 60, 60],
    [2, 56, 88],
    [2, 61, 60],
    [4, 36, 88],
    [6, 56, 88],
  ];
  const STEP = 60 / 96 / 2;
  const inOrder = (list) => list.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);

  test("keep a beat and a tune on tracks of their own, and are saved as MIDI, as sound and as a program that plays the same", async () => {
    await sketch();
    const saved = notesOf(readMidi(await downloaded("Steps as MIDI")));
    expect(
      inOrder(saved.map(({ time: at, key, velocity }) => [Math.round(at / STEP), key, Math.round(127 * velocity)])),
    ).toEqual(SKETCH);
    expect(saved.map(({ drums, program }) => drums || program).toSorted()).toEqual([71, 71, true, true, true, true]);
    const {
      channels: [sound],
      rate,
    } = wavOf(await downloaded("Steps as WAV"));
    expect(partial(during(sound, 0.3, 0.6, rate), hertz(60), rate).level).toBeGreaterThan(-45);

    await button("Copy code").click();
    await expectSoon(status).toContain("clipboard");
    const code = await page.evaluate("navigator.clipboard.readText()");
    const spy = `globalThis.struck = []; for (const slot of rack.slots) { const play = slot.triggerAttackRelease.bind(slot);
      slot.triggerAttackRelease = (name, length, at, velocity) => (struck.push([at, name, velocity]), play(name, length, at, velocity)); }`;
    const imports = JSON.stringify({ imports: { tone: "/dist/browser/tone.js", windwire: "/dist/browser/index.js" } });
    const html = `<link rel="icon" href="data:,"><script src="/node_modules/tone/build/Tone.js"></script><script type="importmap">${imports}</script><script type="module">${code};${spy}</script>`;
    const server = await servePackage("tone", (path) =>
      path === "/steps.html" ? html : path.endsWith(".js") ? readFileSync(path.slice(1)) : undefined,
    );
    const own = await open(browser, `${server.url}/steps.html`);
    await own.waitForFunction("globalThis.struck?.length > 7");
    const struck = await own.evaluate("struck");
    await own.close().then(server.close);
    const keys = { kick: 36, cowbell: 56, C4: 60, "C#4": 61 };
    expect([
      inOrder(
        struck.map(([at, name, velocity]) => [
          Math.round((at - struck[0][0]) / STEP),
          keys[name],
          Math.round(127 * velocity),
        ]),
      ).slice(0, 6),
      own.errors,
    ]).toEqual([SKETCH, []]);
  });

  test("back a song on its own beats, live and in its export", async () => {
    await sketch();
    await openPaused("slow.musicxml", score(["Flute", [metronome(30) + note("F6", 4), note("r", 4)]]));
    await button("Back the song").click();
    await button("Play song").click();
    await expectToHear(hertz(60));
    await button("Pause").click();
    const {
      channels: [sound],
      rate,
    } = wavOf(await downloaded("Export WAV"));
    const sounds = (from) => partial(during(sound, from, from + 0.6, rate), hertz(60), rate).level > -45;
    expect([1, 5, 9].map(sounds)).toEqual([true, false, true]);
  });
});
