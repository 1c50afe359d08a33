import { cycle, defineEffect, feedbackComb, feedforwardComb, sampleRate, samples } from "windwire/model";

/** In seconds. */
const LONGEST = 0.01;

/** A comb whose delay sweeps, and its notches with it. */
export const flanger = defineEffect({
  id: "flanger",
  deferred: true,
  name: "Flanger",
  params: {
    delay: { min: 0.0002, max: LONGEST, default: 0.002, unit: "s", help: "The middle of the sweep" },
    depth: { min: 0, max: 1, default: 0.8, help: "How far it sweeps either way, as a part of the delay" },
    rate: { min: 0, max: 10, default: 0.25, unit: "Hz", help: "Sweeps in a second" },
    feedback: { min: -0.95, max: 0.95, default: 0.4, help: "Sharpens the peaks between the notches" },
  },
  process(input, { delay, depth, rate, feedback }) {
    const swept = { delay: samples(delay).mul(cycle(rate).mul(depth).add(1)), maxDelay: 2 * LONGEST * sampleRate() };
    // This keeps the power of a broad sound the same at any feedback.
    const gain = feedback.complement().mul(0.5).sqrt();
    return input.map((side) => feedforwardComb(feedbackComb(side, { ...swept, feedback }), swept).mul(gain));
  },
});
