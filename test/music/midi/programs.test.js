import { expect, test } from "vitest";
import { renderMidi } from "windwire/core";
import { standInsFor } from "../../../instruments/general-midi.ts";
import { centroid, difference, during as cut, level, peak } from "../../support/sound.js";

const CONTROLLERS = [1, 7, 10, 11, 64, 71, 72, 73, 74, 75, 76, 77, 78];
/** A slow attack or a quick decay takes more off so short a note. */
const TIMES = [73, 75];
/** In seconds: the key comes up, and all is over. */
const [UP, END] = [0.6, 0.85];
const RATE = 22050;
const during = (samples, from, to) => cut(samples, from, to, RATE);

/** One note, after those controllers. */
function play(program, key, controllers) {
  const at = (time, ...bytes) => ({ time, bytes, port: 0 });
  const messages = [
    at(0, 0xc0, program),
    ...controllers.map((pair) => at(0, 0xb0, ...pair)),
    at(0, 0x90, key, 80),
    at(UP, 0x80, key, 0),
    at(END, 0xb0, 120, 0),
  ];
  const sides = renderMidi(
    { messages, seconds: END },
    { dry: true, sampleRate: RATE, onNotice: expect.unreachable },
  ).channels;
  const padded = sides.map((side) => Float32Array.from({ length: Math.floor(END * RATE) }, (_, n) => side[n] ?? 0));
  return { sides: padded, sound: padded[0].map((x, n) => (x + padded[1][n]) / 2) };
}

const held = ({ sound }) => level(during(sound, 0, UP));
const after = ({ sound }) => Math.max(-70, level(during(sound, UP + 0.1, END)));
const onset = ({ sound }) => level(during(sound, 0, 0.06)) - level(during(sound, 0, UP));
const late = ({ sound }) => Math.max(-110, level(during(sound, UP - 0.2, UP)));
const brightness = ({ sound }) => centroid(during(sound, 0, UP), 10000, RATE);

test.each(Array.from({ length: 128 }, (_, program) => program))(
  "on program %i each controller does what General MIDI 2 says, and none silences or breaks it",
  (program) => {
    const { instrument, keys = [0, 127], params } = standInsFor(program).at(-1);
    const [low, high] = params?.drum ? [48, 72] : [Math.max(keys[0], instrument.range[0]), instrument.range[1]];
    const key = Math.round(low + 0.35 * (high - low));
    const plain = play(program, key, []);
    const ends = Object.fromEntries(
      CONTROLLERS.map((controller) => [controller, [0, 127].map((value) => play(program, key, [[controller, value]]))]),
    );
    const faults = [];
    const check = (what, holds, ...figures) => holds || faults.push(`${what}: ${figures.map((x) => x.toFixed(2))}`);
    const raises = (controller, measure, slack) => {
      const [least, most] = ends[controller].map(measure);
      check(`${controller} goes the right way`, most > least - slack, least, most);
    };

    for (const controller of CONTROLLERS) {
      for (const [end, each] of ends[controller].entries()) {
        const change = held(each) - held(plain);
        check(`${controller} is sane`, peak(each.sound) < 2, peak(each.sound));
        if (end || ![7, 11].includes(controller))
          check(
            `${controller} keeps the level`,
            Math.abs(change) < (TIMES.includes(controller) ? 30 : 11),
            end,
            change,
          );
        else check(`${controller} at 0 is silent`, !(change > -60), change);
      }
    }
    const [left, right] = ends[10].map(({ sides }) => level(sides[0]) - level(sides[1]));
    check("10 pans", left > 6 && right < -6, left, right);
    check("7 raises the level", held(ends[7][1]) > held(plain) + 3, held(ends[7][1]));
    check("64 sustains", after(ends[64][1]) > after(plain) - 1, after(ends[64][1]), after(plain));
    // A program may have no such time to move.
    raises(72, after, 1);
    raises(73, (each) => -onset(each), 1);
    raises(75, late, 4);
    const [dark, usual, bright] = [ends[74][0], plain, ends[74][1]].map(brightness);
    check("74 brightens", dark < usual && usual < bright, dark, usual, bright);

    const wheel = [[1, 127]];
    const same = (a, b, to) => difference(during(a.sound, 0, to), during(b.sound, 0, to)) < 1e-3 * peak(a.sound);
    check("1 moves the pitch", !same(ends[1][1], plain, UP));
    check("1 keeps the level", Math.abs(held(ends[1][1]) - held(plain)) < 6, held(ends[1][1]) - held(plain));
    check("76 moves the rate", !same(play(program, key, [...wheel, [76, 127]]), ends[1][1], UP));
    check("77 adds vibrato", !same(ends[77][1], plain, UP));
    check("78 delays it", same(play(program, key, [...wheel, [78, 127]]), ends[78][1], UP));
    expect(faults).toEqual([]);
  },
);
