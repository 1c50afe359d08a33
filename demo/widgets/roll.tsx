import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Sequence } from "windwire";
import { clockText } from "../names.ts";
import { position, seek } from "../sound/song.ts";
import { colour, isDark } from "./appearance.ts";
import { useFrames } from "./gestures.ts";

const [WIDTH, HEIGHT] = [2400, 440];
const VOICE_COLOURS = 6;

interface Note {
  readonly key: number;
  readonly channel: number;
  readonly start: number;
  end: number;
}

function notesOf({ messages, seconds }: Sequence): Note[] {
  const open = new Map<number, Note>();
  return messages.flatMap(({ time, port, bytes: [status, key, velocity] }) => {
    if (status >= 0xa0) return [];
    const channel = 16 * port + (status & 0x0f);
    const before = open.get(128 * channel + key);
    if (before) before.end = Math.min(before.end, time);
    if (status < 0x90 || !velocity) return [];
    const note = { key, channel, start: time, end: seconds };
    open.set(128 * channel + key, note);
    return note;
  });
}

/** The name of the colour of a channel, counted from 0. */
export function channelColour(channel: number): string {
  return `voice${channel % VOICE_COLOURS}`;
}

/** The whole song, with a playhead that is also the control for seeking. */
export function Roll({ sequence }: { sequence: Sequence }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const notes = useMemo(() => notesOf(sequence), [sequence]);
  const [time, setTime] = useState(0);
  const seconds = Math.max(0.1, sequence.seconds);
  useFrames(() => setTime(Math.min(seconds, position())), 0.03);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    const [low, high] = notes.reduce(([a, b], { key }) => [Math.min(a, key - 2), Math.max(b, key + 2)], [54, 66]);
    const [row, colours] = [
      HEIGHT / (high - low),
      Array.from({ length: VOICE_COLOURS }, (_, i) => colour(channelColour(i))),
    ];
    context?.clearRect(0, 0, WIDTH, HEIGHT);
    for (const { key, channel, start, end } of context ? notes : []) {
      Object.assign(context as object, { fillStyle: colours[channel % VOICE_COLOURS] });
      context?.fillRect(
        (WIDTH * start) / seconds,
        (high - key - 0.5) * row,
        Math.max(2, (WIDTH * (end - start)) / seconds),
        Math.max(3, row - 1),
      );
    }
  }, [notes, isDark.value]);
  return (
    <>
      <div class="roll">
        <canvas
          ref={canvas}
          width={WIDTH}
          height={HEIGHT}
          role="img"
          aria-label={`Piano roll of ${notes.length} notes`}
        />
        <input
          type="range"
          min={0}
          max={seconds}
          step="any"
          value={time}
          aria-label="Position"
          aria-valuetext={clockText(time)}
          onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
        />
        <i style={{ left: `${(100 * time) / seconds}%` }} />
      </div>
      <footer>
        <span>{clockText(time)}</span>
        <span>{clockText(seconds)}</span>
      </footer>
    </>
  );
}
