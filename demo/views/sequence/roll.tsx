/** The song as a piano roll, with its bars, a playhead and the loop. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { gridOf, placeText, stepped } from "../../music/bars.ts";
import { position, seek } from "../../sound/song.ts";
import { ensemble } from "../../state/racks.ts";
import { notes, song } from "../../state/songs.ts";
import { isDark } from "../../widgets/appearance.ts";
import { drag, onArrows, useFrames, useWidth } from "../../widgets/gestures.ts";
import { LoopHandles } from "./loop.tsx";
import { paintRoll } from "./paint.ts";

/** In seconds: the least that can be in sight. */
const NEAREST = 2;
/** Where the playhead stands after the roll has moved on, as a part of its width. */
const LEAD = 0.1;

export function Roll(): VNode {
  const [frame, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const { sequence } = song.value;
  const seconds = Math.max(0.1, sequence.seconds);
  const [[time, setTime], [zoom, setZoom], [scrolled, setScrolled]] = [useState(0), useState(1), useState(0)];
  const width = useWidth(frame);
  const length = width * zoom;
  const silent = ensemble.strips.value.filter(({ isSilent }) => isSilent).map(({ key }) => Number(key));
  const showAt = (at: number, part: number): void =>
    frame.current?.scrollTo({ left: (at / seconds) * length - part * width });
  useFrames(() => {
    const next = Math.min(seconds, position());
    const x = (next / seconds) * length - scrolled;
    if (next !== time && (x < 0 || x > width)) showAt(next, LEAD);
    setTime(next);
  }, 0.03);
  useEffect(() => showAt(time, 0.5), [zoom]);
  useEffect(() => {
    const sight = { from: (seconds * scrolled) / length, seconds: seconds / zoom };
    if (canvas.current && width) paintRoll(canvas.current, sequence, notes.value, new Set(silent), sight);
  }, [sequence, width, zoom, scrolled, silent.join(), isDark.value]);
  const point = (event: MouseEvent): void => {
    const { left } = (event.currentTarget as Element).getBoundingClientRect();
    seek(seconds * Math.min(1, Math.max(0, (event.clientX - left) / length)));
  };
  // A finger scrolls the roll, and a mouse drags the playhead.
  const press = (event: PointerEvent): void => {
    if (event.pointerType === "mouse")
      drag(event, event.currentTarget as Element, (x) => seek(seconds * Math.min(1, Math.max(0, x))));
  };
  return (
    <>
      <div class="roll" ref={frame} onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}>
        <div style={{ width: `${100 * zoom}%` }} onPointerDown={press} onClick={point}>
          <canvas
            ref={canvas}
            style={{ width: `${width}px` }}
            role="img"
            aria-label={`Piano roll of ${notes.value.length} notes`}
          />
          <i style={{ left: `${(100 * time) / seconds}%` }} />
          <LoopHandles pixelsPerSecond={length / seconds} />
          <input
            type="range"
            min={0}
            max={seconds}
            step="any"
            value={time}
            style={{ left: `${(100 * time) / seconds}%` }}
            aria-label="Position"
            aria-valuetext={placeText(sequence, time)}
            onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
            onKeyDown={onArrows((right, up) => seek(stepped(gridOf(sequence, !up), position(), right + up)))}
          />
        </div>
      </div>
      <footer>
        <span>{placeText(sequence, time)}</span>
        <span class="row">
          <button aria-label="Zoom out" disabled={zoom === 1} onClick={() => setZoom(zoom / 2)}>
            −
          </button>
          <button aria-label="Zoom in" disabled={seconds / zoom < 2 * NEAREST} onClick={() => setZoom(2 * zoom)}>
            +
          </button>
        </span>
      </footer>
    </>
  );
}
