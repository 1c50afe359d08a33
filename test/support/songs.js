import { cc, off, on, rpn, sequenceOf } from "./probe.js";

/** Seeded MIDI that leans on whatever remembers something: pedals, banks, zones, slides, key switches and resets. */
export function tangledSong(random, seconds, count) {
  const script = Array.from({ length: count }, () => {
    const [time, channel, key] = [seconds * random(), random.pick([0, 1, 2, 9]), random.whole(50, 57)];
    const control = (numbers, values) => [cc(time, random.pick(numbers), random.pick(values), channel)];
    const note = (played, number = channel) => [
      on(time, played, number, random.whole(1, 127)),
      off(Math.min(seconds, time + random() ** 2), played, number),
    ];
    return random.pick([
      ...Array(5).fill(() => note(key)),
      () => note(random.pick([24, 25]), 4),
      () => control([64, 66], [0, 127]),
      () => control([64, 66], [0, 127]),
      () => control([1, 2, 7, 10, 11, 16, 33, 39, 65, 74, 88, 91], [0, 40, 127]),
      () => control([84], [key]),
      () => control([0], [0, 120, 121, 127]),
      () => control([96, 97, 38, 121, 123, 120], [1]),
      () => [[time, 0xc0 | channel, random.whole(0, 2)]],
      () => [[time, random.pick([0xa0, 0xe0]) | channel, key, random.whole(0, 127)]],
      () => [[time, 0xd0 | channel, random.whole(0, 127)]],
      () => rpn(time, random.pick([0, 1, 2]), random.whole(62, 66), channel),
      () => random.pick([rpn(time, 6, random.pick([0, 1, 15])), [[time, 0xf0, 0x7e, 0x7f, 9, 1, 0xf7]], [], []]),
    ])();
  });
  return sequenceOf(script.flat(), seconds);
}
