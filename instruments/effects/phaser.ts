import {
  cycle,
  defineEffect,
  exp2,
  type Filter,
  firstOrderAllpass,
  sampleRate,
  series,
  state,
  tan,
} from "windwire/model";

/** Each pair of sections makes one notch. */
const SECTIONS = 6;

/** The sound added to itself through moving allpasses: where they turn it upside down, there is a notch. */
export const phaser = defineEffect({
  id: "phaser",
  deferred: true,
  name: "Phaser",
  params: {
    frequency: {
      min: 100,
      max: 4000,
      default: 800,
      unit: "Hz",
      help: "Frequency of the middle notch, at the middle of the sweep",
    },
    depth: { min: 0, max: 3, default: 1.2, unit: "octaves", help: "How far it sweeps either way" },
    rate: { min: 0, max: 10, default: 0.4, unit: "Hz", help: "Sweeps in a second" },
    feedback: { min: -0.9, max: 0.9, default: 0.3, help: "Sharpens the peaks between the notches" },
  },
  process(input, { frequency, depth, rate, feedback }) {
    const swept = frequency
      .mul(exp2(cycle(rate).mul(depth)))
      .div(sampleRate())
      .clamp(0.0005, 0.45);
    // A section turns by a quarter of a cycle at that frequency.
    const turning = series(...Array<Filter>(SECTIONS).fill(firstOrderAllpass(tan(swept.mul(Math.PI)).reciprocal())));
    const gain = feedback.abs().complement().mul(0.5).sqrt();
    return input.map((side) => {
      const returning = state();
      const entering = side.add(returning.value.mul(feedback));
      return entering.add(returning.set(turning.apply(entering))).mul(gain);
    });
  },
});
