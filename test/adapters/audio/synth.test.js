import { expect, test } from "vitest";
import { applyEffect, effects, instruments, render } from "windwire/core";
import { inPlainPages } from "../../support/plain.js";
import { cents, difference, during, level, partial, peak } from "../../support/sound.js";

const run = inPlainPages();
const inNode = (id, notes, options) => render(instruments[id], { notes, seconds: 1, ...options }).channels[0];

test.each([true, false])(
  "offline, names, keys, chords and stops give Node's samples (waiting for ready: %s)",
  async (waits) => {
    const [left] = await run(
      (isWaiting) =>
        offline(1, async (context) => {
          const synth = createSynth(context, guitarSteel, { hardness: 0.7 });
          synth.connect(context.destination);
          if (isWaiting) await synth.ready;
          synth.play("E3", { duration: 0.25 });
          synth.play([55, "B3"], { time: 0.25, duration: 0.25, velocity: 0.5 });
          synth.play(64, { time: 0.5 })(0.75);
          synth.play(70, { time: 0.9 })(0.8);
        }),
      waits,
    );
    const notes = [
      [0, 52, 0.8],
      [0.25, 55, 0.5],
      [0.25, 59, 0.5],
      [0.5, 64, 0.8],
    ].map(([time, key, velocity]) => ({ time, key, duration: 0.25, velocity }));
    expect(difference(left, inNode("guitar-steel", notes, { params: { hardness: 0.7 } }))).toBeLessThan(1e-6);
  },
);

test("a stop ends its own note, and not a later one on that key", async () => {
  const [left] = await run(() =>
    offline(1.5, (context) => {
      const synth = createSynth(context, clarinet);
      synth.connect(context.destination);
      const first = synth.play("A4");
      first(0.2);
      synth.play("A4", { time: 0.6 });
      first(0.8);
    }),
  );
  expect(level(during(left, 0.5, 0.6))).toBeLessThan(level(during(left, 0.1, 0.2)) - 25);
  expect(level(during(left, 1.3, 1.5))).toBeGreaterThan(level(during(left, 0.1, 0.2)) - 6);
});

test("MIDI, automation, timed settings and cancel act when they are told to", async () => {
  const [left] = await run(() =>
    offline(2.5, (context) => {
      const synth = createSynth(context, flute, { vibrato: 0, human: 0 });
      synth.connect(context.destination);
      synth.midi([0x90, 69, 90], 0).play("C5", { time: 2.2 });
      synth.detune.setValueAtTime(0, 0.4).linearRampToValueAtTime(100, 0.5);
      synth.params.vibrato.setValueAtTime(0, 0);
      synth.set({ volume: -20 }, 1).cancel(1.5);
    }),
  );
  const offBy = (from, near) => Math.abs(cents(partial(during(left, from, from + 0.2), near).frequency, near));
  expect(Math.max(offBy(0.2, 440), offBy(0.7, 466.16))).toBeLessThan(5);
  expect(level(during(left, 0.8, 1)) - level(during(left, 1.05, 1.25))).toBeCloseTo(20, -0.5);
  expect(peak(during(left, 2.2, 2.5))).toBeLessThan(1e-4);
});

test.each([1, 0.25])("an effect is mixed with its input at a wet of %f", async (wet) => {
  const [left] = await run(
    (part) =>
      offline(1, (context) => {
        const synth = createSynth(context, marimba);
        synth.connect(createEffect(context, echo, { wet: part })).connect(context.destination);
        synth.play(60, { duration: 0.1 });
      }),
    wet,
  );
  const dry = render(instruments.marimba, { notes: [{ key: 60, duration: 0.1, velocity: 0.8 }], seconds: 1 }).channels;
  const [echoed] = applyEffect(effects.echo, dry).channels;
  expect(
    difference(
      left,
      dry[0].map((sample, n) => sample + wet * (echoed[n] - sample)),
    ),
  ).toBeLessThan(1e-5);
});

test("live, it sounds on the line after it is made, counts its voices, and is silent once disposed", async () => {
  const seen = await run(async () => {
    const { context, ear, heard } = live();
    const synth = createSynth(context, organ);
    synth.connect(ear);
    synth.play(["C4", "E4"]);
    const sounded = await until(() => heard() > 0.01 && synth.activeVoices === 2);
    synth.dispose();
    return [sounded, await until(() => heard() === 0), synth.activeVoices, refusal(() => synth.play(60))];
  });
  expect(seen).toEqual([true, true, 0, "unavailable: this organ has been disposed"]);
});

test("what is wrong is refused by name, and changes nothing", async () => {
  const [refusals, kept] = await run(() => {
    const context = new OfflineAudioContext(2, 128, 48000);
    const synth = createSynth(context, piano, { hardness: 0.3, volume: -6 });
    const tries = [
      () => createSynth(piano),
      () => createSynth(context, piano, { hardnes: 1 }),
      () => synth.play("H4"),
      () => synth.play(60, { time: -1 }),
      () => synth.play(60, { length: 1 }),
      () => synth.set({ hardness: 0.9, volume: NaN }),
      () => synth.connect(new OfflineAudioContext(2, 128, 48000).destination),
      () => createSynth(context, kit).play("snaer"),
    ];
    return [tries.map(refusal), synth.get()];
  });
  const causes = [/AudioContext/, /"hardness"/, /H4/, /time/, /length/, /volume/, /own context/, /"snare"/];
  expect(refusals).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  expect(kept).toMatchObject({ hardness: 0.3, volume: -6 });
});

test("it connects to a node's second input, and a value for later waits even if its parameter is then read", async () => {
  const [left, right] = await run(() =>
    offline(1, (context) => {
      const [synth, merger] = [createSynth(context, marimba), new ChannelMergerNode(context, { numberOfInputs: 2 })];
      synth.connect(merger, 0, 1).connect(context.destination);
      synth.set({ detune: 1200 }, 0.5);
      const { detune, params } = synth;
      const limits = [params.hardness.minValue, params.hardness.maxValue, params.hardness.defaultValue];
      if (`${[detune.value, ...limits]}` !== "0,0,1,0.5") throw new Error(`${[detune.value, ...limits]}`);
      for (const time of [0, 0.6]) synth.play(69, { time, duration: 0.2 });
    }),
  );
  const [before, after] = [during(right, 0, 0.3), during(right, 0.6, 0.9)];
  expect([peak(left), partial(before, 440).level > -50, partial(after, 880).level > -50]).toEqual([0, true, true]);
});

test("a closed context is named as the cause, and a note that is stopped before it sounds is not counted", async () => {
  const [message, voices] = await run(async () => {
    const [closed, open] = [new AudioContext(), new AudioContext()];
    await closed.close();
    const refusal = await createSynth(closed, marimba, { onerror() {} }).ready.catch((error) => error.message);
    const synth = createSynth(open, marimba);
    await synth.ready;
    synth.play(60, { time: open.currentTime + 0.2 })();
    await new Promise((resolve) => setTimeout(resolve, 500));
    const { activeVoices } = synth;
    await open.close();
    return [refusal, activeVoices];
  });
  expect([message, voices]).toEqual([expect.stringMatching(/marimba: its audio context has been closed/), 0]);
});
