import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { fakeMidiPorts, launch, open, servePackage } from "../../support/browser.js";
import { TONES } from "../../support/effort.js";
import { cents, decibels, difference, during, level, partial, peak } from "../../support/sound.js";

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser.close());

const inNode = (id, notes, options) => render(instruments[id], { notes, seconds: 1, ...options }).channels;

describe.each(TONES)("with %s", (tone) => {
  let server, page;
  beforeAll(async () => void (server = await servePackage(tone)));
  afterAll(() => server.close());
  beforeEach(async () => void (page = await open(browser, server.url, fakeMidiPorts)));
  afterEach(() => page.close());

  describe.each(["default", "native"])("on a %s context", (kind) => {
    test("a Part renders as Node does in 50 of 50 offline runs, beside one of Tone's own worklets", async () => {
      const { first, same } = await page.evaluate(async (contextKind) => {
        const runs = [];
        for (let run = 0; run < 50; run++) {
          runs.push(
            await offline(contextKind, 1, ({ transport }) => {
              const merge = new Tone.Merge().toDestination();
              const crush = () =>
                new Tone.Signal(0.3).chain(new Tone.BitCrusher(2), new Tone.Gain().connect(merge, 0, 1));
              if (run % 2) crush();
              const synth = new WaveguideSynth(guitarSteel).connect(new Tone.Split().connect(merge, 0, 0));
              if (run % 2 === 0) crush();
              const notes = [
                [0, "E3"],
                ["0:0:2", ["G3", "B3"]],
                ["0:1", "E4"],
              ];
              new Tone.Part((time, note) => synth.triggerAttackRelease(note, "8n", time, 0.8), notes).start(0);
              transport.start(0);
            }),
          );
        }
        return {
          first: runs[0],
          same: runs.filter((run) => run.every((side, s) => side.every((x, n) => x === runs[0][s][n]))).length,
        };
      }, kind);
      const notes = [
        [0, 52],
        [0.25, 55],
        [0.25, 59],
        [0.5, 64],
      ].map(([time, key]) => ({ time, key, duration: 0.25, velocity: 0.8 }));
      expect(same).toBe(50);
      expect(difference(first[0], inNode("guitar-steel", notes)[0])).toBeLessThan(1e-6);
      // Two bits round 0.3 to a half.
      expect(first[1].at(-1)).toBe(0.5);
      expect(page.errors).toEqual([]);
    });

    test("it sounds live from the line after new, counts its voices, and dispose ends the processor", async () => {
      const seen = await page.evaluate(async (contextKind) => {
        const { ear, heard } = await live(contextKind);
        const raw = Tone.getContext().rawContext;
        const native = raw["_nativeContext"] ?? raw;
        await native.audioWorklet.addModule("/spy.js");
        const { port } = new AudioWorkletNode(native, "spy");
        const returned = () =>
          new Promise((resolve) => ((port.onmessage = ({ data }) => resolve(data)), port.postMessage(0)));
        const synth = new WaveguideSynth(clarinet).connect(ear);
        const atOnce = synth.triggerAttack(["D4", "F4"]).activeVoices;
        const sounded = await until(() => heard() > 0.05);
        // The count comes from the worklet, a little after the sound.
        const voices = (await until(() => synth.activeVoices === 2)) && synth.activeVoices;
        const slept = synth.releaseAll() && (await until(() => heard() === 0 && synth.activeVoices === 0));
        synth.triggerAttack("A4");
        await until(() => heard() > 0.05);
        synth.dispose();
        const ended = await until(async () => heard() === 0 && (await returned()).false > 0);
        const [calls, from] = [await returned(), raw.currentTime];
        await until(() => raw.currentTime > from + 0.2);
        return { atOnce, sounded, voices, slept, ended, laterCalls: (await returned()).true - calls.true };
      }, kind);
      expect(seen).toEqual({ atOnce: 2, sounded: true, voices: 2, slept: true, ended: true, laterCalls: 0 });
      expect(page.errors).toEqual([]);
    });

    test("stopping the Transport silences a synced instrument", async () => {
      const seen = await page.evaluate(async (contextKind) => {
        const { ear, heard } = await live(contextKind);
        const synth = new WaveguideSynth(clarinet).connect(ear).sync();
        // Tone 15.5 passes over its very first tick for about one start time in ten.
        synth.triggerAttack("C4", 0.01).triggerAttackRelease("E4", 600, 0.01);
        await synth.ready;
        const from = Tone.immediate();
        await until(() => Tone.immediate() > from + 0.3);
        const waited = heard() === 0;
        Tone.getTransport().start();
        const sounded = await until(() => heard() > 0.05);
        Tone.getTransport().stop();
        return { waited, sounded, stopped: await until(() => heard() === 0) };
      }, kind);
      expect(seen).toEqual({ waited: true, sounded: true, stopped: true });
    });

    test("under a policy that forbids blobs, ready rejects with the remedy, and workletUrl works", async () => {
      await page.goto(`${server.url}/strict`);
      const seen = await page.evaluate(async (contextKind) => {
        const { ear, heard } = await live(contextKind);
        const refusal = await new WaveguideSynth(clarinet, { onerror() {} }).ready.catch((error) => error.message);
        new WaveguideSynth(clarinet, { workletUrl: "/processor.js" }).connect(ear).triggerAttack("C4");
        return { refusal, sounded: await until(() => heard() > 0.05) };
      }, kind);
      expect(seen).toEqual({ refusal: expect.stringContaining("pass workletUrl"), sounded: true });
    });
  });

  /** Renders one second of `script(synth, context)`, and returns the left channel. */
  const played = async (id, options, script) => {
    const build = `(context) => (${script})(new WaveguideSynth(instruments["${id}"], ${JSON.stringify(options)}).toDestination(), context)`;
    return Float32Array.from((await page.evaluate(`offline("default", 1, ${build})`))[0]);
  };

  test("options, set, lists of durations and Tone's pitch objects mean what they do in Node", async () => {
    const sound = await played("clarinet", { voices: 4, reedStiffness: 0.8 }, (synth) => {
      synth
        .set({ embouchure: 0.25 })
        .triggerAttackRelease([Tone.Midi(60), Tone.Frequency("C4").transpose(7), "A4"], [0.25, "4n"], "+0.125", 0.5);
    });
    const notes = [
      [60, 0.25],
      [67, 0.5],
      [69, 0.5],
    ].map(([key, duration]) => ({ key, duration, time: 0.125, velocity: 0.5 }));
    expect(
      difference(sound, inNode("clarinet", notes, { params: { reedStiffness: 0.8, embouchure: 0.25 } })[0]),
    ).toBeLessThan(1e-5);
  });

  test("it plays any frequency, at its volume, until that frequency is released", async () => {
    const script = (synth) => void synth.triggerAttack(333.3, 0).triggerRelease("333.3hz", 0.625);
    const [full, halved] = [
      await played("guitar-steel", {}, script),
      await played("guitar-steel", { volume: -6 }, script),
    ];
    expect(Math.abs(cents(partial(during(full, 0.05, 0.6), 333.3).frequency, 333.3))).toBeLessThan(1);
    expect(decibels(peak(halved) / peak(full))).toBeCloseTo(-6, 2);
    expect(level(during(full, 0.9, 1))).toBeLessThan(level(during(full, 0.5, 0.6)) - 40);
  });

  test("a parameter follows a ramp, and a signal connected to it", async () => {
    const ramped = await played(
      "clarinet",
      { breath: 0.1 },
      (synth) => void synth.triggerAttack("C4", 0, 0.6).params.breath.linearRampTo(1, 0.8, 0),
    );
    const steps = [0.1, 0.4, 0.8].map((time) => level(during(ramped, time, time + 0.1)));
    expect(Math.min(steps[1] - steps[0], steps[2] - steps[1])).toBeGreaterThan(3);
    const driven = await played(
      "guitar-steel",
      {},
      (synth) => void new Tone.Signal(0.5).connect(synth.triggerAttack("C4", 0, 0.8).params.decay),
    );
    expect(
      difference(driven, inNode("guitar-steel", [{ key: 60, duration: 2 }], { params: { decay: 0.5 } })[0]),
    ).toBeLessThan(1e-6);
  });

  test("a parameter whose first change is to 0 gets there, and the others keep their values", async () => {
    const heard = await played(
      "guitar-steel",
      { decay: 2 },
      (synth) => void synth.triggerAttack("C4", 0, 0.8).params.hardness.setValueAtTime(0, 0),
    );
    const [expected] = inNode("guitar-steel", [{ key: 60, duration: 2 }], { params: { decay: 2, hardness: 0 } });
    expect(difference(heard, expected)).toBeLessThan(1e-6);
  });

  test("synced times count along the Transport, and unsync takes notes off it", async () => {
    const synced = await played("guitar-steel", {}, (synth, { transport }) => {
      synth.sync().triggerAttackRelease("G3", "8n", 0).unsync().sync().triggerAttackRelease("C4", "8n", "0:1", 0.8);
      transport.start(0.125);
    });
    expect(difference(synced, inNode("guitar-steel", [{ key: 60, time: 0.625, duration: 0.25 }])[0])).toBeLessThan(
      1e-6,
    );
  });

  test("bad input is a typed error that changes nothing", async () => {
    const seen = await page.evaluate(() => {
      const synth = new WaveguideSynth(clarinet, { volume: -3 });
      const attempts = [
        () => new WaveguideSynth("clarinet"),
        () => new WaveguideSynth(clarinet, { reedStifness: 1 }),
        () => new WaveguideSynth(clarinet, { voices: 0 }),
        () => synth.triggerAttack(["C4", "H9"]),
        () => synth.triggerAttack("C4", 0, NaN),
        () => synth.triggerAttack("C4", "soon"),
        () => synth.triggerAttackRelease("C4"),
        () => synth.set({ volume: -9, embouchure: 0, breath: 3 }),
        () => synth.set({ volume: NaN }),
        () => synth.params.breath.rampTo(3, 1),
        () => synth.midi([0x90, 60]),
        () => new WaveguideSynth(clarinet).dispose().triggerAttack("C4"),
      ];
      const untyped = attempts.filter((attempt) => {
        try {
          return attempt() ?? true;
        } catch (error) {
          return !(error instanceof WindwireError);
        }
      });
      const { volume, embouchure, breath } = synth.get();
      return {
        untyped: untyped.map(String),
        voices: synth.activeVoices,
        values: [Math.round(volume), embouchure, breath],
      };
    });
    expect(seen).toEqual({ untyped: [], voices: 0, values: [-3, 0.5, 0.5] });
  });

  test("a MIDI keyboard plugged in later plays with no look-ahead, and pulling it lets go of keys and pedal", async () => {
    const seen = await page.evaluate(async () => {
      const { ear, heard } = await live("default");
      Tone.getContext().lookAhead = 60;
      const connection = await connectMidi(new WaveguideSynth(clarinet).connect(ear), { channels: [1] });
      const keys = plug("Keys");
      await until(() => connection.inputs.length);
      keys.send(0xb0, 64, 127);
      keys.send(0x90, 60, 100);
      const [inputs, sounded] = [connection.inputs, await until(() => heard() > 0.05)];
      keys.pull();
      return { inputs, sounded, silenced: await until(() => heard() === 0) };
    });
    expect(seen).toEqual({ inputs: ["Keys"], sounded: true, silenced: true });
  });
});
