import type { VNode } from "preact";
import { noteName } from "../names.ts";
import { firstKey, letters } from "../sound/computer-keys.ts";
import { finger, shift } from "../sound/hands.ts";
import { down, lift } from "../sound/keys.ts";
import { view } from "../state/lab.ts";
import { instrument } from "../state/models.ts";
import { isNarrow, isShort } from "../widgets/appearance.ts";

const BLACK = new Set([1, 3, 6, 8, 10]);
export const isBlack = (key: number): boolean => BLACK.has(key % 12);

/** Each finger plays the key under it, louder towards the front, and may slide. */
function touch({ clientX, clientY, pointerId }: PointerEvent): void {
  const element = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-key]");
  if (!element) return lift(pointerId);
  const { top, height } = element.getBoundingClientRect();
  finger(pointerId, Number(element.dataset.key), Math.round(40 + (80 * (clientY - top)) / height));
}

function begin(event: PointerEvent): void {
  if (event.button !== 0) return;
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
  touch(event);
}

export function Keyboard(): VNode {
  const first = firstKey.value;
  const [lowest, highest] = isNarrow.value ? [first, first + (isShort.value ? 24 : 14)] : [21, 108];
  const keys = Array.from({ length: highest - lowest + 1 }, (_, i) => lowest + i);
  const width = 100 / keys.filter((key) => !isBlack(key)).length;
  const [low, high] = view.value === "rack" ? [0, 127] : instrument.value.range;
  let whites = 0;
  return (
    <section class="keyboard" aria-label="Keyboard">
      <div
        class="keys"
        aria-hidden="true"
        onPointerDown={begin}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && touch(event)}
        onLostPointerCapture={({ pointerId }) => lift(pointerId)}
      >
        {keys.map((key) => {
          const place = isBlack(key)
            ? { left: `${(whites - 0.31) * width}%`, width: `${0.62 * width}%` }
            : { left: `${whites++ * width}%`, width: `${width}%` };
          const classes = [
            isBlack(key) ? "black" : "white",
            key + shift() >= low && key + shift() <= high ? "within" : "",
            down.value.has(key + shift()) ? "down" : "",
          ];
          const letter = isNarrow.value ? undefined : letters.value[key - first];
          return (
            <div
              key={key}
              data-key={key}
              data-letter={letter ?? (key % 12 ? undefined : noteName(key))}
              class={classes.join(" ")}
              style={place}
            />
          );
        })}
      </div>
    </section>
  );
}
