import type { VNode } from "preact";
import type { Instrument } from "windwire";
import { titleOf, valueText } from "../names.ts";
import { paramsOf, setParams } from "../state/sounds.ts";
import { drag, onArrows } from "./gestures.ts";
import { positionOf, valueAt } from "./taper.ts";

/** Across and up: the first pair that an instrument has. */
const PAIRS = [
  ["bowPosition", "bowForce"],
  ["pluckPosition", "hardness"],
  ["strikePosition", "hardness"],
  ["position", "hardness"],
  ["embouchure", "breath"],
  ["embouchure", "pressure"],
  ["brassiness", "breath"],
  ["vowel", "breath"],
  ["overtones", "hardness"],
  ["voicing", "swell"],
  ["brightness", "bellows"],
  ["openness", "hardness"],
];
const NUDGE = 0.04;

/** Two gestures under one finger. */
export function Pad({ model }: { model: Instrument }): VNode {
  const names =
    PAIRS.find((pair) => pair.every((name) => name in model.params)) ?? Object.keys(model.params).slice(0, 2);
  const values = paramsOf(model);
  const [x, y] = names.map((name) => positionOf(model.params[name], values[name]));
  const move = (...to: number[]): void =>
    setParams(model, Object.fromEntries(names.map((name, i) => [name, valueAt(model.params[name], to[i])])));
  const label = names.map((name) => `${titleOf(name)} ${valueText(model.params[name], values[name])}`).join(", ");
  return (
    <div
      class="pad"
      role="application"
      aria-roledescription="two-axis pad"
      aria-label={label}
      tabIndex={0}
      onKeyDown={onArrows((right, up) => move(x + NUDGE * right, y + NUDGE * up))}
      onPointerDown={(event) => drag(event, event.currentTarget, (across, down) => move(across, 1 - down))}
    >
      <span class="across">{titleOf(names[0])} →</span>
      <span class="up">↑ {titleOf(names[1])}</span>
      <i style={{ left: `${100 * x}%`, bottom: `${100 * y}%` }} />
    </div>
  );
}
