import { describe, expect, test } from "vitest";
import { open } from "../support/browser.js";
import {
  browser,
  button,
  context,
  expectSoon,
  expectToHear,
  go,
  inLab,
  menu,
  page,
  PATIENT,
  pick,
  server,
  slider,
  valueOf,
} from "../support/in-lab.js";
import { LAB, serveLab } from "../support/lab.js";
import { hertz } from "../support/sound.js";

inLab();

const press = (init) =>
  page.evaluate((given) => ["keydown", "keyup"].map((type) => dispatchEvent(new KeyboardEvent(type, given))), init);
const letters = () =>
  page.locator(".keys [data-letter]").evaluateAll((all) => all.map(({ dataset }) => dataset.letter).join(" "));

describe("by the keys alone", () => {
  test("the labels follow the layout, and undo works in Russian", async () => {
    await context.addInitScript(
      `navigator.keyboard.getLayoutMap = async () => new Map([["KeyA", "q"], ["KeyW", "z"]])`,
    );
    await page.reload();
    await expectSoon(letters).toContain("Q Z S E D");
    await press({ code: "KeyS", key: "ы" });
    await expectSoon(letters).toContain("Q Z Ы E D");
    await slider("Hardness").fill("1");
    await press({ code: "KeyZ", key: "я", ctrlKey: true });
    await expectSoon(() => valueOf("Hardness")).toBe("0.5");
  });

  test("the arrows look through the effects and Enter adds one, and the sheet closes when the focus leaves it", async () => {
    await button("Effects").click();
    await menu("Add an effect to this sound").focus();
    for (const key of ["ArrowDown", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    expect(await page.locator(".effect").count()).toBe(0);
    await page.keyboard.press("Enter");
    await expectSoon(() => page.locator(".effect").count()).toBe(1);
    await page.keyboard.press("Tab");
    await expectSoon(() => page.locator(".sheet").count()).toBe(0);
  });

  test("Shift+Tab leaves a latched pedal down, and the list of sounds is one stop with arrows within it", async () => {
    await button("Sustain").click();
    await page.keyboard.press("Shift+Tab");
    expect(await button("Sustain").getAttribute("aria-pressed")).toBe("true");
    await page.getByRole("searchbox").focus();
    for (const key of ["Tab", "ArrowDown", "ArrowRight", "Enter", "Tab"]) await page.keyboard.press(key);
    expect([await page.locator("h1").textContent(), await page.evaluate("document.activeElement.ariaLabel")]).toEqual([
      "Electric bass",
      "Favourite",
    ]);
  });
});

describe("on other screens", () => {
  test("a phone that is held sideways has whole keys of a finger's width, and the silent switch is told to leave it alone", async () => {
    await context.addInitScript("navigator.audioSession = { type: 'auto' }");
    await page.setViewportSize({ width: 844, height: 390 });
    await page.reload();
    const key = await page.locator('[data-key="72"]').boundingBox();
    expect([key.width > 40, key.height > 60, key.y + key.height <= 390]).toEqual([true, true, true]);
    await page.locator('[data-key="60"]').tap();
    await expectToHear(hertz(60));
    expect(await page.evaluate("navigator.audioSession.type")).toBe("playback");
  });

  test("at 1280 px the sound's name, the pad's labels and a narrow zone's range can all be read", async () => {
    await page.setViewportSize({ width: 1280, height: 800 });
    const isWhole = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate(
          (element) => element.scrollWidth <= element.clientWidth && element.scrollHeight <= element.clientHeight + 1,
        );
    await pick("Harp");
    await page.keyboard.press("a");
    await button("Near the bridge, like a koto").click();
    const [pad, up, across] = await Promise.all(
      [".pad", ".pad .up", ".pad .across"].map((each) => page.locator(each).boundingBox()),
    );
    expect([await isWhole(".played"), up.y + up.height <= pad.y, across.y >= pad.y + pad.height]).toEqual([
      true,
      true,
      true,
    ]);
    expect((await page.locator(".top").boundingBox()).height).toBeLessThan(50);
    await go("Rack");
    for (let octave = 0; octave < 4; octave++) await slider("Lowest key of slot 1").press("ArrowUp");
    expect([await page.locator(".zone").first().textContent(), await isWhole(".zone span")]).toEqual([
      "Double bass, C3 to F♯3",
      true,
    ]);
  });
});

test("in String a knob that does nothing is greyed, and a bead is drawn", async () => {
  await go("String");
  const idle = () => page.locator(".idle .knob > span").allTextContents();
  expect([await idle(), await page.getByRole("img", { name: /bead/ }).count()]).toEqual([["Bow force"], 0]);
  await button("With a bead").click();
  await page.getByRole("img", { name: "A bead of 0.4 g" }).waitFor();
  await button("Bowed").click();
  expect(await idle()).toEqual(["Hardness"]);
});

test("the site's notices have the libraries of its workers and its service worker too", async () => {
  const text = await (await fetch(`${server.url}${LAB}NOTICES.md`)).text();
  for (const name of ["tone", "sucrase", "typescript", "workbox-core"])
    expect(text).toMatch(new RegExp(`^${name} \\d`, "m"));
});

test("a new version is offered, and taking it keeps the work", async () => {
  const site = await serveLab();
  const own = await open(browser, site.url + LAB);
  await own.waitForFunction(() => navigator.serviceWorker.controller, null, PATIENT);
  await own.getByRole("slider", { name: "Volume" }).fill("-9");
  site.files.set(`${LAB}sw.js`, `${site.files.get(`${LAB}sw.js`)}\n// A later one.`);
  await own.reload();
  await Promise.all([own.waitForEvent("load", PATIENT), own.getByRole("button", { name: "Update" }).click(PATIENT)]);
  expect([
    await own.getByRole("slider", { name: "Volume" }).inputValue(),
    await own.getByRole("status").textContent(),
  ]).toEqual(["-9", ""]);
  await own.close().then(site.close);
});
