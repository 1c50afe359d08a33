import { defineEffect, exp, recur, samples } from "windwire/model";

/** Below the knee nothing changes. Above it, peaks are pressed towards the ceiling and never reach it. */
const KNEE = 0.7;
const CEILING = 0.97;
/** The time constant of its recovery, in seconds. */
const RECOVERY = 0.25;

/** Keeps a mix from clipping, without delaying it. */
export const limiter = /* @__PURE__ */ defineEffect({
  id: "limiter",
  deferred: true,
  process([left, right]) {
    const fall = exp(samples(RECOVERY).reciprocal().neg());
    const peak = recur((before) => before.mul(fall).max(left.abs()).max(right.abs())).max(KNEE);
    const over = peak.sub(KNEE);
    const pressed = over.div(over.div(CEILING - KNEE).add(1)).add(KNEE);
    return [left, right].map((side) => side.mul(pressed.div(peak)));
  },
});
