import { checkNumber, checkOptions } from "../../base/checks.ts";
import { pow } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import { samples } from "../units.ts";
import { showMotion } from "../waveguide/drawing.ts";
import type { Contact } from "../waveguide/point.ts";
import { probedContact, trace } from "../waveguide/probe.ts";
import type { Stroke } from "./plectrum.ts";

/** Against a wall, contact lasts about this many times the greatest compression over the speed, for powers from 2 to 3.5. */
const CONTACT_PER_COMPRESSION = 2.7;
/** The check has caught the hammer by this many seconds after the stroke. */
const CAUGHT = 0.03;

/** A hammer or a mallet, and how it is thrown. */
export interface HammerOptions {
  /** When it strikes. A `Note` will do. */
  readonly stroke: Stroke;
  /** At impact, in the units of the string's velocity waves. */
  readonly speed: Value;
  /** Its mass over twice the impedance that it strikes, in seconds: about 0.0006 in a piano. */
  readonly mass: Value;
  /** The seconds for which it would touch a wall at a speed of 1. Less is harder. */
  readonly softness: Value;
  /** The felt's force grows as its compression to this power, from 1 to 4. The default is 2.5. */
  readonly exponent?: number;
  /**
   * True for a bar or a head: a mass, which the force moves only as time goes on. Its disturbance is the force itself.
   * The default is false.
   */
  readonly massive?: boolean;
}

/** Halves of whole powers, the usual ones, need no logarithm. */
function power(base: Signal, exponent: number): Signal {
  if (!Number.isInteger(2 * exponent)) return pow(base, exponent);
  return exponent >= 1 ? power(base, exponent - 1).mul(base) : exponent ? base.sqrt() : signal(1);
}

/**
 * A mass behind a felt that stiffens as it is squeezed (Chaigne and Askenfelt, 1994). The string pushes it back,
 * whether or not it was ringing already. The string carries velocity waves. Returns the force on it.
 */
export function hammer(contact: Contact, options: HammerOptions): Signal {
  const {
    stroke,
    speed,
    mass,
    softness,
    exponent = 2.5,
    massive = false,
  } = checkOptions("hammer", options, ["stroke", "speed", "mass", "softness"], ["exponent", "massive"]);
  const gives = massive ? 0 : 1;
  checkNumber("a hammer's exponent", exponent, 1, 4);
  // Compression is measured by its greatest value against a wall at a speed of 1.
  const pace = signal(CONTACT_PER_COMPRESSION).div(samples(softness).max(4));
  const inertia = samples(mass).max(1);
  const stiffness = inertia.mul(pace).mul((exponent + 1) / 2);
  const [compression, velocity] = [state(), state()];
  const flying = stroke.trigger.below(0.5, velocity.value, signal(speed).held());
  const free = stroke.trigger.below(0.5, compression.value, 0).add(flying.sub(contact.incoming).mul(pace));
  const squeezed = stroke.age.below(CAUGHT, showMotion(free).max(0), 0);
  // The string gives way under the force within the same sample. Allowing for that keeps the hardest felt stable.
  const slope = power(squeezed, exponent - 1).mul(stiffness);
  const push = slope.mul(squeezed).div(slope.mul(pace.mul((gives * exponent) / 2)).add(1));
  probedContact(massive ? "mallet" : "hammer", contact).disturb(push);
  const forceAt = (pressed: Signal): [Signal, Signal] => [pressed, power(pressed, exponent).mul(stiffness)];
  const deepest = (): Signal => pow(speed, 2 / (exponent + 1));
  trace(() => ({
    path: [squeezed.sub(push.mul(pace.mul(gives / 2))), push],
    law: (sweep) => forceAt(sweep.mul(deepest())),
  }));
  compression.set(free.sub(push.mul(pace.mul(gives))).max(-1e4));
  velocity.set(flying.sub(push.mul(inertia.reciprocal())));
  return push.mul(contact.impedance.mul(2));
}
