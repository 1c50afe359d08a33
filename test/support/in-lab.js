import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { fakeMidiPorts, launch, open } from "./browser.js";
import { LAB, serveLab, tapSpeakers } from "./lab.js";

export const PATIENT = { timeout: 40_000, interval: 30 };

export let browser, server, context, page;
const tabs = [];

/** Opens the lab afresh for each test of the file that calls this. */
export function inLab(...flags) {
  beforeAll(async () => void ([browser, server] = [await launch(...flags), await serveLab()]));
  afterAll(() => browser.close().then(server.close));
  beforeEach(async () => {
    const options = {
      viewport: { width: 1440, height: 900 },
      hasTouch: true,
      // With no graphics card, the moving drawings would take half of a core from the sound.
      reducedMotion: "reduce",
      serviceWorkers: "block",
      permissions: ["clipboard-read", "clipboard-write"],
    };
    context = await browser.newContext(options);
    await context.addInitScript(`(${tapSpeakers})(); (${fakeMidiPorts})();`);
    tabs.length = 0;
    await newTab();
  });
  afterEach(async () => {
    await context.close();
    const errors = tabs.flatMap((tab) => tab.errors);
    if (errors.length) throw new Error(errors.join("\n"));
  });
}

/** From now on all that is here acts on that tab. */
export const turnTo = (tab) => (page = tab).bringToFront();

export async function newTab(address = server.url + LAB) {
  tabs.push(await open(context, address));
  await turnTo(tabs.at(-1));
  await page.locator("main").waitFor();
  return page;
}

export const button = (name) => page.getByRole("button", { name, exact: true });
export const slider = (name) => page.getByRole("slider", { name, exact: true });
export const menu = (name) => page.getByRole("combobox", { name, exact: true });
export const radio = (name) => page.getByRole("radio", { name, exact: true });
export const valueOf = (name) => slider(name).getAttribute("aria-valuetext");
export const played = () => page.locator(".played").textContent();
export const shelf = async (name) =>
  (await page.getByRole("group", { name, exact: true }).getByRole("button").allTextContents()).map((text) =>
    text.trim(),
  );
export const send = (...bytes) => page.evaluate((all) => keys.send(...all), bytes);
export const go = (name) => page.getByRole("navigation", { name: "Views" }).getByRole("button", { name }).click();
export const pick = (name) =>
  page.getByRole("navigation", { name: "Instruments" }).getByRole("button", { name, exact: true }).click();
export const expectSoon = (read) => expect.poll(read, PATIENT);
export const expectToHear = (frequency) =>
  expectSoon(() => page.evaluate((at) => heard(at), frequency)).toBeGreaterThan(-58);
export const expectNotToHear = (frequency) =>
  expectSoon(() => page.evaluate((at) => heard(at), frequency)).toBeLessThan(-80);
export const plotted = (label) =>
  page.getByRole("img", { name: label }).evaluate(({ plot }) => plot?.data.map((values) => [...values]) ?? [[], []]);
export const curve = (name) =>
  page.locator(`polyline.${name}`).evaluate(({ points }) => [...points].map(({ y }) => -y));
export const status = () => page.getByRole("status").textContent();
export const downloaded = async (name) =>
  readFileSync(await (await Promise.all([page.waitForEvent("download", PATIENT), button(name).click()]))[0].path());

export function drop(name, bytes) {
  return page.evaluate(
    ([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(content)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, [...Buffer.from(bytes)]],
  );
}

export async function dragOn(locator, ...points) {
  const { x, y, width, height } = await locator.boundingBox();
  for (const [i, [across, down]] of points.entries()) {
    await page.mouse.move(x + across * width, y + down * height, { steps: 3 });
    if (i === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

/** Leaves the page, and comes to an address afresh. */
export async function visit(address = server.url + LAB) {
  await page.goto("about:blank");
  await page.goto(address);
}

export async function plugIn() {
  await page.evaluate("globalThis.keys = plug('Stage 88')");
  await button("Connect MIDI").click();
  await page.getByText("Stage 88").waitFor();
}

export async function saveAs(name) {
  await button("Save as…").click();
  await page.getByRole("textbox", { name: "Name of the preset" }).fill(name);
  await page.keyboard.press("Enter");
}
