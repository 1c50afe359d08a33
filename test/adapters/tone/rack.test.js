import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { renderMidi } from "windwire/core";
import { fakeMidiPorts, launch, open, servePackage } from "../../support/browser.js";
import { midiFile, track } from "../../support/midi.js";
import { cents, difference, during, hertz, level, partial } from "../../support/sound.js";

let browser, server, page;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone")]));
afterAll(() => browser.close().then(server.close));
beforeEach(async () => void (page = await open(browser, server.url, fakeMidiPorts)));
afterEach(() => page.close());

/** A clarinet whose second note is bent by a range that was set at the start, and a harp on another port. */
const FILE = midiFile([
  track([
    [0, 0xc0, 71],
    [0, 0xb0, 101, 0],
    [0, 0xb0, 100, 0],
    [0, 0xb0, 6, 12],
    [103, 0x90, 60, 90],
    [600, 0x80, 60, 0],
    [700, 0xe0, 0, 96],
    [1000, 0x90, 60, 90],
    [2500, 0x80, 60, 0],
  ]),
  track([
    [0, 0xff, 0x21, 1, 1],
    [0, 0xc0, 46],
    [251, 0x90, 50, 90],
    [300, 0x80, 50, 0],
  ]),
]);

async function onTransport(script) {
  const [left] = await page.evaluate(
    ([bytes, code]) =>
      offline("default", 3, ({ transport }) => {
        const sequence = readMidi(Uint8Array.from(bytes));
        const slots = orchestrate(sequence).map((slot) => ({ ...slot, send: 0 }));
        new MidiPart(new Rack({ slots }).toDestination(), sequence).start(0);
        new Function("transport", code)(transport);
      }),
    [[...FILE], script],
  );
  expect(page.errors).toEqual([]);
  return Float32Array.from(left);
}

test("a file on the Transport sounds as it does in Node", async () => {
  const expected = during(renderMidi(FILE, { dry: true }).channels[0], 0, 2.5);
  expect(difference(during(await onTransport("transport.start(0)"), 0, 2.5), expected)).toBeLessThan(1e-5);
});

test("a seek restores the controllers and the held note, a pause silences it, and it then goes on", async () => {
  const sound = await onTransport("transport.start(0, 1.2).pause(0.6).start(1.6)");
  for (const from of [0.2, 1.8]) {
    const { frequency, level: heard } = partial(during(sound, from, from + 0.35), hertz(66));
    expect([Math.abs(cents(frequency, hertz(66))) < 3, heard > -30]).toEqual([true, true]);
  }
  expect(level(during(sound, 1.2, 1.6))).toBeLessThan(-80);
  expect(level(during(sound, 2.8, 3))).toBeLessThan(-80);
});

test("a live rack follows program changes, changes slots while it plays, and refuses a bad change whole", async () => {
  const seen = await page.evaluate(async () => {
    const { ear, heard } = await live("default");
    const notices = [];
    const rack = new Rack({ generalMidi: true, onNotice: (notice) => notices.push(notice) }).connect(ear);
    rack.midi([0x99, 36, 120]).midi([0x99, 38, 120]);
    const cast = rack.slots.map((each) => each.get().instrument.id);
    const drummed = (await until(() => heard() > 0.01)) && (await until(() => heard() < 1e-4));
    rack.slots[0].remove();
    rack.midi([0xc0, 73]).midi([0x90, 72, 120]);
    const sounded = await until(() => heard() > 0.03 && rack.activeVoices === 1);
    const [slot] = rack.slots;
    const muted = slot.set({ mute: true, send: 0 }) && (await until(() => heard() < 1e-4));
    const back = slot.set({ mute: false }) && (await until(() => heard() > 0.03));
    const refusal = await (async () => slot.set({ gain: -6, params: { breth: 1 } }))().catch((error) => error.message);
    const kept = { id: slot.get().instrument.id, gain: slot.get().gain };
    slot.remove();
    return {
      cast,
      drummed,
      sounded,
      muted,
      back,
      refusal,
      kept,
      notices,
      ended: await until(() => heard() < 1e-4),
      slots: rack.slots.length,
    };
  });
  const refusal = expect.stringMatching(/the nearest is "breath"/);
  expect(seen).toEqual({
    cast: ["kit"],
    drummed: true,
    sounded: true,
    muted: true,
    back: true,
    refusal,
    kept: { id: "flute", gain: -5 },
    notices: [],
    ended: true,
    slots: 0,
  });
  expect(page.errors).toEqual([]);
});

test("a synth's tuning moves named notes but not frequencies, and its mapped controller outlasts the parameter's value", async () => {
  const [named, inHertz, mapped] = await page
    .evaluate(async () => {
      const play = async (options, act) =>
        (await offline("default", 1, () => void act(new WaveguideSynth(harpsichord, options).toDestination())))[0];
      const tuning = createTuning({ reference: 415 });
      return [
        await play({ tuning }, (synth) => synth.triggerAttack("A4", 0)),
        await play({}, (synth) => synth.set({ tuning }).triggerAttack(440, 0)),
        await play({ controllers: { 20: "palmMute" } }, (synth) =>
          synth.triggerAttack("A4", 0).midi([0xb0, 20, 127], 0.1),
        ),
      ];
    })
    .then((sounds) => sounds.map((sound) => Float32Array.from(sound)));
  expect(partial(named, 425, 48000, 0.1).frequency).toBeCloseTo(415, 0);
  expect(partial(inHertz, 425, 48000, 0.1).frequency).toBeCloseTo(440, 0);
  expect(level(during(mapped, 0.7, 1))).toBeLessThan(level(during(named, 0.7, 1)) - 40);
});

test("a key press through Web MIDI is heard within two blocks of reaching the processor, and pulling the device ends it", async () => {
  const { blocks, silenced } = await page.evaluate(async () => {
    const { ear, heard } = await live("native");
    const { rawContext } = Tone.getContext();
    await rawContext.audioWorklet.addModule("/spy.js");
    const rack = new Rack({ slots: [{ instrument: piano }, { instrument: violin }], room: { decay: 0.3 } }).connect(
      ear,
    );
    await rack.ready;
    const connection = await connectMidi(rack, { input: "key", channels: [1] });
    const [keys, pads] = [plug("Keys"), plug("Pads")];
    await until(() => connection.inputs.length && Tone.getContext().currentTime > 0.1);
    keys.send(0x91, 40, 100);
    keys.send(0x90, 60, 100);
    await until(() => heard() > 0.05);
    const { port } = new AudioWorkletNode(rawContext, "spy");
    const { data } = await new Promise((resolve) => ((port.onmessage = resolve), port.postMessage(0)));
    [pads, keys].forEach(({ pull }) => pull());
    return { blocks: data.heard - data.pressed, silenced: await until(() => heard() === 0) };
  });
  expect([blocks >= 1, blocks <= 2, silenced]).toEqual([true, true, true]);
});

test.each([
  [
    "navigator.requestMIDIAccess = async () => { throw new DOMException('no', 'NotAllowedError') }",
    /permission to use MIDI devices was refused/,
  ],
  ["navigator.requestMIDIAccess = undefined", /this browser has no Web MIDI/],
  ["Object.defineProperty(globalThis, 'isSecureContext', { value: false })", /needs a secure page/],
])("connectMidi says why it cannot connect after %s", async (spoil, message) => {
  await page.evaluate(`void (${spoil})`);
  expect(await page.evaluate(() => connectMidi({ midi() {} }).catch((error) => error.message))).toMatch(message);
});
