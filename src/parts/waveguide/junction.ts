import { WindwireError } from "../../errors/error.ts";
import { dot, sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Port } from "./port.ts";

export interface JunctionOptions {
  /** "pressure", the default, joins tubes in parallel. "velocity" joins strings in series. */
  readonly waves?: "pressure" | "velocity";
  /** A resistance that takes power from the junction, in the units of the ports' impedances. */
  readonly load?: Value;
  /** A flow into the tubes, or a force on the strings. */
  readonly drive?: Value;
}

/** The part of a pressure wave that a step in impedance reflects. A velocity wave reflects by its negative. */
export function reflectionCoefficient(from: Value, to: Value): Signal {
  return signal(to).sub(from).div(signal(to).add(from));
}

/**
 * Joins waveguides at one point. Tubes share their pressure and conserve flow; strings share their velocity and
 * balance their forces. Without a load no power is lost. Returns the shared pressure or velocity.
 */
export function junction(ports: readonly Port[], { waves = "pressure", load, drive = 0 }: JunctionOptions = {}): Signal {
  if (!ports.length) throw new WindwireError("bad-model", "a junction needs at least one port");
  const weightOf = (impedance: Value): Signal => (waves === "velocity" ? signal(impedance) : signal(impedance).reciprocal());
  const weights = ports.map((port) => weightOf(port.impedance));
  const total = sum(load === undefined ? weights : [...weights, weightOf(load)]);
  const incoming = ports.map((port) => port.incoming);
  const shares = weights.map((weight) => weight.mul(2).div(total));
  const shared = dot(incoming, shares).add(signal(drive).mul(total.reciprocal()));
  for (const port of ports) port.send(shared.sub(port.incoming));
  return shared;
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
