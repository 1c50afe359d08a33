/** The loop. It runs over the whole song until its ends are set, and they fall on beats. */
import type { VNode } from "preact";
import { barAt, endOfBar, gridOf, nearest, placeText, stepped } from "../../music/bars.ts";
import { position } from "../../sound/song.ts";
import { band, changeBand, song } from "../../state/songs.ts";
import { drag, onArrows } from "../../widgets/gestures.ts";

/** In seconds. */
const SHORTEST_LOOP = 0.1;
/** In pixels: beats that are nearer than this are passed over by a handle, for bars. */
const FINEST = 8;

export function loopNow(): readonly [from: number, to: number] {
  return band.value.loop ?? [0, song.value.sequence.seconds];
}

function setLoop(from: number, to: number): void {
  if (to - from >= SHORTEST_LOOP) changeBand("the loop", { loop: [from, to], looping: true });
}

/** The ends go to the lines of the bar that is being played. */
export function LoopButtons(): VNode {
  const [{ sequence }, { looping = false }, [from, to]] = [song.value, band.value, loopNow()];
  const start = (): number => sequence.bars?.[barAt(sequence, position())]?.time ?? 0;
  const end = (): number => Math.min(sequence.seconds, endOfBar(sequence, barAt(sequence, position())));
  return (
    <>
      <button aria-pressed={looping} onClick={() => changeBand("the loop", { looping: !looping })}>
        Loop
      </button>
      <button onClick={() => setLoop(start(), start() < to ? to : sequence.seconds)}>Loop from here</button>
      <button onClick={() => setLoop(end() > from ? from : 0, end())}>Loop to here</button>
    </>
  );
}

export function LoopHandles({ pixelsPerSecond }: { pixelsPerSecond: number }): VNode | null {
  const [{ sequence }, { looping, loop }, ends] = [song.value, band.value, loopNow()];
  const { seconds } = sequence;
  if ((!looping && !loop) || !seconds) return null;
  const handle = (side: 0 | 1): VNode => {
    const move = (time: number): void => (side ? setLoop(ends[0], time) : setLoop(time, ends[1]));
    const grab = (event: PointerEvent): void => {
      const beats = gridOf(sequence, true);
      const grid = (pixelsPerSecond * seconds) / beats.length < FINEST ? gridOf(sequence, false) : beats;
      event.stopPropagation();
      drag(event, (event.currentTarget as Element).closest(".roll > div") as Element, (x) =>
        move(nearest(grid, x * seconds)),
      );
    };
    return (
      <div
        role="slider"
        tabIndex={0}
        aria-label={side ? "End of the loop" : "Start of the loop"}
        aria-valuemin={0}
        aria-valuemax={seconds}
        aria-valuenow={ends[side]}
        aria-valuetext={placeText(sequence, ends[side])}
        onPointerDown={grab}
        onClick={(event) => event.stopPropagation()}
        onKeyDown={onArrows((right, up) => move(stepped(gridOf(sequence, !up), ends[side], right + up)))}
      />
    );
  };
  return (
    <div
      class={looping ? "loop" : "loop off"}
      style={{ left: `${(100 * ends[0]) / seconds}%`, right: `${100 - (100 * ends[1]) / seconds}%` }}
    >
      {handle(0)}
      {handle(1)}
    </div>
  );
}
