import { checkName, checkNumber, checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { dot, sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Contact } from "./point.ts";
import type { Port } from "./port.ts";

const WAVES = ["pressure", "velocity"] as const;

/** What meets at a junction, besides its ports. */
export interface JunctionOptions {
  /** "pressure", the default, joins tubes in parallel. "velocity" joins strings in series. */
  readonly waves?: (typeof WAVES)[number];
  /** A resistance that takes power from the junction, in the units of the ports' impedances. By default there is none. */
  readonly load?: Value;
  /** A flow into the tubes, or a force on the strings. By default there is none. */
  readonly drive?: Value;
}

/** The part of a pressure wave that a step in impedance reflects. A velocity wave reflects by its negative. */
export function reflectionCoefficient(from: Value, to: Value): Signal {
  return signal(to).sub(from).div(signal(to).add(from));
}

/** A junction that an exciter can touch. For its quantity to be a velocity, the waves must be "velocity". */
export function junctionContact(ports: readonly Port[], options: Omit<JunctionOptions, "drive"> = {}): Contact {
  const { waves = "pressure", load } = checkOptions("junctionContact", options, [], ["waves", "load"]);
  if (!ports.length) throw new WindwireError("bad-model", "a junction needs at least one port");
  const isSeries = checkName("kind of waves", waves, WAVES) === "velocity";
  checkNumber("a junction's load", signal(load ?? 0).constant ?? 0, 0, Infinity);
  const weightOf = (impedance: Value): Signal =>
    isSeries ? signal(impedance) : signal(impedance).max(1e-12).reciprocal();
  const weights = ports.map((port) => weightOf(port.impedance));
  const total = sum(load === undefined ? weights : [...weights, weightOf(load)]);
  const shares = weights.map((weight) => weight.mul(2).div(total));
  const incoming = dot(
    ports.map((port) => port.incoming),
    shares,
  );
  return {
    incoming,
    impedance: total.mul(0.5),
    disturb(disturbance: Value): Signal {
      const shared = incoming.add(disturbance);
      for (const port of ports) port.send(shared.sub(port.incoming));
      return shared;
    },
  };
}

/**
 * Joins waveguides at one point. Tubes share their pressure and conserve flow; strings share their velocity and
 * balance their forces. Without a load no power is lost. Returns the shared pressure or velocity.
 */
export function junction(ports: readonly Port[], options: JunctionOptions = {}): Signal {
  checkOptions("junction", options, [], ["waves", "load", "drive"]);
  const contact = junctionContact(ports, { waves: options.waves, load: options.load });
  return contact.disturb(signal(options.drive ?? 0).mul(signal(0.5).div(contact.impedance)));
}

/** A step in impedance between two waveguides, with Kelly and Lochbaum's one multiplication. */
export function twoPort(left: Port, right: Port, options: Pick<JunctionOptions, "waves"> = {}): Signal {
  const { waves = "pressure" } = checkOptions("twoPort", options, [], ["waves"]);
  const k = reflectionCoefficient(left.impedance, right.impedance);
  const scattered = left.incoming
    .sub(right.incoming)
    .mul(checkName("kind of waves", waves, WAVES) === "velocity" ? k.neg() : k);
  left.send(right.incoming.add(scattered));
  right.send(left.incoming.add(scattered));
  return left.incoming.add(right.incoming).add(scattered);
}

/** Tubes that meet at one point, seen from there as a single port, so that one reed can drive them all. */
export function inParallel(ports: readonly Port[]): Port {
  const impedance = sum(ports.map((port) => port.impedance.reciprocal())).reciprocal();
  const incoming = dot(
    ports.map((port) => port.incoming),
    ports.map((port) => impedance.div(port.impedance)),
  );
  return {
    incoming,
    impedance,
    send(outgoing: Value): void {
      for (const port of ports) port.send(incoming.sub(port.incoming).add(outgoing));
    },
  };
}
