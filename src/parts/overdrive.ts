import { bank } from "../signal/bank.ts";
import { dot } from "../signal/math.ts";
import type { Signal } from "../signal/signal.ts";
import { unitDelay } from "../signal/state.ts";

/** It works at this many times the sample rate, between filters that span this many samples. */
const PHASES = 4;
const TAPS = 8;
/** Those pass up to this part of the sample rate. */
const PASSED = 0.36;

/** A sinc under a Blackman window, `time` samples from its middle. */
function kernel(time: number): number {
  const turn = (2 * Math.PI * time) / TAPS;
  const window = Math.abs(time) < TAPS / 2 ? 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn) : 0;
  return window * (time ? Math.sin(2 * Math.PI * PASSED * time) / (Math.PI * time) : 2 * PASSED);
}

/** The weights of the last samples that give the signal `late` samples after the middle of them. They add up to 1. */
function weights(late: number): number[] {
  const raw = Array.from({ length: TAPS }, (_, tap) => kernel(tap - (TAPS - 1) / 2 + late));
  const total = raw.reduce((a, b) => a + b);
  return raw.map((weight) => weight / total);
}

function history(input: Signal): Signal[] {
  const taps = [input];
  while (taps.length < TAPS) taps.push(unitDelay(taps[taps.length - 1]));
  return taps;
}

/**
 * `saturate`, with little aliasing, and 7 samples late. It is oversampled, and each step gives the curve's mean over the
 * way since the last, after Parker, Zavalishin and Le Bivic (2016). It rests at `bias` on the curve, and gives 0 there.
 */
export function overdrive(input: Signal, bias = 0): Signal {
  const taps = history(input);
  const phases = Array.from({ length: PHASES }, (_, phase) => {
    const late = (phase - (PHASES - 1) / 2) / PHASES;
    const sets = { from: weights(late - 0.5 / PHASES), to: weights(late + 0.5 / PHASES), out: weights(-late) };
    return Object.fromEntries(
      Object.entries(sets).flatMap(([name, set]) => set.map((weight, tap) => [name + tap, weight])),
    );
  });
  const [sound] = bank(phases, (phase) => {
    const filtered = (signals: readonly Signal[], name: string): Signal =>
      dot(
        signals,
        signals.map((_, tap) => phase[name + tap]),
      );
    const [from, to] = [filtered(taps, "from").add(bias), filtered(taps, "to").add(bias)];
    // The curve's integral is √(1 + x²), and this is the slope of its chord.
    const mean = from.add(to).div(from.square().add(1).sqrt().add(to.square().add(1).sqrt()));
    return [filtered(history(mean.sub(bias / Math.hypot(1, bias))), "out")];
  });
  return sound.mul(1 / PHASES);
}
