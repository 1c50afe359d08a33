/**
 * In a network every wave is scaled so that its square is its power. An impedance then matters only where guides meet, and
 * can change while they sound without adding energy.
 */
import { dot, type Port, type Signal, signal, sum, type Value } from "windwire/model";
import { WindwireError } from "../../../base/error.ts";
import type { Waves } from "./kinds.ts";

/** One end of a guide in a network. */
export interface End extends Port {
  /** Velocity on a string, and pressure in a bore. */
  readonly waves: Waves;
}

/** Guides that meet, seen as one port of impedance 1. */
export interface Meeting extends Port {
  /** What that 1 stands for: the sum of the impedances for velocity waves, and of their reciprocals for pressure. */
  readonly weight: Signal;
}

/**
 * The sign of an arriving wave that is taken for the other quantity. It leaves again with the opposite one. The first guide
 * leads into the node and the others out of it, so that a flow through it keeps its direction.
 */
export function signOf(index: number): 1 | -1 {
  return index ? -1 : 1;
}

/** Sending back what comes in makes it a junction without loss. */
export function meet(ends: readonly End[], waves: Waves = ends[0]?.waves): Meeting {
  if (!ends.length) throw new WindwireError("bad-model", "a node needs the end of at least one guide");
  const weights = ends.map(({ impedance }) => (waves === "velocity" ? impedance : impedance.reciprocal()));
  const weight = sum(weights);
  const shares = weights.map((each) => each.div(weight).sqrt());
  const arriving = ends.map((end, i) => end.incoming.mul(end.waves === waves ? 1 : signOf(i)));
  const incoming = ends.length > 1 ? dot(arriving, shares) : arriving[0];
  const send = (outgoing: Value): void =>
    ends.forEach((end, i) => {
      const leaving = ends.length > 1 ? incoming.add(outgoing).mul(shares[i]).sub(arriving[i]) : signal(outgoing);
      end.send(leaving.mul(end.waves === waves ? 1 : -signOf(i)));
    });
  return { incoming, impedance: signal(1), weight, send };
}

/** Lets `drive` send a wave into a port, and returns that wave. */
export function sentBy(port: Port, drive: (port: Port) => unknown): Signal {
  let sent = signal(0);
  drive({ ...port, send: (outgoing) => port.send((sent = signal(outgoing))) });
  return sent;
}
