import type { ComponentChildren, VNode } from "preact";
import type { ParamSpec } from "windwire";
import { valueText } from "../names.ts";
import { drag } from "./gestures.ts";
import { positionOf, valueAt } from "./taper.ts";

/** The knob's own heights that a drag takes from one end to the other. */
const TRAVEL = 4;
const SWEEP = 1.5 * Math.PI;

function pointAt(position: number, radius: number): string {
  const angle = (position - 0.5) * SWEEP;
  return `${(radius * Math.sin(angle)).toFixed(2)} ${(-radius * Math.cos(angle)).toFixed(2)}`;
}

function arc(from: number, to: number): string {
  return `M${pointAt(from, 20)}A20 20 0 ${Number((to - from) * SWEEP > Math.PI)} 1 ${pointAt(to, 20)}`;
}

export interface KnobProps {
  label: string;
  /** Whose it is, where several have the same label. */
  of?: string;
  spec: Pick<ParamSpec, "min" | "max" | "default" | "unit" | "help" | "whole">;
  value: number;
  onChange: (value: number) => void;
  onFocus?: () => void;
  children?: ComponentChildren;
}

/** A range input that is drawn as a knob, and dragged up and down. */
export function Knob({ label, of, spec, value, onChange, onFocus, children }: KnobProps): VNode {
  const position = positionOf(spec, value);
  const origin = spec.min < 0 ? positionOf(spec, 0) : 0;
  const grab = (event: PointerEvent): void => {
    const dial = event.currentTarget as Element;
    let start: number | undefined;
    event.preventDefault();
    dial.parentElement?.querySelector("input")?.focus({ preventScroll: true });
    drag(event, dial, (_, y) => (start ??= y) !== y && onChange(valueAt(spec, position + (start - y) / TRAVEL)));
  };
  return (
    <div class="knob" title={spec.help}>
      <input
        type="range"
        min={0}
        max={1}
        step={spec.whole ? 1 / (spec.max - spec.min) : 0.01}
        value={position}
        aria-label={of ? `${label} of ${of}` : label}
        aria-valuetext={valueText(spec, value)}
        aria-description={spec.help}
        onFocus={onFocus}
        onInput={({ currentTarget }) => onChange(valueAt(spec, currentTarget.valueAsNumber))}
      />
      <svg viewBox="-24 -24 48 44" aria-hidden="true" onPointerDown={grab} onDblClick={() => onChange(spec.default)}>
        <path class="track" d={arc(0, 1)} />
        <path class="amount" d={arc(Math.min(origin, position), Math.max(origin, position))} />
        <circle r="14" />
        <path class="pointer" d={`M${pointAt(position, 5)}L${pointAt(position, 13)}`} />
      </svg>
      <span aria-hidden="true">{label}</span>
      <small aria-hidden="true">{valueText(spec, value)}</small>
      {value !== spec.default && (
        <button
          class="reset"
          aria-label={`Reset ${label.toLowerCase()}${of ? ` of ${of}` : ""}`}
          title="Reset"
          onClick={() => onChange(spec.default)}
        >
          ↺
        </button>
      )}
      {children}
    </div>
  );
}
