import { afterEach, expect, test } from "vitest";
import { instruments } from "windwire/core";
import { eventOf } from "../../src/music/midi/decode.ts";
import { synthEngine } from "../../src/host/render/notes.ts";
import { newBlock } from "../../src/host/render/offline.ts";
import { Governor } from "../../src/host/unit/load.ts";

const [RATE, BLOCK] = [48000, 128];
const made = [];
afterEach(() => made.splice(0).forEach((governor) => governor.dispose()));

/** A synth on a device where each voice takes `cost` of real time, by a clock that counts whole milliseconds. */
function device(id, params, cost) {
  const engine = synthEngine(instruments[id], { sampleRate: RATE, voices: 32, params });
  const { pool } = engine.unit.slots.strips[0].voices;
  const block = newBlock(BLOCK);
  const slow = { cost, stall: 0, pool };
  let [time, calls] = [0, 0];
  const now = () => {
    time += calls++ % 2 ? (1000 * BLOCK * slow.cost * pool.running) / RATE + slow.stall : Math.sin(calls) ** 2;
    if (calls % 2 === 0) slow.stall = 0;
    return Math.floor(time);
  };
  const governor = new Governor(engine, now);
  made.push(governor);
  return Object.assign(slow, {
    governor,
    midi: (...bytes) => engine.schedule(eventOf(bytes, 0, engine.frame)),
    keys: () => pool.voices.filter(({ state }) => state === "live").map(({ key }) => key),
    /** Returns the level in dB. */
    run(seconds) {
      let [power, frames] = [0, 0];
      for (; frames < seconds * RATE; frames += BLOCK) {
        governor.process(block, BLOCK);
        for (const side of [block.left, block.right]) for (const sample of side) power += sample * sample;
      }
      return 10 * Math.log10(power / frames);
    },
  });
}

test("the load is the part of real time that rendering takes, and below the limit nothing is shed", () => {
  const harp = device("harp", {}, 0.1);
  for (const key of [48, 52, 55, 60, 64, 67]) {
    harp.midi(0x90, key, 90);
    harp.midi(0x80, key, 0);
  }
  harp.run(0.5);
  expect(harp.governor.load).toBeCloseTo(0.6, 0.7);
  expect(harp.keys()).toHaveLength(6);
});

test("one block that is held up for half a second sheds nothing", () => {
  const harp = device("harp", {}, 0.1);
  for (const key of [48, 52, 55, 60, 64, 67]) {
    harp.midi(0x90, key, 90);
    harp.midi(0x80, key, 0);
  }
  harp.run(0.2);
  harp.stall = 500;
  harp.run(0.3);
  expect(harp.keys()).toHaveLength(6);
});

test("the quietest released voices go first, and a held one stays however quiet it is", () => {
  const piano = device("piano", { release: 4 }, 0);
  const [loud, soft] = [
    [48, 55, 62, 69],
    [50, 57, 64, 71],
  ];
  for (const key of [...loud, ...soft]) {
    piano.midi(0x90, key, loud.includes(key) ? 115 : 45);
    piano.midi(0x80, key, 0);
  }
  piano.midi(0x90, 60, 15);
  piano.run(0.2);
  piano.cost = 0.11;
  piano.run(0.4);
  expect(piano.keys()).toEqual(expect.arrayContaining([...loud, 60]));
  expect(piano.keys().length).toBeLessThan(8);
  expect(piano.governor.load).toBeLessThan(0.8);
});

test("sections are thinned at the same level, and fill up again once the strain is over", () => {
  const violins = device("violin", { players: 8, phrasing: 0 }, 0);
  const chord = (status) => [60, 64, 67].forEach((key) => violins.midi(status, key, 90));
  chord(0x90);
  violins.run(0.5);
  const full = violins.run(1.5);
  violins.cost = 0.06;
  violins.run(0.5);
  expect(Math.abs(violins.run(1.5) - full)).toBeLessThan(2);
  expect([new Set(violins.keys()).size, violins.pool.live <= 12, violins.governor.load < 0.8]).toEqual([3, true, true]);
  chord(0x80);
  violins.cost = 0.01;
  violins.run(2);
  chord(0x90);
  violins.run(0.1);
  expect(violins.pool.voices.filter(({ state, pressed }) => state === "live" && pressed)).toHaveLength(24);
});

test("synths that are each light enough, but too heavy together, all shed", () => {
  const pair = [0, 1].map(() => device("cello", { players: 6 }, 0.1));
  for (const cello of pair) cello.midi(0x90, 48, 90);
  for (let i = 0; i < 200; i++) for (const cello of pair) cello.run(BLOCK / RATE);
  for (const { pool } of pair) expect([pool.notes, pool.live < 5]).toEqual([1, true]);
});
