import { checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { sin, sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state, wire } from "../../signal/state.ts";
import { audible } from "../bar/banded.ts";
import { follow } from "../envelope.ts";
import { resonance } from "../filter/second-order.ts";
import { radians, warp } from "../units.ts";
import type { Port } from "../waveguide/port.ts";

/** One resonance of a bore. */
export interface BoreMode {
  /** In Hz. */
  readonly frequency: Value;
  /** Its quality: its frequency over its width. */
  readonly q: Value;
  /** Its peak, over the mouth's wave impedance. */
  readonly height: Value;
}

/** A bore, by its resonances. */
export interface ModalBoreOptions {
  /** Its resonances, the lowest first. */
  readonly modes: readonly BoreMode[];
  /** In Hz: far above this nothing comes back. */
  readonly tail: Value;
  /** True if the modes are those of the admittance, as for a mouth that is open. The default is false. */
  readonly open?: boolean;
  /** At audio rate, the part by which all are raised, up to a few hundredths. The default is 0. */
  readonly lipping?: Value;
}

/** A bore that is made of its resonances, ready for an exciter. */
export interface ModalBore {
  /** It carries pressure waves. Its impedance is over the mouth's, and near 1. */
  readonly port: Port;
  /** The wave that goes into the bore. */
  readonly outgoing: Signal;
  /** The part by which what sounds lies above the first mode, over some ten periods. */
  readonly pull: Signal;
}

const LISTENING_PERIODS = 5;
const LISTENING_Q = 2;
const MOST_PULL = 0.07;

/**
 * All that a bore sends back to its mouth, as one reflection filter: a sum of resonances, so that it is passive whatever they
 * are. Their states are pressures, so they can be retuned while it sounds. After Silva and others (2014).
 */
export function modalBore(options: ModalBoreOptions): ModalBore {
  const {
    modes,
    tail,
    open = false,
    lipping = 0,
  } = checkOptions("modalBore", options, ["modes", "tail"], ["open", "lipping"]);
  if (!modes.length) throw new WindwireError("bad-model", "a modal bore needs at least one mode");
  const drive = wire("the mouth of a modal bore");
  const resonances = modes.map((mode) => {
    const { frequency, present } = audible(mode.frequency);
    // The bilinear transform narrows a high resonance, so it is widened to match.
    const damping = radians(frequency)
      .div(sin(radians(frequency)))
      .div(mode.q)
      .held();
    const usual = warp(frequency).held();
    const usualScale = usual.mul(usual.add(damping)).add(1).reciprocal();
    const step = usual.mul(lipping).add(usual);
    const scale = usualScale.sub(
      usualScale
        .square()
        .mul(usual.mul(usual.mul(2).add(damping)))
        .mul(lipping),
    );
    const gain = damping.mul(present.mul(mode.height).held());
    const direct = usual.mul(usualScale).mul(gain);
    const [speed, position] = [state(), state()];
    const coasting = speed.value.sub(position.value.mul(step)).mul(scale);
    const velocity = coasting.add(direct.mul(drive.value));
    const travel = velocity.mul(step);
    const place = position.value.add(travel);
    speed.set(velocity.add(velocity).sub(speed.value));
    position.set(place.add(travel));
    return { coasting, direct, velocity, place, gain };
  });
  const corner = warp(tail).held();
  const passed = corner.add(1).reciprocal();
  const stored = state();
  stored.set(drive.value.sub(stored.value).mul(passed.mul(corner).mul(2)).add(stored.value));

  const direct = sum([passed, ...resonances.map((each) => each.direct)]);
  const earlier = sum(resonances.map(({ coasting }) => coasting)).sub(stored.value.mul(passed));
  const incoming = earlier.mul(open ? direct.mul(-2).reciprocal() : 0.5);
  const outgoing = wire("the mouth of a modal bore");
  drive.connect(open ? outgoing.value.add(incoming) : outgoing.value.sub(incoming).mul(direct.reciprocal()));

  // A resonance that is driven above its frequency moves against the force, in proportion.
  const [{ velocity, place, gain }] = resonances;
  const listening = signal(LISTENING_PERIODS).div(modes[0].frequency).held();
  const force = drive.value.mul(gain);
  const steady = follow(force, listening.mul(0.3));
  const swing = resonance(place, modes[0].frequency, LISTENING_Q).band;
  const against = follow(follow(steady.sub(force).mul(swing), listening), listening);
  const energy = follow(follow(swing.square().add(velocity.square()), listening), listening);
  return {
    port: { incoming, impedance: open ? direct.reciprocal() : direct, send: outgoing.connect },
    outgoing: outgoing.value,
    pull: against.div(energy.add(1e-6)).clamp(-MOST_PULL, MOST_PULL),
  };
}
