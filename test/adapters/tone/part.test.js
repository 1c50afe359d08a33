import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { launch, open, servePackage } from "../../support/browser.js";
import { EFFORT, TONES } from "../../support/effort.js";
import { cc, off, on, sequenceOf } from "../../support/probe.js";
import { seeded } from "../../support/random.js";
import { tangledSong } from "../../support/songs.js";

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser.close());

const SCALE = sequenceOf(
  [0, 1, 2, 3].flatMap((i) => [on(i / 4, 60 + i, i % 2, 127), off(i / 4 + 0.2, 60 + i, i % 2)]),
  1,
);

describe.each(TONES)("with %s", (tone) => {
  let server, page;
  beforeAll(async () => void (server = await servePackage(tone)));
  afterAll(() => server.close());
  beforeEach(async () => void (page = await open(browser, server.url)));
  afterEach(() => page.close());

  /** Runs `script(part, transport, log)` offline. Returns the log, with a line for each note that starts or ends. */
  const logged = async (script, seconds = 3, sequence = SCALE) => {
    const log = await page.evaluate(
      async ([code, length, played]) => {
        const lines = [];
        const midi = ([status, key, velocity], time) =>
          status < 0xa0 &&
          lines.push(
            `${time.toFixed(3)} ${status < 0x90 ? "off" : "on"} ${key}${status < 0x90 || velocity === 127 ? "" : ` at ${velocity}`}`,
          );
        await offline("default", length, (context) =>
          new Function(`return ${code}`)()(new MidiPart({ context, midi }, played), context.transport, lines),
        );
        return lines;
      },
      [String(script), seconds, sequence],
    );
    expect(page.errors).toEqual([]);
    return log;
  };
  const onsIn = (log) => log.filter((line) => !line.includes("off"));

  test("swing leaves the file's timing alone, and the tempo does not", async () => {
    const log = await logged((part, transport) => {
      transport.swing = 0.5;
      part.start("4n");
      transport.start(0).bpm.setValueAtTime(60, 1);
    });
    expect(onsIn(log)).toEqual(["0.500 on 60", "0.750 on 61", "1.000 on 62", "1.500 on 63"]);
  });

  test("a loop plays nothing from its end on, and lets go there", async () => {
    const log = await logged((part, transport) => {
      part.start(0);
      transport.setLoopPoints(0.375, 0.75).loop = true;
      transport.start(0).stop(1);
    });
    expect(log.slice(4)).toEqual([
      "0.500 on 62",
      "0.700 off 62",
      "0.750 on 61",
      "0.825 off 61",
      "0.875 on 62",
      "1.000 off 62",
    ]);
  });

  test("muted, gains, onnote and onend outlast a loop", async () => {
    const log = await logged((part, transport, lines) => {
      Object.assign(part, { muted: [2], gains: { 1: -12 }, onend: (time) => lines.push(`${time.toFixed(3)} end`) });
      part.onnote = ({ key, channel, velocity, duration }, time) =>
        lines.push([time.toFixed(3), key, channel, velocity, duration.toFixed(3)].join());
      part.start(0);
      transport.setLoopPoints(0.5, 1.5).loop = true;
      transport.start(0).stop(2.2);
    });
    const pass = (at) => [
      `${at.toFixed(3)} on 62 at 64`,
      `${at.toFixed(3)},62,1,1,0.200`,
      `${(at + 0.5).toFixed(3)} end`,
    ];
    expect(onsIn(log)).toEqual(["0.000 on 60 at 64", "0.000,60,1,1,0.200", ...pass(0.5), ...pass(1.5)]);
  });

  test("the Transport's cancel takes it off, and lets go of its note", async () => {
    const log = await logged((part, transport) => {
      part.start(0);
      transport.start(0).schedule(() => transport.cancel(), 0.1);
    });
    expect(log.map((line) => line.slice(6))).toEqual(["on 60", "off 60"]);
  });

  test("a bad value is named, and changes nothing", async () => {
    const log = await logged((part, _, lines) => {
      Object.assign(part, { muted: [3], gains: { 2: -1 } });
      for (const [name, value] of [
        ["muted", 2],
        ["muted", [1, 0]],
        ["gains", { 1: NaN }],
        ["gains", { drums: 0 }],
        ["onnote", "draw"],
      ]) {
        try {
          part[name] = value;
        } catch (error) {
          lines.push(`${error.name}: ${error.message}`);
        }
      }
      lines.push(JSON.stringify([part.muted, part.gains, part.onnote]));
    }, 0.1);
    const named = [
      /muted must be a list.* not 2/,
      /muted channel .* not 0/,
      /channel 1 .* not NaN/,
      /gains .* not "drums"/,
      /onnote .* not "draw"/,
    ];
    expect(log).toEqual([
      ...named.map(({ source }) => expect.stringMatching(new RegExp(`^WindwireError: .*${source}`))),
      '[[3],{"2":-1},null]',
    ]);
  });

  test.each([
    ["offline", 10],
    ["live", 2],
  ])(
    "%s, after any starts, stops, pauses, seeks, loops, swing and tempos, a halted part falls silent",
    async (kind, runs) => {
      const random = seeded(7);
      const trials = Array.from({ length: runs * EFFORT }, () => {
        const move = () =>
          random.pick([
            "start()",
            "start()",
            "start()",
            "stop()",
            "pause()",
            `seconds = ${3 * random()}`,
            `swing = ${random()}`,
            `bpm.value = ${random.whole(40, 300)}`,
            `bpm.rampTo(${random.whole(40, 300)}, 0.2)`,
            `setLoopPoints(${random()}, ${1.1 + random()}).loop = ${random() < 0.7}`,
          ]);
        const song = tangledSong(random, 3, 150);
        song.messages.unshift(...sequenceOf([on(0, 40, 3), cc(0, 64, 127, 3)]).messages);
        return { song, moves: ["start()", ...Array.from({ length: 30 }, move), random.pick(["stop()", "pause()"])] };
      });
      const seen = await page.evaluate(
        async ([isLive, all]) => {
          const gate = model.defineInstrument({ id: "gate", voice: (note) => note.gate.mul(0.01) });
          const results = [];
          for (const { song, moves } of all) {
            const build = (context) => {
              const synth = new WaveguideSynth(gate, { context, voices: 128 });
              const part = new MidiPart(synth, song).start(0);
              moves.forEach((move, i) =>
                context.setTimeout(
                  () => new Function("transport", `transport.${move}`)(context.transport),
                  0.03 + 0.071 * i,
                ),
              );
              return { synth, part };
            };
            if (isLive) {
              const { ear, heard } = await live("default");
              const { synth, part } = build(Tone.getContext());
              const end = synth.connect(ear).now() + 2.6;
              results.push([await until(() => heard() > 0), await until(() => synth.now() > end && heard() === 0)]);
              part.dispose();
            } else {
              const [left] = await offline("default", 2.5, (context) => void build(context).synth.toDestination());
              results.push([left.some(Boolean), !left.slice(-4800).some(Boolean)]);
            }
          }
          return results;
        },
        [kind === "live", trials],
      );
      expect(seen).toEqual(trials.map(() => [true, true]));
      expect(page.errors).toEqual([]);
    },
  );
});
