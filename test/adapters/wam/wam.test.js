import { afterAll, beforeAll, expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { launch, open, servePackage } from "../../support/browser.js";
import { difference, during, level, partial } from "../../support/sound.js";
import { GAIN } from "../../support/gain-wam.js";

let browser, server;
beforeAll(
  async () =>
    void ([browser, server] = [
      await launch(),
      await servePackage("tone", (path) => (path === "/gain.js" ? GAIN : undefined)),
    ]),
);
afterAll(() => browser.close().then(server.close));

/** Opens a page with a host made only of the SDK. There, `host(context, state)` makes an instance of our plugin. */
async function bareHost() {
  const page = await open(browser, `${server.url}/bare`);
  await page.evaluate(`(async () => {
    const [{ initializeWamHost }, { default: Plugin }] = [await import("/sdk.js"), await import("/plugin/index.js")];
    globalThis.host = async (context, state) => Plugin.createInstance((await initializeWamHost(context))[0], context, state);
  })()`);
  return page;
}

test("in a host made of the SDK, the plugin plays the chosen instrument as Node does, with automation and state", async () => {
  const page = await bareHost();
  const { info, state, first, second, refusal } = await page.evaluate(async () => {
    const play = async (saved, prepare) => {
      const context = new OfflineAudioContext(2, 48000, 48000);
      const { audioNode: node } = await host(context, saved);
      node.connect(context.destination);
      await prepare?.(node);
      node.scheduleEvents(
        { type: "wam-midi", time: 0.1, data: { bytes: [0x90, 62, 127] } },
        { type: "wam-automation", time: 0.6, data: { id: "clarinet/breath", value: 0, normalized: true } },
      );
      const result = { info: await node.getParameterInfo(), state: await node.getState() };
      result.refusal = await node.setState({ ...result.state, instrument: "kazoo" }).catch((error) => error.message);
      return { ...result, sound: [...(await context.startRendering()).getChannelData(0)] };
    };
    const one = await play(undefined, async (node) => {
      const { choices } = (await node.getParameterInfo("instrument")).instrument;
      // A host does not tell a note's length, as `render` does, so only without phrasing are the two the same.
      const settings = { "clarinet/reedStiffness": 0.8, "clarinet/phrasing": 0 };
      const values = { instrument: choices.indexOf("Clarinet"), room: 0, ...settings };
      await node.setParameterValues(
        Object.fromEntries(Object.entries(values).map(([id, value]) => [id, { id, value, normalized: false }])),
      );
    });
    return { ...one, first: one.sound, second: (await play(JSON.parse(JSON.stringify(one.state)))).sound };
  });
  const [expected] = render(instruments.clarinet, {
    notes: [{ key: 62, time: 0.1, duration: 1, velocity: 1 }],
    seconds: 0.59,
    params: { reedStiffness: 0.8, phrasing: 0 },
  }).channels;
  expect(difference(first.slice(0, expected.length), expected)).toBeLessThan(1e-6);
  expect(level(during(Float32Array.from(first), 0.9, 1))).toBeLessThan(-70);
  expect(difference(first, second)).toBe(0);
  expect(state).toMatchObject({ version: 1, instrument: "clarinet", params: { clarinet: { reedStiffness: 0.8 } } });
  expect(info["violin/vibrato"]).toMatchObject({ minValue: 0, maxValue: 60, units: "cents" });
  expect(refusal).toMatch(/unknown instrument "kazoo"/);
  expect(page.errors).toEqual([]);
});

test("channel 10 plays the kit, whichever instrument is chosen", async () => {
  const page = await bareHost();
  const sound = await page.evaluate(async () => {
    const context = new OfflineAudioContext(2, 24000, 48000);
    const { audioNode: node } = await host(context);
    node.connect(context.destination);
    await node.setParameterValues({ room: { id: "room", value: 0, normalized: false } });
    node.scheduleEvents({ type: "wam-midi", time: 0.1, data: { bytes: [0x99, 56, 90] } });
    await node.getState();
    return [...(await context.startRendering()).getChannelData(0)];
  });
  const [expected] = render(instruments.kit, {
    notes: [{ key: 56, time: 0.1, duration: 1, velocity: 90 / 127 }],
    seconds: 0.5,
  }).channels;
  expect(partial(Float32Array.from(sound), 470).level).toBeCloseTo(partial(expected, 470).level, -0.5);
  expect(partial(Float32Array.from(sound), 207.65).level).toBeLessThan(level(expected) - 30);
});

test("whatever normalized values a host sets, the state that is saved opens again", async () => {
  const page = await bareHost();
  const states = await page.evaluate(async () => {
    const { audioNode: node } = await host(new AudioContext());
    const ids = Object.keys(await node.getParameterInfo()).filter((id) => id !== "instrument");
    const saved = [];
    for (const value of [0, 0.37, 1, 0.5]) {
      await node.setParameterValues(Object.fromEntries(ids.map((id) => [id, { id, value, normalized: true }])));
      const state = JSON.parse(JSON.stringify(await node.getState()));
      await node.setState(state);
      saved.push([state, await node.getState()]);
    }
    return saved;
  });
  for (const [saved, opened] of states) expect(opened).toEqual(saved);
  expect(states.at(-1)[0].params.violin.players).toBe(9);
});

test("at any render quantum events fall on their samples, and one with no time does not wait behind a later one", async () => {
  const page = await bareHost();
  const [usual, long] = await page.evaluate(async () => {
    const play = async (renderSizeHint) => {
      const context = new OfflineAudioContext({
        numberOfChannels: 2,
        length: 12000,
        sampleRate: 48000,
        renderSizeHint,
      });
      const { audioNode: node } = await host(context);
      node.connect(context.destination);
      node.scheduleEvents(
        { type: "wam-midi", time: 5500 / 48000, data: { bytes: [0x90, 72, 127] } },
        { type: "wam-midi", data: { bytes: [0x90, 60, 60] } },
        { type: "wam-automation", time: 8100 / 48000, data: { id: "volume", value: -20, normalized: false } },
      );
      await node.getState();
      return { quantum: context.renderQuantumSize, sound: [...(await context.startRendering()).getChannelData(0)] };
    };
    return [await play(128), await play(512)];
  });
  expect(long.quantum).toBe(512);
  expect(level(Float32Array.from(usual.sound.slice(0, 500)))).toBeGreaterThan(-70);
  expect(difference(long.sound, usual.sound)).toBe(0);
});

test("its panel chooses the instrument and shows that one's parameters", async () => {
  const page = await bareHost();
  await page.evaluate(async () => {
    globalThis.plugin = await host(new AudioContext());
    document.body.append(await plugin.createGui());
  });
  await page.locator("select[name=instrument]").selectOption("Cello");
  await page.locator('input[name="cello/bowForce"]').fill("2");
  await expect
    .poll(() => page.evaluate(() => plugin.audioNode.getState()))
    .toMatchObject({ instrument: "cello", params: { cello: { bowForce: 2 } } });
  expect(await page.locator('input[name^="piano/"]').count()).toBe(0);
  expect(page.errors).toEqual([]);
});

test.each(["default", "native"])(
  "on a %s context, loadWam chains an instrument and an effect, with MIDI, parameters and state",
  async (kind) => {
    const page = await open(browser, server.url);
    const seen = await page.evaluate(async (contextKind) => {
      const { ear, heard } = await live(contextKind);
      const [instrument, gain] = [await loadWam("/plugin/index.js"), await loadWam("gain.js")];
      instrument.chain(gain, ear);
      await instrument.setParams({ instrument: instrument.params.instrument.choices.indexOf("Flute") });
      instrument.midi([0x90, 72, 100]);
      const [sounded, state] = [await until(() => heard() > 0.03), await gain.getState()];
      await gain.setParams({ gain: 0 });
      const [muted, params] = [await until(() => heard() === 0), await gain.getParams()];
      await gain.setState(state);
      const restored = await until(() => heard() > 0.03);
      instrument.dispose();
      return { sounded, muted, params, restored, ended: await until(() => heard() === 0) };
    }, kind);
    expect(seen).toEqual({ sounded: true, muted: true, params: { gain: 0 }, restored: true, ended: true });
    expect(page.errors).toEqual([]);
  },
);

test("loadWam says what is wrong with an address, a module or a context", async () => {
  const page = await open(browser, server.url);
  const messages = await page.evaluate(() => {
    const attempts = [
      loadWam("/missing.js"),
      loadWam("/sdk.js"),
      loadWam("/gain.js", { context: new Tone.OfflineContext(2, 1, 48000) }),
    ];
    return Promise.all(attempts.map((attempt) => attempt.catch((error) => error.message)));
  });
  expect(messages).toEqual(
    [
      /cannot load the plugin \/missing.js/,
      /not a Web Audio Module/,
      /use Tone.setContext\(new Tone.OfflineContext\(new OfflineAudioContext/,
    ].map((text) => expect.stringMatching(text)),
  );
});
