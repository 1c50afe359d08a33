/** A player makes up for this part of a key's distance from the mean level, and for whatever puts it more dB than these above the mean or from the next. */
const EVENED = { part: 0.3, above: 5, step: 4.5 };

/** For each key's level in dB: how much more breath, bow or force the player gives it. */
export function evennessFor(levels: readonly number[]): number[] {
  const mean = levels.reduce((a, b) => a + b) / levels.length;
  const evened = levels.map((level) => Math.min(mean + EVENED.above, level + EVENED.part * (mean - level)));
  for (let pass = 0; pass < levels.length; pass++) {
    for (let key = 1; key < levels.length; key++) {
      const step = evened[key] - evened[key - 1];
      const excess = (Math.sign(step) * Math.max(0, Math.abs(step) - EVENED.step)) / 2;
      evened[key] -= excess;
      evened[key - 1] += excess;
    }
  }
  return evened.map((level, key) => Number((level - levels[key]).toFixed(1)));
}
