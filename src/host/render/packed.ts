import type { EngineEvent } from "../../engine/events.ts";
import { Gap } from "../../model/compiled.ts";
import type { Step } from "../../music/score/score.ts";

const TYPES = ["note", "release", "control"] as const;

/** A score's steps as rows of numbers, which threads can be handed at little cost. A row runs from its start to the next one's. */
export interface PackedSteps {
  readonly frames: Float64Array;
  readonly starts: Uint32Array;
  readonly numbers: Float32Array;
}

function rowOf(step: Step): readonly number[] {
  const type = TYPES.indexOf(step.type);
  if (step.type === "control") return [type, step.port].concat(step.bytes);
  if (step.type === "release") return [type, step.note.channel, step.note.key, step.velocity ?? 0];
  const { channel, key, velocity, program, drums, time, end, gapAfter = Gap.rest, intervalAfter = 0 } = step;
  return [type, channel, key, velocity, program, +drums, end - time, gapAfter, intervalAfter];
}

export function pack(steps: readonly Step[], sampleRate: number): PackedSteps {
  const starts = new Uint32Array(steps.length + 1);
  steps.forEach((step, i) => (starts[i + 1] = starts[i] + rowOf(step).length));
  const numbers = new Float32Array(starts[steps.length]);
  steps.forEach((step, i) => numbers.set(rowOf(step), starts[i]));
  return { frames: Float64Array.from(steps, ({ time }) => Math.round(time * sampleRate)), starts, numbers };
}

export function unpack({ frames, starts, numbers }: PackedSteps, index: number): EngineEvent {
  const [frame, at] = [frames[index], starts[index]];
  const type = TYPES[numbers[at]];
  if (type === "control")
    return { type, frame, port: numbers[at + 1], bytes: Array.from(numbers.subarray(at + 2, starts[index + 1])) };
  const [channel, key, velocity] = [numbers[at + 1], numbers[at + 2], numbers[at + 3]];
  if (type === "release") return { type, frame, channel, key, velocity: velocity || undefined };
  const [program, drums, lasts, gapAfter, intervalAfter] = numbers.subarray(at + 4, at + 9);
  return { type, frame, channel, key, velocity, sound: { program, drums: !!drums }, lasts, gapAfter, intervalAfter };
}
