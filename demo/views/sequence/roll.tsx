import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { notesOf, type Sequence } from "windwire";
import { clockText } from "../../names.ts";
import { position, seek } from "../../sound/song.ts";
import { band } from "../../state/songs.ts";
import { colour, isDark } from "../../widgets/appearance.ts";
import { useFrames } from "../../widgets/gestures.ts";

const [WIDTH, HEIGHT] = [2400, 440];
const VOICE_COLOURS = 6;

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
  const { looping, loop = [0, seconds] } = band.value;
  useFrames(() => setTime(Math.min(seconds, position())), 0.03);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    const [low, high] = notes.reduce(([a, b], { key }) => [Math.min(a, key - 2), Math.max(b, key + 2)], [54, 66]);
    const [row, colours] = [
      HEIGHT / (high - low),
      Array.from({ length: VOICE_COLOURS }, (_, i) => colour(channelColour(i))),
    ];
    context?.clearRect(0, 0, WIDTH, HEIGHT);
    for (const { key, channel, time: start, duration } of context ? notes : []) {
      Object.assign(context as object, { fillStyle: colours[(channel - 1) % VOICE_COLOURS] });
      context?.fillRect(
        (WIDTH * start) / seconds,
        (high - key - 0.5) * row,
        Math.max(2, (WIDTH * duration) / seconds),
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
        {looping && (
          <b style={{ left: `${(100 * loop[0]) / seconds}%`, right: `${100 - (100 * loop[1]) / seconds}%` }} />
        )}
        <i style={{ left: `${(100 * time) / seconds}%` }} />
      </div>
      <footer>
        <span>{clockText(time)}</span>
        <span>{clockText(seconds)}</span>
      </footer>
    </>
  );
}
