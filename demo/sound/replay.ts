/** Plays a take again, on racks of its own. */
import { signal } from "@preact/signals";
import { immediate, now } from "tone";
import { Rack } from "windwire";
import { complain } from "../state/message.ts";
import { racksOf } from "../state/takes.ts";
import type { Take } from "../store/document.ts";
import { bus } from "./output.ts";

/** Seconds for which it is left to ring. */
const RINGING = 4;

export const replaying = signal<{ stop(): void } | undefined>(undefined);

export async function replay({ parts, seconds }: Take): Promise<void> {
  replaying.value?.stop();
  const [racks, timers]: [Rack[], ReturnType<typeof setTimeout>[]] = [[], []];
  const stop = (): void => {
    timers.forEach(clearTimeout);
    for (const rack of racks) rack.dispose();
    replaying.value = undefined;
  };
  replaying.value = { stop };
  try {
    const settings = parts.map(racksOf);
    for (const [[, first]] of settings) racks.push(new Rack(first).connect(bus));
    await Promise.all(racks.map(({ ready }) => ready));
    if (replaying.value?.stop !== stop) return;
    const start = now();
    const at = (time: number, act: () => void): unknown =>
      timers.push(setTimeout(act, 1000 * (start + time - immediate())));
    racks.forEach((rack, i) => {
      for (const [time, port, ...bytes] of parts[i].messages) if (time <= seconds) rack.midi(bytes, start + time, port);
      for (const [time, moved] of settings[i].slice(1)) at(time, () => rack.set(moved));
      rack.releaseAll(start + seconds);
    });
    at(seconds + RINGING, stop);
  } catch (error) {
    if (replaying.value?.stop !== stop) return;
    stop();
    complain(error, "The take");
  }
}
