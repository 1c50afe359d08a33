/** What is different where an instrument's keys are drums. */
import { LOWEST_KEY } from "../../model/compiled.ts";
import type { VoicePool } from "./pool.ts";

export function drumOf(key: number): number {
  return Math.min(127, Math.max(LOWEST_KEY, Math.round(key)));
}

/** Fades the drums that this one cuts off, as a closed hi-hat does an open one. `chokes` gives each key's group, or -1. */
export function choke(pool: VoicePool, chokes: readonly number[], channel: number, drum: number): void {
  const { stage, voices } = pool;
  for (let lane = 0; chokes[drum] >= 0 && lane < stage.lanesInUse; lane++) {
    const voice = voices[lane];
    if (voice.isOn(channel) && voice.pitch !== drum && chokes[voice.pitch] === chokes[drum]) pool.fade(voice);
  }
}
