import { existsSync, readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, listenAtSpeakers, open, servePackage } from "../support/browser.js";
import { blocksOf } from "../support/manual.js";

const PAGES = blocksOf("html").map(({ page, code }) => [page, code]);

/** The page's folder, as `npm install windwire tone` and a copy of the one file would leave it. */
function fileAt(path) {
  const [, index] = /^\/(\d+)\.html$/.exec(path) ?? [];
  if (index) return `<link rel="icon" href="data:,">${PAGES[index][1]}`;
  const file = path
    .replace(/^\/windwire.js/, "/dist/browser/windwire.js")
    .replace("/node_modules/windwire/", "/")
    .slice(1);
  return file.endsWith(".js") && existsSync(file) ? readFileSync(file) : undefined;
}

let browser, server;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone", fileAt)]));
afterAll(() => browser.close().then(server.close));

test.each(PAGES.map(([path], index) => [path, index]))(
  "the page in %s sounds at a click, just as it is printed",
  async (_, index) => {
    const page = await open(browser, `${server.url}/${index}.html`, listenAtSpeakers);
    expect(await page.evaluate("heard()")).toBe(0);
    await page.click("button");
    await page.waitForFunction("heard() > 0.01");
    expect(page.errors).toEqual([]);
    await page.close();
  },
);

test("the one file imports nothing", () => {
  expect(readFileSync("dist/browser/windwire.js", "utf8")).not.toMatch(/\bimport\s*[({*"'`]|\bfrom\s*["']\./);
});

test.each(["dist", "dist/browser", "dist/plugin"])(
  "%s has notices for what it bundles, and no copyleft code",
  (folder) => {
    expect(readFileSync(`${folder}/NOTICES.txt`, "utf8")).toMatch(
      /fastest-levenshtein [\d.]+ \(MIT\).*Permission is hereby/s,
    );
    const names = readdirSync(folder).filter((name) => /\.(js|txt)$/.test(name));
    expect(
      names.filter((name) =>
        /mpg123|codec-?parser|General Public|\(L?GPL/i.test(readFileSync(`${folder}/${name}`, "utf8")),
      ),
    ).toEqual([]);
  },
);
