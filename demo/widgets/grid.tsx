import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { onArrows } from "./gestures.ts";

export interface Cell {
  readonly label: string;
  readonly kind: string;
  readonly pressed: boolean;
  readonly opacity?: number;
  /** More about it, for a tooltip and a screen reader. */
  readonly detail?: string;
}

/** Buttons in rows, the first of which is at the bottom. It is one stop for the Tab key, and the arrows move within it. */
export function Grid({
  label,
  cells,
  names,
  onChoose,
}: {
  label: string;
  cells: readonly (readonly Cell[])[];
  /** Shown before each row. */
  names?: readonly string[];
  onChoose: (row: number, column: number) => void;
}): VNode {
  const [place, setPlace] = useState([0, 0]);
  const [row, column] = [Math.min(place[0], cells.length - 1), Math.min(place[1], cells[0].length - 1)];
  const move = (event: KeyboardEvent): void =>
    onArrows((right, up) =>
      (event.currentTarget as Element)
        .querySelector<HTMLElement>(`[data-cell="${row + up} ${column + right}"]`)
        ?.focus(),
    )(event);
  return (
    <div
      class="grid"
      role="group"
      aria-label={label}
      style={{ gridTemplateColumns: `${names ? "max-content" : ""} repeat(${cells[0].length}, 1fr)` }}
      onKeyDown={move}
    >
      {cells
        .map((across, r) => [
          names && (
            <span key={r} aria-hidden="true">
              {names[r]}
            </span>
          ),
          ...across.map((cell, c) => (
            <button
              key={`${r} ${c}`}
              data-cell={`${r} ${c}`}
              class={cell.kind}
              style={{ "--strength": cell.opacity ?? 1 }}
              aria-label={cell.label}
              aria-description={cell.detail}
              title={cell.detail ? `${cell.label}: ${cell.detail}` : cell.label}
              aria-pressed={cell.pressed}
              tabIndex={r === row && c === column ? 0 : -1}
              onFocus={() => setPlace([r, c])}
              onClick={() => onChoose(r, c)}
            />
          )),
        ])
        .toReversed()}
    </div>
  );
}
