import { describe, expect, test } from "vitest";
import { orchestrate } from "windwire/core";
import { cc, off, on, probe, readings, rpn, sequenceOf } from "../../support/probe.js";

const given = (name) => probe((_, params) => params[name]);
const [timbre, pressure, level] = [given("timbre"), given("pressure"), probe(() => 1)];
const semitones = probe((note) => note.pitch.sub(60));
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));
const cast = (script) => orchestrate(sequenceOf(script)).map(({ instrument }) => instrument.id);
const zone = (time = 0, members = 15) => rpn(time, 6, members);

describe("controller 121, by RP-015", () => {
  test("leaves the sound controllers alone, which a reset of the port does not", () => {
    const script = [cc(0, 74, 127), on(0, 60), cc(0.1, 121, 0), [0.3, 0xff], on(0.3, 62)];
    expect(readings(timbre, script, [0.25, 0.5])).toEqual(near([1, 0.5]));
  });

  test.each([
    ["key pressure", [0.1, 0xa0, 60, 127]],
    ["channel pressure", [0.1, 0xd0, 127]],
  ])("clears %s", (_, press) => {
    expect(readings(pressure, [on(0, 60), press, cc(0.3, 121, 0)], [0.05, 0.25, 0.5])).toEqual(near([0, 1, 0]));
  });
});

describe("increments, by RP-018", () => {
  test.each([
    ["down from 2 semitones", [...rpn(0, 0, 2), cc(0, 97, 0)], -1.99],
    ["up from 2.99", [...rpn(0, 0, 2), cc(0, 38, 99), cc(0, 96, 0), cc(0, 96, 0)], -3.01],
    ["no further than 0", [...rpn(0, 0, 0), cc(0, 97, 0)], 0],
  ])("a bend range steps by a cent: %s", (_, setup, expected) => {
    expect(readings(semitones, [...setup, [0, 0xe0, 0, 0], on(0, 60)], [0.1])).toEqual(near([expected]));
  });

  test("they step the tuning program and its bank", () => {
    const retuned = (bank, program, key) => [0, 0xf0, 0x7f, 0x7f, 8, 7, bank, program, 1, 60, key, 0, 0, 0xf7];
    const tables = [retuned(0, 5, 61), retuned(1, 4, 62)];
    const stepUp = [...tables, ...rpn(0, 3, 4), cc(0, 96, 0), on(0, 60)];
    const nextBank = [...tables, ...rpn(0, 4, 0), cc(0, 96, 0), ...rpn(0, 3, 5), cc(0, 97, 0), on(0, 60)];
    expect([stepUp, nextBank].flatMap((script) => readings(semitones, script, [0.1]))).toEqual(near([1, 2]));
  });
});

describe("MPE", () => {
  test("a member's pressure and timbre are combined with its manager's", () => {
    const pressed = [...zone(), on(0, 60, 1), [0, 0xd1, 127], [0.2, 0xd0, 1], [0.4, 0xd1, 0], [0.6, 0xd0, 127]];
    expect(readings(pressure, pressed, [0.35, 0.55, 0.75])).toEqual(near([1, 1 / 127, 1]));
    const coloured = [...zone(), on(0, 60, 1), cc(0, 74, 32, 1), cc(0.2, 74, 64), cc(0.4, 74, 127)];
    expect(readings(timbre, coloured, [0.15, 0.35, 0.55])).toEqual(near([0.25, 0.25, 0.75]));
  });

  test("a channel that enters or leaves a zone loses its notes and its bend, and one that stays does not", () => {
    const entering = [[0, 0xe1, 0, 72], on(0, 62, 1), ...zone(0.1), on(0.2, 65, 1), ...zone(0.3, 3), ...zone(0.5, 0)];
    expect(readings(semitones, entering, [0.05, 0.15, 0.25, 0.4, 0.6])).toEqual(near([2.25, 0, 5, 5, 0]));
  });

  test("members take on their manager's program and volume, and ignore a program of their own", () => {
    expect(cast([[0, 0xc0, 40], ...zone(), [0, 0xc1, 0], on(1, 69, 1)])).toEqual(["violin"]);
    expect(readings(level, [cc(0, 7, 50), ...zone(), on(0, 60, 4)], [0.1])).toEqual(near([0.25]));
  });
});

const GM_ON = [0, 0xf0, 0x7e, 0x7f, 9, 1, 0xf7];
const XG_ON = [0, 0xf0, 0x43, 0x10, 0x4c, 0, 0, 0x7e, 0, 0xf7];
test.each([
  ["General MIDI", [GM_ON], "violin"],
  ["General MIDI and then XG", [GM_ON, XG_ON], "kit"],
  ["XG and then General MIDI 2", [XG_ON, GM_ON.with(5, 3)], "violin"],
  ["no reset", [], "kit"],
])("what bank 127 and program 40 choose after %s", (_, resets, id) => {
  expect(cast([...resets, cc(0, 0, 127), [0, 0xc0, 40], on(1, 69)])).toEqual([id]);
});

test("XG's part mode makes a channel play drums", () => {
  expect(cast([XG_ON, [0, 0xf0, 0x43, 0x10, 0x4c, 8, 2, 7, 2, 0xf7], on(1, 42, 2)])).toEqual(["kit"]);
});

test.each([
  [1, given("wheel"), (value) => value / 127],
  [2, given("breath"), (value) => value / 127],
  [7, level, (value) => (value / 100) ** 2],
  [11, level, (value) => (value / 127) ** 2],
])("controller %i has a low byte, which its next high byte clears", (controller, instrument, law) => {
  const script = [cc(0, controller, 80), on(0, 60), cc(0.2, controller + 32, 96), cc(0.4, controller, 80)];
  expect(readings(instrument, script, [0.15, 0.35, 0.55])).toEqual(near([80, 80.75, 80].map(law), 4));
});

test("controller 88 gives the next note, and no other, seven more bits of velocity", () => {
  const script = [cc(0, 88, 64), on(0, 60), off(0.1, 60), on(0.2, 60)];
  const velocity = probe((note) => note.velocity.mul(127).sub(90));
  expect(readings(velocity, script, [0.05, 0.25])).toEqual(near([0.5, 0]));
});
