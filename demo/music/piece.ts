/** A waltz for flute, clarinet, cello and harp, written for this project. */
import type { Sequence, TimedMessage } from "windwire";

const SECONDS_PER_BEAT = 0.46;
const LETTERS = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };

/** Each bar's harmony, as the harp breaks it. */
const HARMONY = {
  G: "g2 d3 b3 d4 g4 d4",
  Em: "e2 b2 g3 b3 e4 b3",
  C: "c3 g3 c4 e4 g4 e4",
  D: "d3 a3 d4 f#4 a4 f#4",
  Am: "a2 e3 a3 c4 e4 c4",
  Bm: "b2 f#3 b3 d4 f#4 d4",
};
const BARS = ["G", "Em", "C", "D", "G", "Bm", "Am", "D", "Em", "Bm", "C", "G", "Am", "C", "D", "G"] as const;

/** A note is its name and, after a colon, its beats if they are not 1. "-" is a rest. */
const PARTS = [
  {
    program: 73,
    pan: 44,
    velocity: 84,
    notes:
      "d5:2 g5 b5:1.5 a5:.5 g5 e5 g5 c6 a5:3 b5:2 d6 d6:1.5 b5:.5 f#5 e5 a5 g5 f#5:2 - -:3 -:2 f#5 g5 e5 c6 b5:3 c6 b5 a5 g5:1.5 e5:.5 g5 a5:2 f#5 g5:5",
  },
  {
    program: 71,
    pan: 84,
    velocity: 68,
    notes:
      "-:3 -:3 c4:2 e4 f#4 e4 d4 g4:3 f#4:2 d4 c4:2 e4 d4 e4 f#4 b4:1.5 a4:.5 g4 f#4 b4 d5 c5:2 g4 g4 a4 b4 e4:3 e4:2 c4 d4 f#4 c5 b4:5",
  },
  {
    program: 42,
    pan: 74,
    velocity: 66,
    notes: "g2:3 e2:3 c3:3 d3:2 c3 b2:2 g2 b2:3 a2:2 c3 d3:3 e3:3 d3:3 c3:3 b2:2 g2 a2:3 c3:3 d3:2 d2 g2:5",
  },
  {
    program: 46,
    pan: 54,
    velocity: 64,
    notes: BARS.flatMap((bar) => HARMONY[bar].split(" ").map((name) => `${name}:.5`)).join(" "),
  },
];

function keyOf(name: string): number {
  return LETTERS[name[0] as keyof typeof LETTERS] + Number(name.includes("#")) + 12 * (Number(name.at(-1)) + 1);
}

const messages = PARTS.flatMap(({ program, pan, velocity, notes }, channel) => {
  const at = (beat: number, ...bytes: number[]): TimedMessage => ({ time: beat * SECONDS_PER_BEAT, bytes, port: 0 });
  let beat = 0;
  const played = notes.split(" ").flatMap((note) => {
    const [name, beats = "1"] = note.split(":");
    const start = beat;
    beat += Number(beats);
    // Each four bars swell and subside, and each bar leans on its first beat.
    const weight = Math.round(velocity + 12 * Math.sin((Math.PI * (start % 12)) / 12) + (start % 3 ? -6 : 0));
    return name === "-"
      ? []
      : [at(start, 0x90 | channel, keyOf(name), weight), at(beat - 0.06, 0x80 | channel, keyOf(name), 0)];
  });
  return [at(0, 0xc0 | channel, program), at(0, 0xb0 | channel, 10, pan), ...played];
}).toSorted((a, b) => a.time - b.time);

export const PIECE: Sequence = { messages, seconds: messages[messages.length - 1].time };
