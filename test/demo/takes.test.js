import { parseMidi } from "midi-file";
import { expect, test } from "vitest";
import { notesOf, readMidi, renderMidi } from "windwire/core";
import {
  button,
  downloaded,
  drop,
  expectNotToHear,
  expectSoon,
  expectToHear,
  go,
  inLab,
  menu,
  page,
  pick,
  played,
  plugIn,
  send,
  slider,
} from "../support/in-lab.js";
import { cents, during, hertz, level, partial } from "../support/sound.js";

inLab();

const eventsOf = async () => parseMidi(await downloaded("Save MIDI")).tracks.flat();
const textOf = ({ text }) => Buffer.from(text, "latin1").toString();

test("the room and an effect's knob are recorded under a note, and so is all that moves after them", async () => {
  await pick("Clarinet");
  await button("Effects").click();
  await menu("Add an effect to this sound").selectOption("echo");
  await page.keyboard.down("h");
  await expectToHear(hertz(69));
  await page.waitForTimeout(500);
  await slider("Distance").fill("1");
  await slider("Room").fill("0");
  await slider("Breath").fill("0");
  await page.waitForTimeout(2500);
  await page.keyboard.up("h");
  const labels = (await eventsOf()).filter(({ type }) => type === "text").map(textOf);
  expect(labels).toEqual(['102: "echo distance"', '103: "send"', '104: "breath"']);

  const wav = await downloaded("Save WAV");
  const [rate, data] = [wav.readUInt32LE(24), wav.indexOf("data") + 8];
  const left = Float32Array.from(
    { length: Math.floor((wav.length - data) / 6) },
    (_, n) => wav.readIntLE(data + 6 * n, 3) / 2 ** 23,
  );
  const seconds = left.length / rate;
  expect(level(during(left, 0.2, 0.5, rate)) - level(during(left, seconds - 0.6, seconds - 0.3, rate))).toBeGreaterThan(
    30,
  );
  await button("Hear take").click();
  await expectToHear(hertz(69));
  await expectNotToHear();
});

test("a take begins with the channel's bend range, and with the program of the sound that was heard", async () => {
  await pick("Clarinet");
  await plugIn();
  for (const [controller, value] of [
    [101, 0],
    [100, 0],
    [6, 12],
    [101, 0],
    [100, 1],
    [6, 64],
    [101, 127],
    [100, 127],
  ])
    await send(0xb0, controller, value);
  await send(0xc0, 40);
  await send(0xe0, 127, 127);
  await send(0x90, 57, 90);
  await expectToHear(hertz(69));
  await page.waitForTimeout(1000);
  await send(0x80, 57, 0);
  const file = await downloaded("Save MIDI");
  expect(
    readMidi(file)
      .messages.filter(({ bytes }) => bytes[0] === 0xc0)
      .map(({ bytes }) => bytes[1]),
  ).toEqual([71]);
  const [sound] = renderMidi(file, { dry: true }).channels;
  expect(Math.abs(cents(partial(during(sound, 0.4, 0.9), hertz(69), 48000, 0.45).frequency, hertz(69)))).toBeLessThan(
    10,
  );
});

test("a take to the metronome has its tempo, its metre and its bar lines, and a name in any script", async () => {
  await drop("Флейта.txt", "! unit = mm\n0 7\n300 7");
  await expectSoon(played).toBe("Флейта");
  await button("Touch and time").click();
  await slider("Metronome tempo").fill("90");
  // Both go by the audio clock, on which the note is played just after the third beat.
  await page.evaluate(() => {
    const { currentTime } = Object.getOwnPropertyDescriptors(BaseAudioContext.prototype);
    let start;
    Object.defineProperty(BaseAudioContext.prototype, "currentTime", {
      get() {
        globalThis.clock = this;
        return currentTime.get.call(this);
      },
    });
    [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Metronome").click();
    return new Promise((resolve) => {
      start = clock.currentTime + 0.1;
      const timer = setInterval(() => {
        if (clock.currentTime < start + 4 / 3) return;
        dispatchEvent(new KeyboardEvent("keydown", { code: "KeyA", key: "a" }));
        globalThis.beats = (clock.currentTime - start) * 1.5;
        resolve(clearInterval(timer));
      }, 2);
    });
  });
  await page.keyboard.up("a");
  const events = await eventsOf();
  expect(events).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ type: "setTempo", microsecondsPerBeat: 666667 }),
      expect.objectContaining({ type: "timeSignature", numerator: 4, denominator: 4 }),
    ]),
  );
  expect(textOf(events.find(({ type }) => type === "trackName"))).toBe("Флейта");
  const [{ time }] = notesOf(readMidi(await downloaded("Save MIDI")));
  expect(Math.abs(1.5 * time - ((await page.evaluate("beats")) % 4))).toBeLessThan(0.2);
});

test("only playing is a take, and one that is deleted comes back", async () => {
  await go("Sequence");
  await button("Play steps").click();
  await expectToHear();
  expect(await menu("Take").count()).toBe(0);
  await page.keyboard.press("a");
  await button("Delete take").click();
  await expectSoon(() => menu("Take").count()).toBe(0);
  await button("Undo").click();
  await menu("Take").waitFor();
});
