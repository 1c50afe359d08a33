import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";

/** A button that shows a small panel, which Escape, a press elsewhere or leaving it hides. `children` is given a function that hides it. */
export function Popover(props: {
  label: string;
  kind?: string;
  children: (close: () => void) => ComponentChildren;
}): VNode {
  const [isOpen, setOpen] = useState(false);
  const [frame, id] = [useRef<HTMLDivElement>(null), useId()];
  const close = (): void => {
    setOpen(false);
    frame.current?.querySelector("button")?.focus();
  };
  useEffect(() => {
    if (!isOpen) return undefined;
    frame.current?.querySelector<HTMLElement>("input[type=text]")?.focus();
    const leave = ({ target }: PointerEvent): void => setOpen(!!frame.current?.contains(target as Node));
    addEventListener("pointerdown", leave);
    return () => removeEventListener("pointerdown", leave);
  }, [isOpen]);
  return (
    <div
      class={`popover ${props.kind ?? ""}`}
      ref={frame}
      onKeyDown={({ key }) => key === "Escape" && close()}
      onFocusOut={({ relatedTarget }) =>
        relatedTarget && !frame.current?.contains(relatedTarget as Node) && setOpen(false)
      }
    >
      <button aria-expanded={isOpen} aria-controls={isOpen ? id : undefined} onClick={() => setOpen(!isOpen)}>
        {props.label}
      </button>
      {isOpen && (
        <div id={id} class="sheet" role="group" aria-label={props.label}>
          {props.children(close)}
        </div>
      )}
    </div>
  );
}
