import { expect, test } from "vitest";
import { loadPreset } from "windwire/core";
import {
  button,
  downloaded,
  drop,
  expectSoon,
  expectToHear,
  go,
  inLab,
  valueOf,
  page,
  pick,
  plotted,
  slider,
} from "../support/in-lab.js";
import { chain } from "../support/patches.js";
import { hertz } from "../support/sound.js";

inLab();

const verdict = () => page.locator(".outcome").textContent();
const menu = (name) => page.getByRole("combobox", { name, exact: true });
const middleOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
};
async function carry(from, to) {
  await page.mouse.move(...(await middleOf(from)));
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}
const saved = async () => JSON.parse(await downloaded("Save patch"));

test("a clarinet is dragged together on an empty board, and each fault on the way is named", async () => {
  await go("Build");
  await menu("Patches").selectOption("An empty board");
  const [x, y] = await middleOf(page.locator(".board"));
  await carry(button("Add reed"), [x - 250, y]);
  await carry(button("Add rigid"), [x + 250, y]);
  await carry(page.locator(".node i").first(), await middleOf(button("Node rigid")));
  await expectSoon(verdict).toMatch(/nothing is listening/);
  await button("Node rigid").click();
  await button("Listen here").click();
  await expectSoon(verdict).toMatch(/^Every end is closed/);
  await page.keyboard.down("a");
  await menu("Kind").selectOption("open");
  await expectSoon(verdict).toBe("C3 speaks.");
  await expectSoon(() => page.locator(".tuner").textContent()).toMatch(/^C3.?[0-4]\.\d cents/);
  await expectSoon(() => page.getByRole("img", { name: /^Impedance/ }).getAttribute("aria-label")).toMatch(
    /at 1\.00, .*3\.0\d/,
  );
  await button("Node reed").click();
  await page.getByRole("spinbutton", { name: "Pressure as a number" }).fill("0.3");
  await page.keyboard.press("Enter");
  await expectSoon(verdict).toMatch(/below the threshold/);
  await button("Undo").click();
  await expectSoon(verdict).toBe("C3 speaks.");
  await expectToHear(hertz(48));
});

test("by keyboard a step is put in, shows what it reflects, gets a knob, and goes into the link, the rack and the Code view", async () => {
  await go("Build");
  const key = async (name, ...keys) => {
    await button(name).focus();
    for (const each of keys) await page.keyboard.press(each);
  };
  await key("Guide from pick to bridge", "Enter");
  await key("Add junction", "Enter");
  await key("Node junction", "ArrowUp");
  await key("Guide from junction to bridge", "Enter");
  await page.getByRole("spinbutton", { name: "Impedance as a number" }).fill("4");
  await key("Make impedance a knob", "Enter");
  await expectSoon(() => page.locator(".scatter").allTextContents()).toContain("↩ −0.60 → 64 %");
  const drawn = () =>
    page.locator(".board polyline.rightward").evaluateAll((all) => all.map((line) => line.getAttribute("points")));
  await page.getByRole("radio", { name: "Slow" }).check();
  const before = await drawn();
  await expectSoon(drawn).not.toEqual(before);
  expect(before.length).toBe(3);
  const stepped = await plotted("Impedance");
  await slider("Impedance").fill("0.5");
  await expectSoon(() => plotted("Impedance")).not.toEqual(stepped);
  await expectSoon(() => page.locator(".scatter").count()).toBe(2);
  expect(await saved()).toMatchObject({
    version: 1,
    nodes: { junction: { at: [455, 100] } },
    params: { impedance: { default: 4 } },
  });

  await button("Copy code").click();
  const code = await page.evaluate("navigator.clipboard.readText()");
  await go("Code");
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(code);
  await page.keyboard.press("Control+Enter");
  await expectSoon(verdict).toBe("My plucked string is ready. Play a key.");

  await go("Play");
  await page.getByRole("group", { name: "Yours" }).getByRole("button", { name: "My plucked string" }).first().click();
  await expectSoon(() => Buffer.from(page.url().split("#")[1], "base64url").toString()).toContain('"kind":"patch"');
  const link = page.url();
  await page.goto(`${link.split("#")[0]}icon.svg`);
  await page.evaluate("new Promise((done) => (indexedDB.deleteDatabase('windwire-lab').onsuccess = done))");
  await page.goto(link);
  expect(loadPreset(await downloaded("Save preset")).instrument.recipe.guides.length).toBe(3);
  await page.keyboard.down("a");
  await expectToHear();
});

test("a finger puts a part on a guide, and a patch that was written by hand is laid out", async () => {
  await pick("Flute");
  await go("Build");
  await drop("mine.json", JSON.stringify({ ...chain(["jet", "open"], [1]), name: "<i>Pipe" }));
  await expectSoon(() => page.locator("h1").textContent()).toBe("<i>Pipe");
  const [from, to] = [await middleOf(button("Add hole")), await middleOf(button("Guide from n0 to n1"))];
  const devtools = await page.context().newCDPSession(page);
  for (const [type, point] of [
    ["touchStart", from],
    ["touchMove", [to[0], to[1] - 40]],
    ["touchMove", to],
    ["touchEnd"],
  ])
    await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: point ? [{ x: point[0], y: point[1] }] : [] });
  await button("Node hole").waitFor();
  expect((await saved()).guides).toEqual([
    { from: "n0", to: "hole", length: 0.5 },
    { from: "hole", to: "n1", length: 0.5 },
  ]);
  await button("Remove").click();
  expect((await saved()).guides).toEqual([{ from: "n0", to: "n1", length: 1 }]);
});

test("a patch that is mute can be renamed, a knob becomes its value again, and a patch that is removed stays so", async () => {
  await go("Build");
  await button("Node pick").click();
  await button("Make force a knob").click();
  await slider("Force").fill("1");
  const force = await valueOf("Force");
  await button("Node bridge").click();
  await button("Listen here").click();
  await expectSoon(verdict).toMatch(/nothing is listening. Choose a node that is joined, and press Listen here/);
  await page.locator(".board").click({ position: { x: 5, y: 5 } });
  await page.getByRole("textbox", { name: "Name of the patch" }).fill("Wire");
  await page.keyboard.press("Enter");
  expect([await page.locator("h1").textContent(), await valueOf("Force")]).toEqual(["Wire", force]);
  await button("Node pick").click();
  await button("Make force a knob").click();
  expect(await page.getByRole("spinbutton", { name: "Force as a number" }).inputValue()).toBe(force);
  await page.locator(".board").click({ position: { x: 5, y: 5 } });
  await button("Remove patch").click();
  await page.reload();
  expect([await page.locator("h1").textContent(), await menu("Patches").getByText("Wire").count()]).toEqual([
    "Plucked string",
    0,
  ]);
});

test("a knob that bends the pitch is said to, a new hole is listened to, and the board stays put under a new part", async () => {
  await go("Build");
  await menu("Patches").selectOption("Clarinet");
  await page
    .getByRole("button", { name: /^Guide/ })
    .first()
    .click();
  await button("Make length a knob").click();
  await slider("Length").fill("0.9");
  await expectSoon(verdict).toMatch(/^C3 speaks, at [A-G].?[012] /);
  const before = await middleOf(page.locator(".node button").first());
  const board = await page.locator(".board").boundingBox();
  await carry(button("Add hole"), [board.x + board.width / 2, board.y + board.height - 20]);
  expect([
    await middleOf(page.locator(".node button").first()),
    await button("Listen here").getAttribute("aria-pressed"),
  ]).toEqual([before, "true"]);
});
