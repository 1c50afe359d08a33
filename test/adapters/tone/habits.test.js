import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { fakeMidiPorts, launch, open, servePackage } from "../../support/browser.js";
import { TONES } from "../../support/effort.js";
import { cents, during, hertz, level, partial, peak } from "../../support/sound.js";

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser.close());

/** In semitones from key 69, to a tenth. */
const pitchIn = (sound, from, to, near) =>
  Math.round(cents(partial(during(sound, from, to), hertz(69 + near), 48000, 0.15).frequency, 440) / 10) / 10 + 0;

describe.each(TONES)("with %s", (tone) => {
  let server, page;
  beforeAll(async () => void (server = await servePackage(tone)));
  afterAll(() => server.close());
  beforeEach(async () => void (page = await open(browser, server.url, fakeMidiPorts)));
  afterEach(() => page.close());

  async function rendered(script, seconds = 1.5) {
    const [left] = await page.evaluate(`offline("default", ${seconds}, ${script})`);
    expect(page.errors).toEqual([]);
    return Float32Array.from(left);
  }

  test("detune is an option, a setting and a Param that moves sounding notes", async () => {
    const sound = await rendered(() => {
      const synth = new WaveguideSynth(clarinet, { detune: 700 }).toDestination();
      synth
        .set({ detune: synth.get().detune - 1900 })
        .triggerAttack("A4", 0)
        .detune.rampTo(-950, 0.1, 0.6);
    });
    expect([pitchIn(sound, 0.2, 0.6, -12), pitchIn(sound, 0.9, 1.5, -9.5)]).toEqual([-12, -9.5]);
  });

  test("a kit is played by a drum's name, its key or its note, and an unknown name says which it has", async () => {
    const sound = await rendered(() => {
      const drums = new WaveguideSynth(kit, { human: 0 }).toDestination();
      ["High wood block", "high-wood-block", 76, "E5", Tone.Midi(76)].forEach((drum, i) =>
        drums.triggerAttackRelease(drum, 0.01, 0.4 * i),
      );
      try {
        drums.triggerAttack("snair");
      } catch (error) {
        globalThis.refusal = error.message;
      }
    }, 2);
    for (let i = 0; i < 5; i++)
      expect(partial(during(sound, 0.4 * i, 0.4 * i + 0.1), 750).frequency).toBeCloseTo(750, -1);
    expect(await page.evaluate(() => refusal)).toMatch(/unknown drum "snair": the nearest is "snare"/);
  });

  test("a mono synth moves by setNote and frequency, and is released by a time", async () => {
    const sound = await rendered(() => {
      const lead = new WaveguideMonoSynth(clarinet, {
        human: 0,
        onsilence: (synth) => (globalThis.silent = synth.now()),
      }).toDestination();
      lead.triggerAttack("A4", 0).setNote("D5", 0.3).triggerRelease(1.1);
      lead.frequency.rampTo("C5", 0.05, 0.7);
    }, 2);
    expect([pitchIn(sound, 0.1, 0.3, 0), pitchIn(sound, 0.4, 0.7, 5), pitchIn(sound, 0.85, 1.1, 3)]).toEqual([0, 5, 3]);
    expect(level(during(sound, 1.6, 2))).toBeLessThan(-80);
    expect(await page.evaluate(() => silent)).toBeGreaterThan(1.1);
  });

  test.each(["clarinet", "guitarNylon"])(
    "a mono %s slides by its portamento, and an earlier note's end does not cut a later one",
    async (id) => {
      const sound = await rendered(
        `() => new WaveguideMonoSynth(${id}, { human: 0, portamento: 0.4 }).toDestination().triggerAttackRelease("A4", 0.6, 0).triggerAttackRelease("C#5", 1, 0.4)`,
      );
      expect(Math.abs(pitchIn(sound, 0.57, 0.63, 2) - 2)).toBeLessThan(0.4);
      expect(pitchIn(sound, 0.95, 1.35, 4)).toBe(4);
      expect(level(during(sound, 1, 1.1))).toBeGreaterThan(-45);
    },
  );

  test("a synced mono synth waits for the Transport and stops with it", async () => {
    const sound = await rendered(({ transport }) => {
      new WaveguideMonoSynth(clarinet).toDestination().sync().triggerAttack("A4", 0).setNote("B4", 0.2);
      transport.start(0.3).stop(0.9);
    });
    expect([peak(during(sound, 0, 0.29)), pitchIn(sound, 0.6, 0.9, 2), level(during(sound, 1.3, 1.5)) < -70]).toEqual([
      0,
      2,
      true,
    ]);
  });

  test("a loud chord stays within full scale, velocities past the ends are the ends, and triggerRelease needs no note", async () => {
    const sound = await rendered(() => {
      const synth = new WaveguideSynth(trumpet).toDestination();
      synth
        .triggerAttack(["C4", "E4", "G4", "C5", "E5"], 0, 1.02)
        .triggerAttack("D4", 0, -0.1)
        .triggerRelease(undefined, 0.5);
      synth.triggerAttack("C4", 0.6).triggerRelease(0.8);
    });
    expect(peak(sound)).toBeGreaterThan(0.85);
    expect(peak(sound)).toBeLessThan(1);
    expect(level(during(sound, 1.3, 1.5))).toBeLessThan(-70);
  });

  test("Tone.PolySynth is told what to write instead, and a velocity of NaN is refused", async () => {
    const messages = await page.evaluate(() =>
      [
        () => new Tone.PolySynth(WaveguideSynth),
        () => new Tone.PolySynth(WaveguideMonoSynth),
        () => new WaveguideSynth(flute).triggerAttack("C5", 0, NaN),
      ].map((attempt) => {
        try {
          return attempt();
        } catch ({ message }) {
          return message;
        }
      }),
    );
    expect(messages).toEqual(
      [/new WaveguideSynth\(/, /new WaveguideSynth\(/, /velocity .* not NaN/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test("a native context is refused with what to do, by every class", async () => {
    const messages = await page.evaluate(() => {
      const context = new OfflineAudioContext(2, 128, 48000);
      const makers = [
        () => new WaveguideSynth(piano, { context }),
        () => new WaveguideMonoSynth(flute, { context }),
        () => new WaveguideEffect(room, { context }),
        () => new Rack({ context }),
      ];
      return Promise.all(
        makers.map((make) =>
          Promise.resolve()
            .then(make)
            .catch(({ message }) => message),
        ),
      );
    });
    expect(messages).toEqual(Array(4).fill(expect.stringMatching(/new Tone.Context.*windwire\/audio/)));
  });

  test("a rack's slots play notes and follow their own Params", async () => {
    const sound = await rendered(() => {
      const rack = new Rack({
        slots: [clarinet, flute].map((instrument) => ({ instrument, send: 0, params: { vibrato: 0 } })),
      }).toDestination();
      const [low, high] = rack.slots;
      low.triggerAttack("A3", 0, 0.6).params.breath.linearRampTo(0, 0.2, 0.4);
      high.triggerAttackRelease("C5", 1.1, 0, 0.6).detune.setValueAtTime(200, 0.5);
    });
    const lowIn = (from) => partial(during(sound, from, from + 0.2), 220).level;
    expect([lowIn(0.15) > -35, lowIn(0.9) < -70]).toEqual([true, true]);
    expect([pitchIn(sound, 0.15, 0.45, 3), pitchIn(sound, 0.7, 1.1, 5)]).toEqual([3, 5]);
    expect(level(during(sound, 1.45, 1.5))).toBeLessThan(-65);
  });

  test("a slot reports its Params, and a change of parameters alone does not send the rack again", async () => {
    const seen = await page.evaluate(async () => {
      const { ear, heard } = await live("default");
      const rack = new Rack({ slots: [{ instrument: clarinet }] }).connect(ear);
      await rack.ready;
      const [slot] = rack.slots;
      const sent = [];
      const { postMessage } = MessagePort.prototype;
      MessagePort.prototype.postMessage = function (message, ...rest) {
        sent.push(message?.type);
        postMessage.call(this, message, ...rest);
      };
      slot.set({ params: { reedStiffness: 0.25 } }).triggerAttack("C4");
      const sounded = await until(() => heard() > 0.05);
      slot.params.breath.value = 0;
      const stilled = await until(() => heard() < 1e-3 && rack.get().slots[0].params.breath === 0);
      return { sounded, stilled, stiffness: slot.params.reedStiffness.value, again: sent.includes("rack") };
    });
    expect(seen).toEqual({ sounded: true, stilled: true, stiffness: 0.25, again: false });
  });

  test("each device has its own pedal, a pulled one takes its breath with it, and a reset is heard", async () => {
    const seen = await page.evaluate(async () => {
      const { ear, heard } = await live("default");
      const rack = new Rack({ slots: [{ instrument: clarinet, channels: [1], send: 0 }] }).connect(ear);
      const connection = await connectMidi(rack);
      const [keys, horn] = [plug("Keys"), plug("Horn")];
      await until(() => connection.inputs.length === 2);
      const [sounds, stops] = [() => until(() => heard() > 0.05), () => until(() => heard() < 1e-4)];
      horn.send(0xb0, 64, 127);
      horn.send(0xb0, 2, 0);
      keys.send(0x90, 60, 100);
      const steps = [await sounds()];
      keys.send(0x80, 60, 0);
      steps.push(await stops());
      horn.pull();
      await until(() => connection.inputs.length === 1);
      rack.midi([0x90, 62, 100]);
      steps.push(await sounds());
      rack.midi([0x80, 62, 0]);
      keys.send(0x90, 64, 100);
      keys.send(0xff);
      return [...steps, await stops()];
    });
    expect(seen).toEqual([true, true, true, true]);
  });
});
