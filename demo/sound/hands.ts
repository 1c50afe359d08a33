/** What the player's hands and feet do, on a MIDI device or on the screen. */
import { signal } from "@preact/signals";
import { desk, view } from "../state/lab.ts";
import { instrument } from "../state/models.ts";
import { isNoteOn, listeners, play, press, silence } from "./keys.ts";

export const sustain = signal(false);
/** From -1 to 1, and from 0 to 1. */
export const bend = signal(0);
export const modulation = signal(0);

const [MODULATION, SUSTAIN, SOUND_OFF, RESET] = [1, 64, 120, 121];
const CHANNELS = 16;

/** By port and channel: those that have been played, which the screen's controls reach too, and those whose pedal is down. */
const played = new Set([0]);
const pedalled = new Set<number>();
/** The screen's controls as they stand, by their first bytes. */
const standing = new Map<string, readonly number[]>();
/** The key that each key which is down sounds, since the transposition may change under it. */
const sounding = new Map<string, number>();

export function curved(velocity: number, lightness = desk.touch.value): number {
  return Math.max(1, Math.round(127 * (velocity / 127) ** (3 ** -lightness)));
}

/** Drums stay on their keys. */
export function shift(): number {
  return instrument.value.kit && view.value !== "rack" ? 0 : desk.transposition.value;
}

function show([status, first, second]: readonly number[], source: number): void {
  if (status >> 4 === 0xe) bend.value = (128 * second + first - 8192) / 8192;
  if (status >> 4 !== 0xb) return;
  if (first === MODULATION) modulation.value = second / 127;
  if (first === RESET) bend.value = modulation.value = 0;
  if (first === SUSTAIN && second >= 64) pedalled.add(source);
  else if (first === SUSTAIN || first === RESET) pedalled.delete(source);
  sustain.value = pedalled.size > 0;
}

function sendTo(source: number, [status, ...rest]: readonly number[]): void {
  perform([status | (source % CHANNELS), ...rest], Math.floor(source / CHANNELS));
}

export function perform(message: ArrayLike<number>, port = 0): void {
  const bytes = Array.from(message);
  const [status, key, velocity] = bytes;
  const source = CHANNELS * port + (status % CHANNELS);
  if (status < 0xb0) {
    const [place, isOnset] = [`${source} ${key}`, isNoteOn(bytes)];
    if (!played.has(source)) for (const control of (played.add(source), standing.values())) sendTo(source, control);
    if (isOnset) sounding.set(place, key + shift());
    bytes[1] = sounding.get(place) ?? key;
    if (isOnset) bytes[2] = curved(velocity);
    if (bytes[1] < 0 || bytes[1] > 127) return;
  }
  show(bytes, source);
  play(bytes, port);
  for (const listener of listeners) listener(bytes, port);
}

function control(bytes: readonly number[]): void {
  standing.set(`${bytes[0]} ${bytes[0] === 0xb0 ? bytes[1] : ""}`, bytes);
  for (const source of played) sendTo(source, bytes);
}

export function setSustain(isDown: boolean): void {
  for (const source of pedalled) played.add(source);
  control([0xb0, SUSTAIN, isDown ? 127 : 0]);
}

export function setModulation(amount: number): void {
  control([0xb0, MODULATION, Math.round(127 * amount)]);
}

export function setBend(amount: number): void {
  const steps = Math.min(16383, Math.round(8192 * (amount + 1)));
  control([0xe0, steps % 128, steps >> 7]);
}

/** A finger or a computer key on the screen's keyboard. */
export function finger(holder: string | number, key: number, velocity?: number): void {
  press(holder, key, velocity, perform);
}

/** Stops all that was played by hand, and puts the pedal and the wheels back. */
export function letGo(): void {
  silence();
  setSustain(false);
  for (const controller of [SOUND_OFF, RESET]) control([0xb0, controller, 0]);
  standing.clear();
}
