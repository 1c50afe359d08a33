import { dot, sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Port } from "./port.ts";

/** What an exciter touches: a point on a waveguide, several such points, or a junction. */
export interface Contact {
  /** What it would do here if left alone: at a point, the sum of the two waves that arrive. */
  readonly incoming: Signal;
  /** A force F makes the disturbance F / (2 × impedance) in velocity waves. */
  readonly impedance: Signal;
  /** The symmetric input: adds `disturbance` to every wave that leaves. Returns `incoming + disturbance`. */
  disturb(disturbance: Value): Signal;
}

/** A place on a waveguide. One of `disturb`, `scatter` and `superimpose` must be called, once. */
export interface Point extends Contact {
  /** The wave that arrives from the left, for an exciter that tells the two apart. */
  readonly fromLeft: Signal;
  /** The wave that arrives from the right. */
  readonly fromRight: Signal;
  /** The general input: adds a disturbance of its own to each wave as it passes. */
  scatter(toLeft: Value, toRight: Value): void;
  /** The superimposing input: half of `input` goes each way, whatever is passing. */
  superimpose(input: Value): Signal;
}

/** Joins the ends of two waveguides of one impedance into a point. */
export function pointBetween(left: Port, right: Port): Point {
  const incoming = left.incoming.add(right.incoming);
  const scatter = (toLeft: Value, toRight: Value): void => {
    left.send(right.incoming.add(toLeft));
    right.send(left.incoming.add(toRight));
  };
  const disturb = (disturbance: Value): Signal => {
    scatter(disturbance, disturbance);
    return incoming.add(disturbance);
  };
  const superimpose = (input: Value): Signal => disturb(signal(input).mul(0.5));
  const waves = { fromLeft: left.incoming, fromRight: right.incoming };
  return { incoming, impedance: left.impedance, ...waves, scatter, disturb, superimpose };
}

/**
 * Several contacts as one, for an exciter that is wide or that reaches several strings. It feels their weighted
 * mean, and its force is shared out by the same weights, which are equal unless given.
 */
export function spread(contacts: readonly Contact[], weights: readonly Value[] = contacts.map(() => 1)): Contact {
  const shares = weights.map((weight) => signal(weight).div(sum(weights)));
  const yields = contacts.map((contact, i) => shares[i].div(contact.impedance));
  const impedance = dot(yields, shares).reciprocal();
  const incoming = dot(
    contacts.map((contact) => contact.incoming),
    shares,
  );
  return {
    incoming,
    impedance,
    disturb(disturbance: Value): Signal {
      contacts.forEach((contact, i) => contact.disturb(yields[i].mul(impedance).mul(disturbance)));
      return incoming.add(disturbance);
    },
  };
}
