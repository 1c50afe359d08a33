/** Each slot's keys as a bar over a keyboard. Bars that overlap are layers. */
import type { VNode } from "preact";
import type { SlotSettings } from "windwire";
import { noteName } from "../../names.ts";
import { isBlack } from "../../dock/keyboard.tsx";
import { down } from "../../sound/keys.ts";
import { deck } from "../../sound/racks.ts";
import { drag, onArrows } from "../../widgets/gestures.ts";

const KEYS = Array.from({ length: 128 }, (_, key) => key);
const percent = (keys: number): string => `${(100 * keys) / KEYS.length}%`;

export const slotColour = (index: number): string => `var(--voice${index % 6})`;

function Zone({ slot, index }: { slot: SlotSettings; index: number }): VNode {
  const [low, high] = slot.keys ?? [0, 127];
  const only = slot.channels ? `, on channel ${slot.channels.join(", ")}` : "";
  const end = (side: 0 | 1): VNode => {
    const [key, least, most] = side ? [high, low, 127] : [low, 0, high];
    const move = (to: number): void =>
      deck.value.changeSlot(index, {
        keys: side ? [low, Math.min(most, Math.max(least, to))] : [Math.min(most, Math.max(least, to)), high],
      });
    const grab = (event: PointerEvent): void =>
      drag(event, (event.currentTarget as Element).closest(".zones") as Element, (x) =>
        move(Math.round(x * KEYS.length - side)),
      );
    return (
      <div
        role="slider"
        tabIndex={0}
        aria-label={`${side ? "Highest" : "Lowest"} key of slot ${index + 1}`}
        aria-valuemin={least}
        aria-valuemax={most}
        aria-valuenow={key}
        aria-valuetext={noteName(key)}
        onPointerDown={grab}
        onKeyDown={onArrows((right, up) => move(key + right + 12 * up))}
      />
    );
  };
  return (
    <div
      class="zone"
      style={{ marginLeft: percent(low), width: percent(high - low + 1), "--colour": slotColour(index) }}
    >
      {end(0)}
      <span>{`${slot.instrument.name}, ${noteName(low)} to ${noteName(high)}${only}`}</span>
      {end(1)}
    </div>
  );
}

export function Zones({ slots }: { slots: readonly SlotSettings[] }): VNode {
  return (
    <div class="zones">
      {slots.map((slot, index) => (
        <Zone key={index} {...{ slot, index }} />
      ))}
      <div class="ruler" aria-hidden="true">
        {KEYS.map((key) => (
          <i
            key={key}
            class={down.value.has(key) ? "down" : isBlack(key) ? "black" : ""}
            data-name={key % 12 ? undefined : noteName(key)}
          />
        ))}
      </div>
    </div>
  );
}
