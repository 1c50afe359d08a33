import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { encodeWav, instruments, render } from "windwire/core";
import { button, expectSoon, expectToHear, go, inLab, page, pick } from "../support/in-lab.js";
import { hertz } from "../support/sound.js";

/** Chromium plays this recording as its microphone. */
const folder = mkdtempSync(join(tmpdir(), "windwire-"));
const recording = join(folder, "note.wav");
writeFileSync(
  recording,
  encodeWav(render(instruments["guitar-nylon"], { notes: [{ key: 57, time: 0.8, duration: 4 }], seconds: 5 }), "s16"),
);
afterAll(() => rmSync(folder, { recursive: true }));

inLab(
  "--use-fake-ui-for-media-stream",
  "--use-fake-device-for-media-stream",
  `--use-file-for-fake-audio-capture=${recording}%noloop`,
);

test("a note from the microphone is fitted, and the model is there after a reload", async () => {
  await go("Fit");
  await button("Use the microphone").click();
  await expectSoon(() => page.locator(".finding").allTextContents()).toEqual([
    expect.stringMatching(/^A3, .* It is plucked/),
  ]);
  await page.reload();
  await go("Play");
  await pick("My note");
  await page.keyboard.down("h");
  await expectToHear(hertz(57));
});
