import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launch, open, servePackage } from "../../support/browser.js";

const BROKEN = {
  "/throws-at-once.js":
    'registerProcessor("windwire", class extends AudioWorkletProcessor { constructor() { super(); throw new Error("boom"); } process() {} })',
  "/throws-later.js": `registerProcessor("windwire", class extends AudioWorkletProcessor {
    constructor() { super(); this.port.onmessage = ({ data }) => data.type === "status" ? this.port.postMessage({ type: "status", faults: 0 }) : (this.fails = true); }
    process() { if (this.fails) throw new Error("boom"); return true; } })`,
  "/empty.js": ";",
};

let browser, server, page;
beforeAll(async () => void ([browser, server] = [await launch(), await servePackage("tone", (path) => BROKEN[path])]));
afterAll(() => browser.close().then(server.close));
beforeEach(async () => {
  page = await open(browser, server.url);
  // It gives out the sum of the keys that are held, in thousandths.
  await page.evaluate(
    () =>
      void (globalThis.keys = model.defineInstrument({
        id: "keys",
        voice: (note) => note.gate.mul(note.pitch).div(1000),
      })),
  );
});
afterEach(() => page.close());

async function heldAt(script, times) {
  const [left] = await page.evaluate(`offline("default", 1, ${script})`);
  expect(page.errors).toEqual([]);
  return times.map((time) => Math.round(1000 * left[time * 48000]));
}

test.each([
  ["a synth", () => new WaveguideSynth(keys).toDestination()],
  ["a mono synth", () => new WaveguideMonoSynth(keys).toDestination()],
  ["a synced synth", ({ transport }) => transport.start(0) && new WaveguideSynth(keys).toDestination().sync()],
  ["a slot", () => new Rack({ slots: [{ instrument: keys, send: 0 }] }).toDestination().slots[0]],
])(
  "cancel on %s drops what is scheduled from then on, lets go of what is held, and spares what comes after",
  async (_, make) => {
    const script = (synth) =>
      synth
        .triggerAttack("C4", 0)
        .triggerAttack("E4", 0.375)
        .triggerAttackRelease("G4", 0.2, 0.5)
        .cancel(0.25)
        .triggerAttack("A4", 0.75);
    expect(await heldAt(`(context) => void (${script})((${make})(context))`, [0.125, 0.3, 0.4, 0.6, 0.875])).toEqual([
      60, 0, 0, 0, 69,
    ]);
  },
);

test("cancel on a rack drops MIDI and every slot's notes, and on a slot only its own", async () => {
  const script = () => {
    const rack = new Rack({
      slots: [1, 2].map((channel) => ({ instrument: keys, send: 0, channels: [channel] })),
    }).toDestination();
    rack.midi([0xb1, 64, 127], 0).midi([0x91, 22, 90], 0.25).midi([0x91, 50, 90], 0.75);
    rack.slots[1].triggerAttack("C4", 0.25).triggerAttack("E4", 0.75);
    rack.slots[0].triggerAttack("G4", 0.25).cancel(0.125);
    rack.cancel(0.5);
  };
  expect(await heldAt(script, [0.375, 0.625, 0.875])).toEqual([82, 0, 0]);
});

test("two timed notes of one key last until the second note-off", async () => {
  const script = () => {
    const synth = new WaveguideSynth(keys).toDestination();
    [90, 90, 0, 0].forEach((velocity, i) => synth.midi([0x90, 60, velocity], i / 4));
  };
  expect(await heldAt(script, [0.625, 0.875])).toEqual([60, 0]);
});

test("a synced note that swing puts after a stop is not left sounding", async () => {
  const script = ({ transport }) => {
    new WaveguideSynth(keys).toDestination().sync().triggerAttack("C4", 0).triggerAttack("E4", "8n");
    transport.set({ swing: 1 }).start(0).stop(0.3);
  };
  expect(await heldAt(script, [0.125, 0.875])).toEqual([60, 0]);
});

test("of the keys that are played while the context is suspended, only those that are still down sound", async () => {
  const heard = await page.evaluate(async () => {
    await live("native");
    const ear = new Tone.Analyser("waveform", 16384).toDestination();
    const lasting = model.defineInstrument({
      id: "lasting",
      excitation: "struck",
      voice: (note) => note.key.div(1000).held(),
    });
    const synth = new WaveguideSynth(lasting).connect(ear);
    await synth.ready;
    await synth.context.rawContext.suspend();
    synth.midi([0x90, 50, 90]).midi([0x90, 60, 90]).midi([0x80, 50, 0]).triggerAttack("E4").triggerRelease("E4");
    await new Promise((resolve) => setTimeout(resolve, 100));
    await Tone.start();
    const from = synth.immediate();
    await until(() => synth.immediate() > from + 0.45);
    return Math.round(1000 * Math.max(...ear.getValue()));
  });
  expect(heard).toBe(60);
});

test.each([
  ["default", "/throws-at-once.js", "rejected", /cannot start keys: its processor threw/],
  ["native", "/throws-at-once.js", "rejected", /cannot start keys: its processor threw/],
  ["native", "/empty.js", "rejected", /cannot start keys/],
  ["default", "/throws-later.js", "resolved", /cannot go on with keys: its processor threw/],
])("on a %s context, with %s, ready is %s and onerror is told", async (kind, workletUrl, settled, message) => {
  const seen = await page.evaluate(
    async ([contextKind, url]) => {
      const { ear } = await live(contextKind);
      const told = [];
      const synth = new WaveguideSynth(keys, {
        workletUrl: url,
        onerror: (error) => told.push(`${error.name} ${error.message}`),
      }).connect(ear);
      const outcome = await synth.ready.then(
        () => synth.triggerAttack("C4") && "resolved",
        () => "rejected",
      );
      await until(() => told.length);
      return [outcome, ...told];
    },
    [kind, workletUrl],
  );
  expect(seen).toEqual([settled, expect.stringMatching(new RegExp(`^WindwireError ${message.source}`))]);
});

test("an offline render whose processor throws is rejected, and onerror is told", async () => {
  const seen = await page.evaluate(async () => {
    const told = [];
    const make = () =>
      void new WaveguideSynth(keys, { workletUrl: "/throws-at-once.js", onerror: ({ code }) => told.push(code) });
    return [await offline("native", 0.1, make).catch(({ code }) => code), ...told];
  });
  expect(seen).toEqual(["unavailable", "unavailable"]);
});

test("while parameters ramp, get gives what the constructor takes", async () => {
  const seen = await page.evaluate(async () => {
    let got;
    await offline("default", 0.5, (context) => {
      const synth = new WaveguideSynth(violin, { context });
      synth.params.players.linearRampTo(5, 1, 0);
      synth.params.articulation.linearRampTo(3, 1, 0);
      context.setTimeout(() => (got = new WaveguideSynth(violin, { ...synth.get(), context }).get()), 0.37);
    });
    return got;
  });
  expect(seen).toMatchObject({ players: 2, articulation: 1 });
});
