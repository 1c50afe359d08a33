import type { VNode } from "preact";

/** Buttons that move one item of a list, or take it out. */
export function Ordering<Item>({
  what,
  list,
  index,
  onChange,
  isRow,
}: {
  what: string;
  list: readonly Item[];
  index: number;
  onChange: (list: Item[]) => void;
  /** True if the items stand side by side. */
  isRow?: boolean;
}): VNode {
  const moveTo = (place: number): void => onChange(list.toSpliced(index, 1).toSpliced(place, 0, list[index]));
  return (
    <span class="ordering">
      <button aria-label={`Move ${what} ${isRow ? "left" : "up"}`} disabled={!index} onClick={() => moveTo(index - 1)}>
        {isRow ? "←" : "↑"}
      </button>
      <button
        aria-label={`Move ${what} ${isRow ? "right" : "down"}`}
        disabled={index === list.length - 1}
        onClick={() => moveTo(index + 1)}
      >
        {isRow ? "→" : "↓"}
      </button>
      <button aria-label={`Remove ${what}`} onClick={() => onChange(list.toSpliced(index, 1))}>
        ×
      </button>
    </span>
  );
}
