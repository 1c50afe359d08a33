import type { EngineEvent } from "../../engine/events.ts";
import { Gap } from "../../model/compiled.ts";

const TYPES = ["note", "release", "control", "pastKey"] as const;

/** What a sequencer sent, as rows of numbers, which threads can be handed at little cost. A row runs from its start to the next one's. */
export interface PackedSteps {
  readonly frames: Float64Array;
  readonly starts: Uint32Array;
  readonly numbers: Float32Array;
}

function rowOf(event: EngineEvent): readonly number[] {
  const type = (TYPES as readonly string[]).indexOf(event.type);
  if (event.type === "control") return [type, event.port].concat(Array.from(event.bytes));
  if (event.type === "pastKey") return [type, event.channel, event.key];
  if (event.type === "release") return [type, event.channel ?? 0, event.key, event.velocity ?? 0];
  if (event.type !== "note") throw new Error(`a score has no "${event.type}"`);
  const {
    channel = 0,
    key,
    velocity,
    sound,
    lasts = 0,
    gapAfter = Gap.rest,
    intervalAfter = 0,
    trim = 1,
    age = 0,
    slurFrom = -1,
    techniques = 0,
    string = 0,
    contour = [],
  } = event;
  return [
    type,
    channel,
    key,
    velocity,
    sound?.program ?? 0,
    Number(sound?.drums),
    lasts,
    gapAfter,
    intervalAfter,
    trim,
    age,
    slurFrom,
    techniques,
    string,
  ].concat(Array.from(contour));
}

/** `play` is to give each event with its frame, in order. */
export function pack(play: (add: (event: EngineEvent, frame: number) => void) => void): PackedSteps {
  const [frames, starts, numbers]: number[][] = [[], [0], []];
  play((event, frame) => {
    frames.push(frame);
    for (const number of rowOf(event)) numbers.push(number);
    starts.push(numbers.length);
  });
  return { frames: Float64Array.from(frames), starts: Uint32Array.from(starts), numbers: Float32Array.from(numbers) };
}

export function unpack({ frames, starts, numbers }: PackedSteps, index: number): EngineEvent {
  const [frame, at] = [frames[index], starts[index]];
  const type = TYPES[numbers[at]];
  if (type === "control")
    return { type, frame, port: numbers[at + 1], bytes: Array.from(numbers.subarray(at + 2, starts[index + 1])) };
  const [channel, key, velocity] = [numbers[at + 1], numbers[at + 2], numbers[at + 3]];
  if (type === "pastKey") return { type, frame, channel, key };
  if (type === "release") return { type, frame, channel, key, velocity: velocity || undefined };
  const row = numbers.subarray(at + 4, starts[index + 1]);
  const [program, drums, lasts, gapAfter, intervalAfter, trim, age, slurred, techniques, string, ...points] = row;
  const sound = { program, drums: !!drums };
  const [slurFrom, contour] = [slurred < 0 ? undefined : slurred, points.length ? points : undefined];
  const marked = { slurFrom, techniques, string, contour };
  return { type, frame, channel, key, velocity, sound, lasts, gapAfter, intervalAfter, trim, age, ...marked };
}
