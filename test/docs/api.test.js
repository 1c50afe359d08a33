import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("the API reference has every export, with a comment on it and on each of its options", () => {
  const folder = mkdtempSync(join(tmpdir(), "windwire-api-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // It fails by itself where a comment is missing.
  execFileSync(process.execPath, ["--import", "tsx", "scripts/api.ts", folder], { stdio: "inherit" });
  const pages = readdirSync(folder, { recursive: true });
  const pageOf = (name) => pages.find((path) => path.endsWith(`.${name}.html`));
  const exported = [...readFileSync("test/public.txt", "utf8").matchAll(/^windwire\S* (\w+)$/gm)].map(
    ([, name]) => name,
  );
  expect(exported.length).toBeGreaterThan(300);
  expect(exported.filter((name) => !pageOf(name))).toEqual([]);
  const textOf = (name) => readFileSync(join(folder, pageOf(name)), "utf8");
  expect(textOf("ReedOptions")).toContain("The default is 2500 Hz");
  expect(textOf("violin")).toContain("bowForce");
});
