import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { nodeKinds } from "windwire/core";
import { BLOCKS, PAGES } from "../support/manual.js";

test("every fenced block is a diagram, or of a kind that a test runs", () => {
  expect([...new Set(BLOCKS.map(({ fence }) => fence))].toSorted()).toEqual(["html", "js", "json", "sh", "text"]);
  expect(BLOCKS.filter(({ fence, code }) => fence === "text" && !/[─━]|->/.test(code))).toEqual([]);
});

test("every link leads to a page, and to a heading on it", () => {
  const headingsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, text]) =>
      text
        .toLowerCase()
        .replaceAll(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, heading]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      heading,
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(({ target, heading }) => !existsSync(target) || (heading && !headingsOf(target).includes(heading))),
  ).toEqual([]);
  expect(PAGES.filter((page) => !links.some(({ target }) => target === page))).toEqual(["README.md"]);
});

test("the page on patches has every kind of node", () => {
  const text = readFileSync("docs/patches.md", "utf8");
  expect(Object.keys(nodeKinds).filter((kind) => !new RegExp(`^\\| [^|]*\`${kind}\``, "m").test(text))).toEqual([]);
});
