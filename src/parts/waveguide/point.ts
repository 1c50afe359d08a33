import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Port } from "./port.ts";

/** A place on a waveguide where something can touch it. One of its three methods must be called, once. */
export interface Point {
  /** What the waveguide would do here if left alone: the sum of the two waves that arrive. */
  readonly incoming: Signal;
  readonly impedance: Signal;
  /** The waves that arrive, for an exciter that tells them apart. */
  readonly fromLeft: Signal;
  readonly fromRight: Signal;
  /** The general input: adds a disturbance of its own to each wave as it passes. */
  scatter(toLeft: Value, toRight: Value): void;
  /** The symmetric input: adds `disturbance` to both waves. Returns the quantity here, `incoming + disturbance`. */
  disturb(disturbance: Value): Signal;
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
