/** Plays a take again, on racks of its own. */
import { signal } from "@preact/signals";
import { type BaseContext, getContext } from "tone";
import { Rack } from "windwire";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";
import type { Take } from "./recorder.ts";

/** Seconds for which it is left to ring. */
const RINGING = 4;

export const replaying = signal<{ stop(): void } | undefined>(undefined);

export function racksFor({ parts }: Take, context: BaseContext): Rack[] {
  return parts.map(({ rack }) => new Rack({ ...rack, context }));
}

export function scheduleOn(racks: readonly Rack[], { parts, seconds }: Take, start: number): void {
  parts.forEach(({ messages, moves }, i) => {
    const rack = racks[i];
    for (const { time, bytes, port } of messages) if (time <= seconds) rack.midi(bytes, start + time, port);
    for (const { time, slot, name, value } of moves) rack.slots[slot].params[name].setValueAtTime(value, start + time);
    rack.releaseAll(start + seconds);
  });
}

export async function replay(take: Take): Promise<void> {
  replaying.value?.stop();
  const racks = racksFor(take, getContext()).map((rack) => rack.connect(bus));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = (): void => {
    clearTimeout(timer);
    for (const rack of racks) rack.dispose();
    replaying.value = undefined;
  };
  replaying.value = { stop };
  try {
    await Promise.all(racks.map(({ ready }) => ready));
    if (replaying.value?.stop !== stop) return;
    scheduleOn(racks, take, getContext().now());
    timer = setTimeout(stop, 1000 * (take.seconds + RINGING));
  } catch (error) {
    if (replaying.value?.stop !== stop) return;
    stop();
    complain(error, "The take");
  }
}
