import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { eventOf } from "../../src/music/midi/decode.ts";
import { synthEngine } from "../../src/host/render/notes.ts";
import { newBlock } from "../../src/host/render/offline.ts";
import { difference, peak } from "../support/sound.js";

const RATE = 48000;
/** Of 12 notes that start one after another, every fourth is held, so each is left alone in its group. */
const NOTES = Array.from({ length: 12 }, (_, i) => ({ frame: 700 * i, key: 43 + 2 * i, channel: i % 4 ? 1 : 0 }));

function played(instrument, gathers) {
  const engine = synthEngine(instrument, { sampleRate: RATE, voices: 12 });
  const { stage } = engine.unit.slots.strips[0].voices.pool;
  if (!gathers) stage.strayLane = () => -1;
  const midi = (frame, ...bytes) => engine.schedule(eventOf(bytes, 0, frame));
  for (const { frame, key, channel } of NOTES) midi(frame, 0x90 | channel, key, 90);
  midi(12000, 0xb1, 120, 0);
  // A bend down reads further back in the lines that were moved, and the release must still find its voice.
  for (let frame = 14000; frame < 30000; frame += 500) midi(frame, 0xe0, 0, 64 - (frame - 14000) / 250);
  midi(40000, 0x80, 51, 0);
  const block = newBlock(RATE);
  engine.process(block, RATE);
  return { sound: block.left, groups: stage.groups.filter(({ running }) => running).length };
}

test.each(["piano", "cello", "marimba", "bassoon"])(
  "%s: scattered voices close up, and sound as if they had not",
  (id) => {
    const [gathered, scattered] = [true, false].map((gathers) => played(instruments[id], gathers));
    expect(gathered.groups).toBe(1);
    expect(scattered.groups).toBeGreaterThan(1);
    expect(difference(gathered.sound, scattered.sound)).toBeLessThan(1e-4 * peak(scattered.sound));
  },
);
