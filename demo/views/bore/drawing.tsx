/** The bore to scale, with a handle on each knot of its wall and on each hole and valve. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type BoreGeometry, profileOf } from "windwire";
import { design, reshapeBore } from "../../state/bore.ts";
import { complain } from "../../state/message.ts";
import { drag, onArrows } from "../../widgets/gestures.ts";
import { knotsOf, withHoleAdded, withKnot, withKnotAdded, withoutKnot, withoutSide, withSide } from "./reshape.ts";

interface Frame {
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

/** The part of the bore's length that is left free at each end, and the least height over the width. */
const MARGIN = 0.05;
const LOWEST = 0.095;
/** In metres: what an arrow key moves. */
const NUDGE = { along: 0.001, across: 0.0001 };

const millimetres = (metres: number): string => `${(1000 * metres).toFixed(1)} mm`;

function frameOf(profile: ReturnType<typeof profileOf>): Frame {
  const length = profile[profile.length - 1][0] - profile[0][0];
  const widest = profile.reduce((most, [, radius]) => Math.max(most, radius), 0);
  const height = Math.max(2.4 * widest, LOWEST * length);
  const width = Math.max((1 + 2 * MARGIN) * length, 3 * height);
  return { left: profile[0][0] - (width - length) / 2, width, height };
}

/** A move that would make no bore, as of a hole past the end, is not followed. */
function reshape(bore: BoreGeometry): void {
  try {
    reshapeBore(bore);
  } catch {
    // The hand goes on, and the bore follows again when it can.
  }
}

function alter(changed: () => BoreGeometry): void {
  try {
    reshapeBore(changed());
  } catch (error) {
    complain(error, "The bore stays as it was");
  }
}

export function BoreDrawing({ closed }: { closed: readonly number[] }): VNode {
  const { bore } = design.value;
  const profile = profileOf(bore);
  // The scale stands still under a drag.
  const [held, hold] = useState<Frame>();
  const [told, tell] = useState("");
  const frame = held ?? frameOf(profile);
  const wallAt = (x: number): number => (profile.find(([at]) => at >= x) ?? profile[0])[1];

  /** `size` grows by `gearing` for each metre that it is dragged up. */
  const handle = (
    kind: string,
    name: string,
    [x, y]: readonly number[],
    [what, size, gearing]: [string, number, number],
    moved: (position: number, size: number) => BoreGeometry,
  ): VNode => {
    const text = `at ${millimetres(x)}, ${what} ${millimetres(size)}`;
    const grab = (event: PointerEvent): void => {
      const element = event.currentTarget as HTMLElement;
      let start: readonly number[] | undefined;
      hold(frame);
      element.addEventListener("lostpointercapture", () => hold(undefined), { once: true });
      drag(event, element.parentElement as Element, (across, down) => {
        if (start)
          reshape(moved(x + (across - start[0]) * frame.width, size + (start[1] - down) * frame.height * gearing));
        start ??= [across, down];
      });
    };
    return (
      <div
        key={name}
        class={`grip ${kind}`}
        style={{ left: `${(100 * (x - frame.left)) / frame.width}%`, top: `${50 - (100 * y) / frame.height}%` }}
        role="slider"
        tabIndex={0}
        aria-label={name}
        aria-valuemin={1000 * frame.left}
        aria-valuemax={1000 * (frame.left + frame.width)}
        aria-valuenow={1000 * x}
        aria-valuetext={text}
        onPointerDown={grab}
        onFocus={() => tell(name)}
        onKeyDown={onArrows((right, up) =>
          reshape(moved(x + right * NUDGE.along, size + up * (gearing > 1 ? NUDGE.along : NUDGE.across))),
        )}
      >
        {told === name && <span>{`${name} ${text}`}</span>}
      </div>
    );
  };
  const wall = [
    ...profile.map(([x, radius]) => `${x},${-radius}`),
    ...profile.toReversed().map(([x, radius]) => `${x},${radius}`),
  ];
  const [knot, side] = [
    Number(/^Wall (\d+)$/.exec(told)?.[1] ?? 0) - 1,
    bore.sides.findIndex(({ label }) => label === told),
  ];
  const remove = (): void => {
    alter(() => (side < 0 ? withoutKnot(bore, knot) : withoutSide(bore, side)));
    tell("");
  };
  const canRemove = side >= 0 || (knot > 0 && knot < knotsOf(bore).length - 1);
  return (
    <>
      <div
        class="bore"
        onKeyDown={({ key }) => key === "Delete" && canRemove && remove()}
        style={{ aspectRatio: frame.width / frame.height }}
      >
        <svg
          viewBox={`${frame.left} ${-frame.height / 2} ${frame.width} ${frame.height}`}
          role="img"
          aria-label={`The bore, ${millimetres(profile[profile.length - 1][0] - profile[0][0])} long`}
        >
          <polygon points={wall.join(" ")} />
          {bore.sides.map(({ label, position, radius, length, reconnection }, i) =>
            reconnection === undefined ? (
              <rect
                key={label}
                x={position - radius}
                y={-wallAt(position) - length}
                width={2 * radius}
                height={length}
                style={{ fillOpacity: closed[i] }}
              />
            ) : (
              <path
                key={label}
                class={closed[i] < 0.5 ? "resting" : ""}
                d={`M${position} 0V${Math.min(length / 2, 0.45 * frame.height)}H${reconnection}V0`}
              />
            ),
          )}
        </svg>
        {knotsOf(bore).map(([x, radius], i) =>
          handle("knot", `Wall ${i + 1}`, [x, radius], ["radius", radius, 1], (position, size) =>
            withKnot(bore, i, position, size),
          ),
        )}
        {bore.sides.map(({ label, position, radius, length, reconnection }, i) => {
          const isHole = reconnection === undefined;
          const place = [
            position,
            isHole ? wallAt(position) + length + 0.1 * frame.height : wallAt(position) + 0.12 * frame.height,
          ];
          return handle(
            closed[i] ? "side shut" : "side",
            label,
            place,
            isHole ? ["radius", radius, 0.2] : ["length", length, 1.5],
            (to, size) => withSide(bore, i, to, size),
          );
        })}
      </div>
      <div class="row">
        <button onClick={() => alter(() => withHoleAdded(bore))}>Add a hole</button>
        <button onClick={() => alter(() => withKnotAdded(bore))}>Add a wall point</button>
        <button disabled={!canRemove} onClick={remove}>
          {canRemove ? `Remove ${told}` : "Remove the chosen one"}
        </button>
      </div>
    </>
  );
}
