// Feedback delay network: lines that feed each other make a room.
import { defineEffect, feedbackDelayNetwork } from "windwire/model";

export default defineEffect({
  id: "Hall",
  params: { decay: { min: 0.2, max: 20, default: 2.5, unit: "s", help: "Time to fall 60 dB" } },
  process([left, right], { decay }) {
    const lines = feedbackDelayNetwork([left, right], {
      delays: [1031, 1327, 1523, 1871, 2053, 2311, 2539, 2803],
      decay: { times: [decay, decay.div(3)], crossovers: [4000] },
    });
    return [left.add(lines[0].add(lines[3]).mul(0.4)), right.add(lines[1].add(lines[6]).mul(0.4))];
  },
});
