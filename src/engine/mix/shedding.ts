/** What a rack gives up when the device cannot keep pace. A key that is down always keeps a voice. */
import type { Voice } from "../voices/voice.ts";
import type { Strip } from "./strip.ts";

/** A note that a pedal holds was meant to last, so it counts as this many times louder. */
const PEDALLED = 10;

/** Returns false if no voice has been let go. */
function fadeQuietestReleased(strips: readonly Strip[]): boolean {
  let least = Infinity;
  let quietest: Voice | undefined;
  let owner = 0;
  for (let i = 0; i < strips.length; i++) {
    const { stage, voices } = strips[i].voices.pool;
    const { gain } = strips[i];
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      const heard = voice.loudness * gain * (voice.gate ? PEDALLED : 1);
      if (voice.state !== "live" || voice.pressed || voice.lingers || heard >= least) continue;
      least = heard;
      quietest = voice;
      owner = i;
    }
  }
  if (quietest) strips[owner].voices.pool.fade(quietest);
  return quietest !== undefined;
}

/** Takes a player from the largest section. Returns how many voices that ends. */
function thinLargestSection(strips: readonly Strip[]): number {
  let most = 1;
  let owner = -1;
  for (let i = 0; i < strips.length; i++) {
    const players = strips[i].voices.pool.largestSection;
    if (players <= most) continue;
    most = players;
    owner = i;
  }
  return owner < 0 ? 0 : strips[owner].voices.pool.thin(most - 1);
}

/** Ends that part of the voices, if it can: first the quietest that have been let go, and then the back rows of sections. */
export function shed(strips: readonly Strip[], part: number): void {
  let live = 0;
  for (let i = 0; i < strips.length; i++) live += strips[i].voices.pool.live;
  let left = Math.ceil(part * live);
  while (left > 0 && fadeQuietestReleased(strips)) left--;
  for (let ended = 1; left > 0 && ended; left -= ended) ended = thinLargestSection(strips);
}
