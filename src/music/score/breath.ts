import { Controller, Status } from "../midi/status.ts";
import type { ScoreControl, ScoreNote, Step } from "./steps.ts";

/** In seconds: a breath message this soon before a note is meant for it, and so are those this close on both sides. */
const NEAR = { before: 0.1, around: 0.5 };

function breathChannelOf(step: Step): number | undefined {
  if (step.type !== "control") return undefined;
  const [status, controller] = step.bytes;
  return (status & 0xf0) === Status.controller && controller === Controller.breath
    ? 16 * step.port + (status & 15)
    : undefined;
}

function breathFor({ time, channel, velocity }: ScoreNote): ScoreControl {
  const bytes = [Status.controller | (channel % 16), Controller.breath, Math.round(127 * velocity)];
  return { type: "control", time, port: channel >> 4, bytes };
}

/** Notation programs send breath only in hairpins. So a later note that has none near it is given its velocity for one. */
export function withBreathForEachNote(steps: readonly Step[]): Step[] {
  const curves = new Map<number, { times: number[]; passed: number }>();
  for (const step of steps) {
    const channel = breathChannelOf(step);
    if (channel === undefined) continue;
    if (!curves.has(channel)) curves.set(channel, { times: [], passed: 0 });
    curves.get(channel)?.times.push(step.time);
  }
  return steps.flatMap((step) => {
    const curve = curves.get(step.type === "note" ? step.channel : (breathChannelOf(step) ?? -1));
    if (curve && step.type === "control") curve.passed++;
    if (!curve?.passed || step.type !== "note") return step;
    const since = step.time - curve.times[curve.passed - 1];
    const until = (curve.times[curve.passed] ?? Infinity) - step.end;
    const isBlown = since < NEAR.before || until < 0 || Math.max(since, until) < NEAR.around;
    return isBlown ? step : [breathFor(step), step];
  });
}
