import { checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { dot, sin } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state, wire } from "../../signal/state.ts";
import { delay } from "../delay/line.ts";
import { resonance } from "../filter/second-order.ts";
import { decayGain, radians, samples } from "../units.ts";
import type { Contact } from "../waveguide/point.ts";

/** One mode of a bar, a bell or a head. */
export interface Band {
  /** In Hz. */
  readonly frequency: Value;
  /** Seconds to fall by 60 dB. */
  readonly decay: Value;
  /** How far it moves where it is touched. The default is 1. */
  readonly shape?: Value;
  /** A force at audio rate that acts on this mode alone. */
  readonly drive?: Signal;
}

/** A bar, a bell or a head, by its modes. */
export interface BandedOptions {
  /** The modes, the lowest first. */
  readonly bands: readonly Band[];
  /** Of each mode, in seconds, as in `hammer`: a force of 1 for that long would give it a velocity of 1. */
  readonly mass: Value;
  /** What a damper adds to the rate of decay, at audio rate, in nepers a second. The default is 0. */
  readonly damping?: Value;
  /** The lowest that the first band goes, in Hz. The default is 15. */
  readonly lowest?: number;
}

/** A bar, a bell or a head, ready for an exciter to touch. */
export interface Banded {
  /** Its `disturb` must be called, once. A disturbance is a force. */
  readonly contact: Contact;
  /** Of each mode. */
  readonly velocities: readonly Signal[];
  /** Each times its mode's angular frequency, so that it swings as far as the velocity. */
  readonly displacements: readonly Signal[];
}

/** The quality of each band's filter: wide enough to answer within a period, and too narrow to let the octave ring. */
const BAND_Q = 1.5;
/** A mode fades out between these parts of the sample rate. */
const AUDIBLE = [0.38, 0.42];

/** A mode's frequency, kept below half the sample rate, and the factor that fades it out up there. */
export function audible(wanted: Value): { frequency: Signal; present: Signal } {
  const part = signal(wanted).div(sampleRate());
  return {
    frequency: part.min(AUDIBLE[1]).mul(sampleRate()),
    present: part
      .sub(AUDIBLE[1])
      .div(AUDIBLE[0] - AUDIBLE[1])
      .clamp(0, 1),
  };
}

/**
 * Bending waves travel faster as they get shorter, so each mode has a waveguide of its own: a loop one period long,
 * which passes only its own band. After Essl and Cook (1999). All are joined at the place where they are touched.
 */
export function bandedWaveguide(options: BandedOptions): Banded {
  const {
    bands,
    mass,
    damping = 0,
    lowest = 15,
  } = checkOptions("bandedWaveguide", options, ["bands", "mass"], ["damping", "lowest"]);
  if (!bands.length) throw new WindwireError("bad-model", "a banded waveguide needs at least one band");
  const force = state();
  const modes = bands.map(({ frequency: wanted, decay, shape = 1, drive }) => {
    const { frequency, present } = audible(wanted);
    const period = signal(sampleRate()).div(frequency);
    // At its centre the filter shifts no phase, but it holds the wave's envelope back.
    const trip = period.add(signal(2 * BAND_Q).div(sin(radians(frequency))));
    const kept = decayGain(trip, decay)
      .min(0.999999)
      .mul(present.below(1e-3, 0, 1));
    const damped =
      signal(damping).constant === 0 ? kept : kept.sub(kept.mul(trip.div(sampleRate())).mul(damping)).max(0);
    const wave = wire("a band");
    const returning = delay(wave.value, period, {
      interpolation: "allpass",
      tunedTo: frequency,
      maxDelay: sampleRate() / lowest,
    });
    const give = trip.mul(present).div(samples(mass).mul(2));
    const pushed = force.value.mul(give.mul(shape).held()).add(drive?.mul(give.held()) ?? 0);
    const { band, low } = resonance(returning.mul(damped).add(pushed), frequency, BAND_Q);
    wave.connect(band);
    return { velocity: band, displacement: low.mul(1 / BAND_Q), shape: signal(shape).held() };
  });
  return touchedAtOnePoint(modes, force);
}

/** Joins modes at the point where each has that `shape`. What disturbs it there goes to `force`, for the next sample. */
export function touchedAtOnePoint(
  modes: readonly { readonly velocity: Signal; readonly displacement: Signal; readonly shape: Signal }[],
  force: ReturnType<typeof state>,
): Banded {
  const velocities = modes.map(({ velocity }) => velocity);
  const incoming = dot(
    velocities,
    modes.map(({ shape }) => shape),
  );
  const disturb = (disturbance: Value): Signal => {
    force.set(disturbance);
    return incoming;
  };
  return {
    contact: { incoming, impedance: signal(0.5), disturb },
    velocities,
    displacements: modes.map(({ displacement }) => displacement),
  };
}
