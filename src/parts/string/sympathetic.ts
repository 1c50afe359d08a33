import { checkOptions } from "../../base/checks.ts";
import { bank } from "../../signal/bank.ts";
import { mix } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { passing } from "../../signal/state.ts";
import { gain, series } from "../filter/filter.ts";
import { highpass } from "../filter/first-order.ts";
import { lossFilter } from "../filter/loss.ts";
import { decayGain } from "../units.ts";
import { rigidEnd } from "../waveguide/termination.ts";
import { waveguide } from "../waveguide/waveguide.ts";

/** A bridge passes no steady force to its strings: it falls away below this frequency, in Hz. */
const LOWEST_DRIVE = 40;
/** The sound of neighbouring strings leans to opposite sides by this much. */
const LEAN = 0.4;
/** Seconds to fall by 60 dB under a hand. */
const MUTED_DECAY = 0.3;

/** Strings that nobody plays, which ring with those that are played. */
export interface SympatheticOptions {
  /** Of each string's first partial, in Hz. */
  readonly frequencies: readonly Value[];
  /** Seconds for the first partials to fall by 60 dB. */
  readonly decay: Value;
  /** The same for the treble. */
  readonly trebleDecay: Value;
  /** How fast a string in tune with the drive takes it up: the part of its amplitude gained in each second. */
  readonly coupling: Value;
  /** 1 while they are free, and 0 while a hand lies on them: for all, or for each. The default is 1. */
  readonly free?: Value | readonly Value[];
  /** As in `passing`: 0 while they are damped and have died away. The default is 1. */
  readonly active?: Value;
}

/** Free strings, shaken at one end by a bridge too heavy for them to move. Returns their sound, left and right. */
export function sympatheticStrings(drive: Signal, options: SympatheticOptions): [Signal, Signal] {
  const {
    frequencies,
    decay,
    trebleDecay,
    coupling,
    free = 1,
    active = 1,
  } = checkOptions(
    "sympatheticStrings",
    options,
    ["frequencies", "decay", "trebleDecay", "coupling"],
    ["free", "active"],
  );
  const shaking = passing(highpass(LOWEST_DRIVE).apply(drive), active);
  const strings = frequencies.map((frequency, i) => ({
    frequency,
    lean: i % 2 ? LEAN : -LEAN,
    own: Array.isArray(free) ? free[i] : 1,
  }));
  const [middle = signal(0), side = signal(0)] = bank(strings, ({ frequency, lean, own }) => {
    const period = signal(sampleRate()).div(frequency);
    const loss = lossFilter({ trip: period, decay, trebleDecay });
    const { left, right } = waveguide({ roundTrip: period.sub(loss.phaseDelay(frequency)), tunedTo: frequency });
    const returning = passing(left.incoming, active);
    left.send(shaking.mul(signal(coupling).div(frequency).mul(own)).sub(returning));
    const lifted = Array.isArray(free) ? own : signal(free as Value);
    const hand = lifted.constant === 1 ? [] : [gain(mix(decayGain(period, MUTED_DECAY), 1, lifted))];
    rigidEnd({ ...right, send: (wave) => right.send(passing(wave, active)) }, series(loss, ...hand));
    return [returning, returning.mul(lean)];
  });
  return [middle.sub(side), middle.add(side)];
}
