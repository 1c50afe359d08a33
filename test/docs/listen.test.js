import { expect, onTestFinished, test } from "vitest";
import { instruments, notesOf } from "windwire/core";
import { readMusicXml } from "windwire/notation";
import { musicXmlOf } from "../../demo/music/shorthand.ts";
import { FAMILIES } from "../../scripts/listen/examples.ts";
import { filesFor } from "../../scripts/listen/files.ts";
import { scoreFor } from "../../scripts/listen/sound.ts";
import { launch, open } from "../support/browser.js";
import { LAB, serveLab } from "../support/lab.js";

test("every instrument but the bare ones has one example, which fits its range", async () => {
  const members = FAMILIES.flatMap((family) => family.members);
  expect([...members, "string", "tube", "drum"].toSorted()).toEqual(Object.keys(instruments).toSorted());
  for (const family of FAMILIES) for (const id of family.members) await scoreFor(instruments[id], family.tune);
  await expect(scoreFor({ ...instruments.oboe, range: [60, 65] }, FAMILIES[0].tune)).rejects.toThrow("any octave");
});

test("the kit's example plays the drums that it names", async () => {
  const score = await scoreFor(instruments.kit, FAMILIES.at(-1).tune);
  const keys = notesOf(await readMusicXml(musicXmlOf(score))).map(({ key }) => key);
  expect(keys).toEqual(
    expect.arrayContaining(["kick", "snare", "closed-hi-hat"].map((name) => instruments.kit.kit.names[name])),
  );
});

test("the page's examples sound in a browser, and their links open them in the lab", async () => {
  const files = await filesFor([{ ...FAMILIES[0], members: ["cello"] }]);
  const server = await serveLab("", (path) => files.get(path.replace(`${LAB}listen/`, "")));
  const browser = await launch();
  onTestFinished(() => browser.close().then(server.close));
  const page = await open(browser, `${server.url}${LAB}listen/index.html`);
  const peaks = await page.locator("audio").evaluateAll((players) =>
    Promise.all(
      players.map(async ({ src }) => {
        const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(
          await (await fetch(src)).arrayBuffer(),
        );
        return sound.getChannelData(0).reduce((most, sample) => Math.max(most, sample));
      }),
    ),
  );
  expect(peaks.map((peak) => peak > 0.05 && peak < 1)).toEqual([true, true]);
  await page.getByRole("link", { name: "Open in the lab: Cello" }).click();
  await page.getByRole("heading", { name: "Cello", level: 1 }).waitFor();
  await page.goBack();
  await page.getByRole("link", { name: "Open in the lab: Serenade" }).click();
  await page.getByText("Windwire serenade").first().waitFor({ state: "attached" });
  expect(page.errors).toEqual([]);
});
