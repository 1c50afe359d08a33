import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";

const note = midiFile([
  track([
    [0, 0x90, 60, 90],
    [100, 0x80, 60, 0],
  ]),
]);

test("kept programs are used again, and a damaged, misplaced or unwritable store changes no byte", () => {
  const { windwire, read, folder } = scratch({ "in.mid": note });
  const store = join(folder, "store");
  const rendered = (id, WINDWIRE_CACHE = store) => {
    const run = windwire(`render in.mid -o out.wav --dry --instrument ${id}`, { WINDWIRE_CACHE });
    expect(run).toMatchObject({ status: 0, stderr: "" });
    return read("out.wav").toString("base64");
  };
  const [kalimba, marimba] = ["kalimba", "marimba"].map((id) => join(store, `${id}.48000`));
  const first = rendered("kalimba");
  const [kept, { ino }] = [readFileSync(kalimba), statSync(kalimba)];
  expect([rendered("kalimba"), statSync(kalimba).ino]).toEqual([first, ino]);

  writeFileSync(kalimba, kept.with(kept.length >> 1, ~kept[kept.length >> 1]));
  expect(rendered("kalimba")).toBe(first);
  expect(readFileSync(kalimba).equals(kept)).toBe(true);

  copyFileSync(kalimba, marimba);
  expect(rendered("marimba")).not.toBe(first);
  expect(rendered("kalimba", join(folder, "in.mid", "store"))).toBe(first);
  expect(readdirSync(store)).toEqual(["kalimba.48000", "marimba.48000"]);
});
