/** The guides on the board, with the two waves that travel along each. */
import type { VNode } from "preact";
import type { Instrument } from "windwire";
import type { Examined } from "../../background/worker.ts";
import { useScale, useWatch } from "../../widgets/watching.tsx";
import type { Course } from "./geometry.ts";

const POINTS = 64;
/** In pixels: the height of the largest wave. */
const REACH = 30;

function pointsOf(course: Course, heights: ArrayLike<number>): string {
  return Array.from(heights, (height, i) => {
    const { point, across } = course(i / (heights.length - 1));
    return `${(point[0] + height * across[0]).toFixed(1)},${(point[1] + height * across[1]).toFixed(1)}`;
  }).join(" ");
}

/** A heavy string is drawn thick, and a bore of high impedance narrow. */
export function Guides({
  courses,
  guides,
  chosen,
}: {
  courses: Course[];
  guides?: Examined["guides"];
  chosen?: number;
}): VNode {
  return (
    <svg aria-hidden="true">
      {courses.map((course, i) => {
        const { kind = "string", impedance = 1 } = guides?.[i] ?? {};
        const width =
          kind === "bore"
            ? Math.min(64, Math.max(6, 24 / Math.sqrt(impedance)))
            : Math.min(12, Math.max(1, 3 * Math.sqrt(impedance)));
        const points = pointsOf(course, new Float32Array(POINTS));
        return (
          <polyline key={i} class={i === chosen ? "guide chosen" : "guide"} stroke-width={width} points={points} />
        );
      })}
    </svg>
  );
}

export function TravellingWaves({
  model,
  courses,
  guides,
}: {
  model: Instrument;
  courses: Course[];
  guides: Examined["guides"];
}): VNode {
  const { watch, strikes, paceChoice } = useWatch(model);
  // The model's waves are scaled by their power, and these are velocities or pressures again.
  const waves = watch.pictures(POINTS).map(({ rightward, leftward }, i) => {
    const scale = (guides[i]?.impedance ?? 1) ** (guides[i]?.kind === "bore" ? 0.5 : -0.5);
    return [rightward, leftward].map((wave) => Array.from(wave, (value) => scale * value));
  });
  const height = useScale(waves.flat(2), [strikes]);
  return (
    <>
      <svg class="waves" role="img" aria-label="The two travelling waves on each guide">
        {waves.slice(0, courses.length).flatMap((pair, i) =>
          ["rightward", "leftward"].map((name, way) => (
            <polyline
              key={`${i} ${name}`}
              class={name}
              points={pointsOf(
                courses[i],
                pair[way].map((value) => (REACH * value) / height),
              )}
            />
          )),
        )}
      </svg>
      <div class="pace">{paceChoice}</div>
    </>
  );
}
