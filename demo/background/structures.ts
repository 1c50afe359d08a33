/** The delay bench's subjects. */
import { type Effect, echo, room } from "windwire/core";
import {
  defineEffect,
  feedbackComb,
  feedforwardComb,
  sampleRate,
  samples,
  schroederAllpass,
  type Signal,
} from "windwire/model";

/** In ms. */
const LONGEST = 50;

function simple(
  id: string,
  name: string,
  build: (input: Signal, line: { delay: Signal; maxDelay: number }, gain: Signal) => Signal,
): Effect {
  return defineEffect({
    id,
    name,
    params: {
      delay: { min: 0.2, max: LONGEST, default: 2, unit: "ms", help: "Of the delay line" },
      gain: { min: -0.95, max: 0.95, default: 0.8, help: "Of the delayed path" },
    },
    process: (input, { delay, gain }) =>
      input.map((side) =>
        build(side, { delay: samples(delay.div(1000)), maxDelay: (LONGEST / 1000) * sampleRate() }, gain),
      ),
  });
}

export const STRUCTURES: Readonly<Record<string, Effect>> = {
  echo,
  feedforward: simple("feedforward", "Feedforward comb", (input, line, gain) =>
    feedforwardComb(input, { ...line, gain }),
  ),
  feedback: simple("feedback", "Feedback comb", (input, line, feedback) =>
    feedbackComb(input, { ...line, feedback, interpolation: "allpass" }),
  ),
  allpass: simple("allpass", "Allpass", (input, line, gain) => schroederAllpass(input, { ...line, gain })),
  room,
};
