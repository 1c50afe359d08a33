import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { hadamard } from "../delay/matrix.ts";
import { feedbackDelayNetwork, type NetworkOptions } from "../delay/network.ts";
import { decayGain, samples } from "../units.ts";

/** Resonances that are too many to list. */
export interface DenseModes {
  /** The mean distance between neighbours, in Hz: about 45 on a violin. */
  readonly spacing: number;
  /** Seconds for them to fall by 60 dB. The highest die three times as fast. */
  readonly decay: number;
  /** Each whole number gives other resonances of the same kind, as each maker's wood does. The default is 0. */
  readonly pattern?: number;
}

const LINES = 8;
/** The longest line over the shortest. */
const SPREAD = 3.4;
/** In Hz. */
const TREBLE = 7000;
const LARGEST_SIZE = 2;
/** The signs with which the middle and the side enter the lines and leave them. Each pair is orthogonal. */
const ENTERING = ["++-+-+++", "+-+++++-"];
const LEAVING = ["+++--+-+", "+-++--++"];

function gainsOf(signs: readonly string[], size: Value): Signal[][] {
  return Array.from({ length: LINES }, (_, line) => signs.map((row) => signal(size).mul(row[line] === "+" ? 1 : -1)));
}

/** In seconds. A network has as many resonances in each Hz as its lines have seconds in all. */
function lengthsOf({ spacing, pattern = 0 }: DenseModes): number[] {
  const shares = Array.from({ length: LINES }, (_, line) => {
    const nudge = ((line + 1) * (pattern + 1) * Math.SQRT2 + line * line * Math.LN2) % 1;
    return SPREAD ** ((line + 0.8 * nudge) / LINES);
  });
  const total = shares.reduce((a, b) => a + b);
  return shares.map((share) => share / total / spacing);
}

/**
 * The middle and the side of a sound, after a feedback delay network that has those resonances. On average each comes
 * out with the power that went in. The resonances lie at the same frequencies at any sample rate.
 * `size`, up to 2, scales their wavelengths.
 */
export function denseModes(
  middle: Signal,
  side: Value,
  modes: DenseModes & Pick<NetworkOptions, "active">,
  size: Value = 1,
): Signal[] {
  checkOptions("denseModes", modes, ["spacing", "decay"], ["pattern", "active"]);
  const seconds = lengthsOf(modes);
  const delays = seconds.map((length) => samples(signal(size).min(LARGEST_SIZE).mul(length)).max(2));
  // A wave that keeps g of itself on each pass leaves g² / (1 - g²) of its power in all.
  const kept = decayGain(samples(1 / modes.spacing / LINES), modes.decay).square();
  const evened = kept.complement().div(kept).sqrt();
  return feedbackDelayNetwork([middle, side], {
    name: "the body",
    active: modes.active,
    delays,
    maxDelay: Math.ceil(samples(Math.max(...seconds) * (signal(size).constant ?? LARGEST_SIZE)).constant ?? 0) + 2,
    matrix: hadamard(LINES),
    decay: { times: [signal(size).mul(modes.decay), signal(size).mul(modes.decay / 3)], crossovers: [TREBLE] },
    inputGains: gainsOf(ENTERING, LINES ** -0.5),
    outputGains: gainsOf(LEAVING, evened),
  });
}
