import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { onArrows } from "./gestures.ts";

export interface Cell {
  readonly label: string;
  readonly kind: string;
  readonly pressed: boolean;
  readonly opacity?: number;
}

/** Buttons in rows, the first of which is at the bottom. It is one stop for the Tab key, and the arrows move within it. */
export function Grid({
  label,
  cells,
  onChoose,
}: {
  label: string;
  cells: readonly (readonly Cell[])[];
  onChoose: (row: number, column: number) => void;
}): VNode {
  const [[row, column], setPlace] = useState([0, 0]);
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
      style={{ gridTemplateColumns: `repeat(${cells[0].length}, 1fr)` }}
      onKeyDown={move}
    >
      {cells
        .map((across, r) =>
          across.map((cell, c) => (
            <button
              key={`${r} ${c}`}
              data-cell={`${r} ${c}`}
              class={cell.kind}
              style={{ "--strength": cell.opacity ?? 1 }}
              aria-label={cell.label}
              title={cell.label}
              aria-pressed={cell.pressed}
              tabIndex={r === row && c === column ? 0 : -1}
              onFocus={() => setPlace([r, c])}
              onClick={() => onChoose(r, c)}
            />
          )),
        )
        .toReversed()}
    </div>
  );
}
