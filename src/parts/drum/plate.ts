import { checkOptions } from "../../base/checks.ts";
import { sum } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { wire } from "../../signal/state.ts";
import { schroederAllpass } from "../delay/allpass.ts";
import { delay } from "../delay/line.ts";
import { shelf } from "../filter/first-order.ts";
import { decayGain, samples } from "../units.ts";

/** A plate with more modes than could be listed, such as a cymbal. */
export interface PlateOptions {
  /** The mean distance between its modes, in Hz, from 8 up. A cymbal's lie 20 to 50 Hz apart. */
  readonly spacing: Value;
  /** Seconds to fall by 60 dB, far below the crossover. */
  readonly decay: Value;
  /** The same far above it. */
  readonly trebleDecay: Value;
  /** In Hz. */
  readonly crossover: Value;
  /** How strongly waves with an amplitude of 1 couple its modes: about 0.1 in a crash cymbal. The default is 0. */
  readonly bloom?: Value;
}

/** The paths across it, as parts of their sum. No two have a simple ratio. */
const PATHS = [0.0571, 0.0743, 0.0917, 0.1093, 0.1301, 0.1523, 0.1789, 0.2063];
const CLOSEST = 8;
/** In seconds: bending waves spread out on their way, so a blow's first echoes are no clicks. */
const SPREADING = [0.00031, 0.00083, 0.00197];
const SPREADING_GAIN = 0.62;

/** Hadamard's matrix, not yet scaled, as sums and differences. */
function scattered(waves: readonly Signal[]): Signal[] {
  if (waves.length === 1) return [...waves];
  const [first, second] = [scattered(waves.slice(0, waves.length / 2)), scattered(waves.slice(waves.length / 2))];
  return [...first.map((wave, i) => wave.add(second[i])), ...first.map((wave, i) => wave.sub(second[i]))];
}

/** Turns a pair of waves by the angle whose half has this tangent. Whatever that is, their energy stays the same. */
function turned(a: Signal, b: Signal, tangent: Signal): [Signal, Signal] {
  const scale = signal(2).div(tangent.square().add(1));
  const [cosine, sine] = [scale.sub(1), scale.mul(tangent)];
  return [a.mul(cosine).sub(b.mul(sine)), b.mul(cosine).add(a.mul(sine))];
}

/**
 * A plate or a head with too many modes to list, as a network of eight paths. Large waves stretch it, which lets one
 * wave steer others, and so pours energy up through the modes after a hard blow. Returns the velocity at one place: a
 * `force` whose squares add up to the samples in 1 / `spacing` seconds gives it a root mean square of about 1.
 */
export function plate(force: Signal, options: PlateOptions): Signal {
  const {
    spacing,
    decay,
    trebleDecay,
    crossover,
    bloom = 0,
  } = checkOptions("plate", options, ["spacing", "decay", "trebleDecay", "crossover"], ["bloom"]);
  const spread = SPREADING.reduce(
    (blow, seconds) =>
      schroederAllpass(blow, { delay: Math.max(1, Math.round(seconds * sampleRate())), gain: SPREADING_GAIN }),
    force,
  );
  const scale = PATHS.length ** -0.5;
  const paths = PATHS.map(() => wire("a path across a plate"));
  const waves = PATHS.map((part, i) => {
    const length = samples(signal(part).div(signal(spacing).max(CLOSEST)))
      .floor()
      .max(2);
    const loss = shelf({
      frequency: crossover,
      low: decayGain(length, decay).mul(scale),
      high: decayGain(length, trebleDecay).mul(scale),
    });
    return loss.apply(
      delay(paths[i].value, length, {
        interpolation: "none",
        maxDelay: Math.ceil((part * sampleRate()) / CLOSEST) + 2,
      }),
    );
  });
  const steering = signal(bloom).div(scale).held();
  const [a, b, c, d, ...rest] = waves;
  const leaving = scattered([...turned(a, c, rest[0].mul(steering)), ...turned(b, d, rest[3].mul(steering)), ...rest]);
  const entering = spread.mul(scale);
  // Each path feeds the one after it, or waves would keep meeting their own echoes.
  leaving.forEach((wave, i) => paths[(i + 3) % PATHS.length].connect(i % 3 ? wave.add(entering) : wave.sub(entering)));
  return sum([leaving[1], entering]);
}
