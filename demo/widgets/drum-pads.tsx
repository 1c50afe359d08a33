import type { VNode } from "preact";
import type { Instrument } from "windwire";
import { titleOf } from "../names.ts";
import { finger } from "../sound/hands.ts";
import { down, lift, tap } from "../sound/keys.ts";
import { Panel } from "./basics.tsx";

/** A pad is louder towards its foot. A click with no pointer comes from the keyboard. */
export function DrumPads({ names }: NonNullable<Instrument["kit"]>): VNode {
  const hit = (key: number, { currentTarget, clientY, pointerId }: PointerEvent): void => {
    const pad = currentTarget as Element;
    const { top, height } = pad.getBoundingClientRect();
    pad.setPointerCapture(pointerId);
    finger(pointerId, key, Math.round(Math.min(127, Math.max(50, 60 + (67 * (clientY - top)) / height))));
  };
  return (
    <Panel title="Pads" kind="waves">
      <div class="drum-pads">
        {Object.entries(names).map(([name, key]) => (
          <button
            key={key}
            class={down.value.has(key) ? "down" : ""}
            onPointerDown={(event) => hit(key, event)}
            onLostPointerCapture={({ pointerId }) => lift(pointerId)}
            onClick={({ detail }) => detail || tap(key, 0.12, 100)}
          >
            {titleOf(name).replaceAll(/-(?!hat)/g, " ")}
          </button>
        ))}
      </div>
    </Panel>
  );
}
