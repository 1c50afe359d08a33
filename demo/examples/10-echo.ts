// Echo: a delay line beside the direct path.
import { defineEffect, delay, samples } from "windwire/model";

export default defineEffect({
  id: "Slap",
  params: { time: { min: 0.001, max: 0.5, default: 0.12, unit: "s", help: "Under 20 ms it is a comb" } },
  process: (input, { time }) => input.map((side) => side.add(delay(side, samples(time), { maxDelay: 96000 }).mul(0.6))),
});
