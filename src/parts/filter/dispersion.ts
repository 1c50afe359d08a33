import { checkOptions, checkWhole } from "../../base/checks.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Value } from "../../signal/signal.ts";
import { type Filter, series } from "./filter.ts";
import { firstOrderAllpass } from "./first-order.ts";

/** Partials are matched no higher than this, in Hz, where they are still strong and the allpasses still bend evenly. */
const HIGHEST_MATCH = 5000;
/** Each step at least halves the error in the logarithm of the allpasses' delay. */
const DESIGN_STEPS = 7;

/** The stiffness of a string, which lets high partials travel faster. */
export interface DispersionOptions {
  /** Of the first partial, in Hz. */
  readonly frequency: Value;
  /** B in the stiff string's law f(k) = k f0 √(1 + B k²). */
  readonly stiffness: Value;
  /** First-order allpasses. More follow the law further up, and each takes a sample or more of the loop. The default is 2. */
  readonly sections?: number;
  /** The partial that lands exactly on the law. The default is 10. */
  readonly partial?: Value;
  /** The most of the period that the filter may take, in samples. The default is half. */
  readonly room?: Value;
}

/** The dispersion of one trip round a stiff string, lumped into allpasses: high partials get round sooner. */
export function dispersion(options: DispersionOptions): Filter {
  const {
    frequency,
    stiffness,
    sections = 2,
    partial = 10,
    room,
  } = checkOptions("dispersion", options, ["frequency", "stiffness"], ["sections", "partial", "room"]);
  checkWhole("the sections of a dispersion filter", sections, 1, 32);
  const period = signal(sampleRate()).div(frequency);
  const k = signal(Math.min(HIGHEST_MATCH, sampleRate() / 5))
    .div(frequency)
    .clamp(1.5, partial);
  const stretch = k.square().mul(stiffness).add(1).div(signal(stiffness).add(1)).sqrt();
  const upper = k.mul(frequency).mul(stretch);
  // Written so that a small stiffness is not lost in rounding: period × (1 - 1/stretch), shared among the sections.
  const excess = k.square().sub(1).mul(stiffness).div(signal(stiffness).add(1));
  const wanted = period
    .mul(excess)
    .div(stretch.mul(stretch.add(1)))
    .div(sections);
  // The lead of the upper partial grows as a power from 1 to 3 of (delay - 1), so square-root steps converge.
  let extra = signal(2);
  for (let step = 0; step < DESIGN_STEPS; step++) {
    const trial = firstOrderAllpass(extra.add(1));
    const lead = trial.phaseDelay(frequency).sub(trial.phaseDelay(upper)).max(1e-5);
    extra = extra.mul(wanted.div(lead).sqrt().min(8));
  }
  const most = signal(room ?? period.mul(0.5))
    .div(sections)
    .max(0.05);
  return series(...Array<Filter>(sections).fill(firstOrderAllpass(extra.add(1).min(most))));
}
