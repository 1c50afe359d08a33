/** Finds Chrome or Chromium for the browser tests and the benchmark, or gets one. With none to be had, the whole run fails. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

function installed(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROME_PATH, ...onPath, ...PLACES, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

export function findBrowser(): string {
  const asRoot = process.getuid?.() === 0 ? "" : "sudo -n ";
  const installers = [
    "npx playwright-core install chromium",
    `${asRoot}apt-get update && ${asRoot}apt-get install -y --no-install-recommends chromium`,
  ];
  for (const command of installers) {
    if (installed()) break;
    console.log(`No Chrome or Chromium yet. Running: ${command}`);
    spawnSync(command, { shell: true, stdio: "inherit", timeout: 300_000 });
  }
  const path = installed();
  if (!path) throw new Error("the browser tests need Chrome or Chromium: install one, or set CHROME_PATH");
  return path;
}

/** As vitest's global set-up. */
export default function provideBrowser({ provide }: { provide(name: string, path: string): void }): void {
  provide("browser", findBrowser());
}
