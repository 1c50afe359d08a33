export const SAMPLE_RATE = 48000;
export const BLOCK = 128;

/** Half a second: no voice has died away by then. */
const BLOCKS_PER_LAP = 188;
/** Not timed: the voices of the lap before are still fading, so there are twice as many. */
const SETTLING_BLOCKS = 12;
const WARM_UP_LAPS = 4;
const LAPS = 31;

export interface Contestant {
  /** Starts every voice afresh. */
  strike(): void;
  block(): void;
  /** The voices that are sounding. */
  sounding(): number;
}

/** Runs the contestants in turns, so that they share the machine's moods. Returns each one's median ns per voice per sample. */
export function race(contestants: readonly Contestant[], voices: number): number[] {
  const laps: number[][] = contestants.map(() => []);
  for (let lap = 0; lap < WARM_UP_LAPS + LAPS; lap++) {
    contestants.forEach((contestant, i) => {
      contestant.strike();
      for (let block = 0; block < SETTLING_BLOCKS; block++) contestant.block();
      const start = performance.now();
      for (let block = 0; block < BLOCKS_PER_LAP; block++) contestant.block();
      laps[i].push((1e6 * (performance.now() - start)) / (voices * BLOCK * BLOCKS_PER_LAP));
      if (contestant.sounding() !== voices)
        throw new Error(`only ${contestant.sounding()} of ${voices} voices were sounding`);
    });
  }
  return laps.map((times) => times.slice(WARM_UP_LAPS).toSorted((a, b) => a - b)[LAPS >> 1]);
}
