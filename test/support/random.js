/** A seeded source of numbers from 0 up to 1, by the Park-Miller generator. */
export function seeded(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 4; i++) random();
  random.between = (low, high) => low + (high - low) * random();
  random.whole = (low, high) => Math.floor(random.between(low, high + 1));
  random.pick = (list) => list[random.whole(0, list.length - 1)];
  return random;
}

export function whiteNoise(length, seed = 1) {
  const random = seeded(seed);
  return Float32Array.from({ length }, () => random.between(-0.5, 0.5));
}
