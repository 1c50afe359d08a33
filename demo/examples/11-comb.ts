// Feedback comb: a delay line that feeds itself, and so rings at a pitch.
import { defineEffect, feedbackComb, samples } from "windwire/model";

export default defineEffect({
  id: "Comb",
  params: {
    pitch: { min: 40, max: 1000, default: 220, unit: "Hz", help: "Of its first peak" },
    feedback: { min: -0.98, max: 0.98, default: 0.9, help: "Below 0 it has odd harmonics" },
  },
  process: (input, { pitch, feedback }) =>
    input.map((side) => feedbackComb(side, { delay: samples(pitch.reciprocal()), feedback }).mul(0.4)),
});
