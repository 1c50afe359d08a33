/** Each slot's keys as a bar over a keyboard. Bars that overlap are layers. */
import type { VNode } from "preact";
import { isBlack } from "../../dock/keyboard.tsx";
import { noteName } from "../../names.ts";
import { down } from "../../sound/keys.ts";
import { nameOf } from "../../state/models.ts";
import type { Strip } from "../../state/racks.ts";
import { isNarrow, voiceColour } from "../../widgets/appearance.ts";
import { drag, onArrows } from "../../widgets/gestures.ts";

const KEYS = Array.from({ length: 128 }, (_, key) => key);
/** A zone of so many keys has room for its name. */
const ROOMY = { desk: 40, phone: 64 };
const percent = (keys: number): string => `${(100 * keys) / KEYS.length}%`;

export const stripColour = ({ colour }: Strip): string => `var(--${voiceColour(colour)})`;

function Zone({ strip }: { strip: Strip }): VNode {
  const [slot] = strip.players;
  const [low, high] = slot.keys ?? [0, 127];
  const only = slot.channels ? `, on channel ${slot.channels.join(", ")}` : "";
  const end = (side: 0 | 1): VNode => {
    const [key, least, most] = side ? [high, low, 127] : [low, 0, high];
    const move = (to: number): void => {
      const within = Math.min(most, Math.max(least, to));
      strip.setPlayers("the keys", [{ ...slot, keys: side ? [low, within] : [within, high] }]);
    };
    const grab = (event: PointerEvent): void =>
      drag(event, (event.currentTarget as Element).closest(".zones") as Element, (x) =>
        move(Math.round(x * KEYS.length - side)),
      );
    return (
      <div
        role="slider"
        tabIndex={0}
        aria-label={`${side ? "Highest" : "Lowest"} key of ${strip.which}`}
        aria-valuemin={least}
        aria-valuemax={most}
        aria-valuenow={key}
        aria-valuetext={noteName(key)}
        onPointerDown={grab}
        onKeyDown={onArrows((right, up) => move(key + right + 12 * up))}
      />
    );
  };
  // The name of a narrow zone stands beside it, on the side that has more room.
  const side =
    high - low >= ROOMY[isNarrow.value ? "phone" : "desk"] ? "" : low + high < KEYS.length ? "after" : "before";
  return (
    <div
      class="zone"
      style={{ marginLeft: percent(low), width: percent(high - low + 1), "--colour": stripColour(strip) }}
    >
      {end(0)}
      <span class={side}>{`${nameOf(slot.instrument)}, ${noteName(low)} to ${noteName(high)}${only}`}</span>
      {end(1)}
    </div>
  );
}

export function Zones({ strips }: { strips: readonly Strip[] }): VNode {
  return (
    <div class="zones">
      {strips.map((strip) => (
        <Zone key={strip.key} strip={strip} />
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
