import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** Follows a pointer from its press until it is lifted. `x` and `y` run from 0 to 1 across `area`. */
export function drag(event: PointerEvent, area: Element, onMove: (x: number, y: number) => void): void {
  if (event.button !== 0) return;
  const target = event.currentTarget as Element;
  const box = area.getBoundingClientRect();
  const ended = new AbortController();
  const move = ({ clientX, clientY, pointerId }: PointerEvent): void => {
    if (pointerId === event.pointerId) onMove((clientX - box.left) / box.width, (clientY - box.top) / box.height);
  };
  target.setPointerCapture(event.pointerId);
  target.addEventListener("pointermove", move as EventListener, { signal: ended.signal });
  target.addEventListener("lostpointercapture", () => ended.abort(), { signal: ended.signal });
  move(event);
}

const ARROWS: Readonly<Record<string, readonly [right: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A key handler that passes on the arrows. */
export function onArrows(move: (right: number, up: number) => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    move(...ARROWS[event.key]);
  };
}

/** Calls `paint` with the seconds since its last call, no oftener than every `interval` seconds, while the page is seen. */
export function useFrames(paint: (seconds: number) => void, interval = 0): void {
  const latest = useRef(paint);
  latest.current = paint;
  useEffect(() => {
    let last = performance.now();
    let request = requestAnimationFrame(function frame(time) {
      request = requestAnimationFrame(frame);
      if (time - last < 1000 * interval) return;
      latest.current(Math.min(0.1, Math.max(0, time - last) / 1000));
      last = time;
    });
    return () => cancelAnimationFrame(request);
  }, [interval]);
}

/** An element's inner width, which is 0 until it is known. */
export function useWidth(element: RefObject<Element | null>): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return width;
}
