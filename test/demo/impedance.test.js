import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  button,
  downloaded,
  expectSoon,
  expectToHear,
  go,
  inLab,
  menu,
  page,
  pick,
  plotted,
  radio,
  server,
  slider,
  status,
  visit,
} from "../support/in-lab.js";
import { LAB } from "../support/lab.js";
import { hertz } from "../support/sound.js";

inLab();

const story = () => page.locator(".encounter .help").textContent();
const field = (name) => page.getByRole("spinbutton", { name });

test("Play shows what the exciter meets for the last note, follows the knobs, saves the curve, and says where there is none", async () => {
  await pick("Clarinet");
  await button("Impedance").click();
  await page.keyboard.press("a");
  await expectSoon(story).toMatch(/^The reed .* lowest resonance/);
  const highest = async () => (([x, y]) => x[y.indexOf(Math.max(...y))])(await plotted(/^What the reed meets/));
  await expectSoon(async () => (await highest()) / hertz(60)).toBeCloseTo(1, 1);
  expect(`${await downloaded("Export the curve as CSV")}`).toMatch(
    /^frequency \(Hz\),impedance \(dB\)\n([\d.]+,-?[\d.]+\n){500}/,
  );
  await radio("Open").check({ force: true });
  await expectSoon(story).toMatch("second resonance");
  await pick("Violin");
  await expectSoon(story).toMatch("slips back once");
  await slider("Bow force").fill("0.1");
  await expectSoon(story).not.toMatch("slips back once");
  await pick("Marimba");
  await expectSoon(story).toMatch("It has no input impedance");
});

test("a string is given in inches, is heard at its pitch with a heavier gauge too, and one that would break says so", async () => {
  await go("String");
  await button("As it is sold").click();
  await radio("Inches and pounds").check({ force: true });
  await button("Heavier gauge").click();
  await expectToHear(hertz(64));
  expect([await field("Diameter").inputValue(), Number(await field("Tension").inputValue())]).toEqual([
    "0.011",
    expect.closeTo(19.6, 1),
  ]);
  await menu("Tuned to").selectOption("71");
  await page.getByText("It would break").waitFor();
  await field("Length").fill("-1");
  await page.keyboard.press("Enter");
  await expectSoon(status).toContain("length must be");
});

test("each link of the lesson opens what it is about", async () => {
  const titles = [];
  for (const [, hash] of readFileSync("docs/impedance.md", "utf8").matchAll(/^\[[^\]]+\]:\s+http:[^#]*(#\S+)/gm)) {
    await visit(server.url + LAB + hash);
    await button("Keep these").waitFor();
    titles.push(await page.locator("h1").first().textContent());
  }
  expect(titles).toEqual(["String bench", "String bench", "Dead note", "Clarinet", "Saxophone", "Clarinet"]);
});
