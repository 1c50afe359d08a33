export const SAMPLE_RATE = 48000;
export const BLOCK = 128;

/** Half a second: no voice has died away by then. */
export const BLOCKS_PER_LAP = 188;
/** Not timed: the voices of the lap before are still fading, so there are twice as many. */
const SETTLING_BLOCKS = 12;
const WARM_UP_LAPS = 4;
const LAPS = 21;
export const ROUNDS = WARM_UP_LAPS + LAPS;

export interface Contestant {
  /** Starts every voice afresh. */
  strike(): void;
  block(): void;
  /** The voices that are sounding. */
  sounding(): number;
}

/** Runs one lap, and returns the milliseconds that each of its blocks took on average. */
export type Lap = () => number | Promise<number>;

export function lapOf(contestant: Contestant, voices: number): Lap {
  return () => {
    contestant.strike();
    for (let block = 0; block < SETTLING_BLOCKS; block++) contestant.block();
    const start = performance.now();
    for (let block = 0; block < BLOCKS_PER_LAP; block++) contestant.block();
    const time = (performance.now() - start) / BLOCKS_PER_LAP;
    if (contestant.sounding() !== voices)
      throw new Error(`${contestant.sounding()} voices were sounding, not ${voices}`);
    return time;
  };
}

/** Runs the laps in turns, so that they share the machine's moods. Returns each one's median ns per sample. */
export async function race(laps: readonly Lap[]): Promise<number[]> {
  const times: number[][] = laps.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, lap] of laps.entries()) times[i].push((1e6 * (await lap())) / BLOCK);
  }
  return times.map((all) => all.slice(WARM_UP_LAPS).toSorted((a, b) => a - b)[LAPS >> 1]);
}
