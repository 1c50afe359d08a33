/** A take as sound. */
import { createRenderer, encodeWav } from "windwire/core";
import { racksOf } from "../state/takes.ts";
import type { Take } from "../store/document.ts";

/** Seconds that are rendered after the take, and the amplitude below which its end is cut off. */
const TAIL = 8;
const SILENCE = 1e-4;
/** Seconds of sound after which the page gets a turn. */
const STRETCH = 0.5;
const [SUSTAIN, SOSTENUTO, NOTES_OFF] = [64, 66, 123];

type Stereo = [Float32Array<ArrayBuffer>, Float32Array<ArrayBuffer>];

async function addPart(mix: Stereo, part: Take["parts"][number], seconds: number, sampleRate: number): Promise<void> {
  const frameAt = (time: number): number => Math.round(time * sampleRate);
  const [[, first], ...moves] = racksOf(part);
  const renderer = createRenderer(first, { sampleRate });
  for (const [time, port, ...bytes] of part.messages) if (time <= seconds) renderer.midi(bytes, frameAt(time), port);
  for (const source of new Set(part.messages.map(([, port, status]) => 16 * port + (status % 16))))
    for (const controller of [SUSTAIN, SOSTENUTO, NOTES_OFF])
      renderer.midi([0xb0 | (source % 16), controller, 0], frameAt(seconds), source >> 4);
  const [left, right] = [0, 1].map(() => new Float32Array(frameAt(STRETCH)));
  for (let at = 0, pauseAt = 0; at < mix[0].length && !renderer.finished;) {
    while (moves.length && frameAt(moves[0][0]) <= at) renderer.set(moves.splice(0, 1)[0][1]);
    const count = Math.min(left.length, mix[0].length - at, frameAt(moves[0]?.[0] ?? Infinity) - at);
    renderer.process(left.subarray(0, count), right.subarray(0, count));
    for (let i = 0; i < count; i++, at++) {
      mix[0][at] += left[i];
      mix[1][at] += right[i];
    }
    if (at < pauseAt) continue;
    pauseAt = at + left.length;
    await new Promise((resolve) => setTimeout(resolve));
  }
}

export async function wavOf({ parts, seconds }: Take, sampleRate: number): Promise<Uint8Array<ArrayBuffer>> {
  const mix = [0, 1].map(() => new Float32Array(Math.ceil((seconds + TAIL) * sampleRate))) as Stereo;
  for (const part of parts) await addPart(mix, part, seconds, sampleRate);
  const end = Math.max(
    seconds * sampleRate,
    ...mix.map((side) => side.findLastIndex((sample) => Math.abs(sample) > SILENCE)),
  );
  return encodeWav({ channels: mix.map((side) => side.subarray(0, end)), sampleRate });
}
