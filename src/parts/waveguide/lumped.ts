/**
 * Things much smaller than a wavelength, as ports, so that they join waveguides at any junction. By the bilinear
 * transform, each store of energy is a stub whose round trip is one sample (Fettweis's wave digital elements).
 */
import { sum } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import type { Port } from "./port.ts";

function stub(impedance: Value, reflection: 1 | -1): Port {
  const wave = state();
  return {
    incoming: reflection < 0 ? wave.value.neg() : wave.value,
    impedance: signal(impedance),
    send: (outgoing) => void wave.set(outgoing),
  };
}

/** Takes whatever it is sent. */
export function resistance(impedance: Value): Port {
  return { incoming: signal(0), impedance: signal(impedance), send: () => undefined };
}

/** For pressure waves: a plug of air, in impedance × seconds. */
export function inertance(value: Value): Port {
  return stub(signal(value).mul(2 * sampleRate()), -1);
}

/** For pressure waves: a closed volume, in seconds over impedance. */
export function compliance(value: Value): Port {
  return stub(signal(0.5 / sampleRate()).div(value), 1);
}

/** For velocity waves: a bead on a string, in impedance × seconds, which is kg if the impedances are in kg/s. */
export function mass(value: Value): Port {
  return stub(signal(value).mul(2 * sampleRate()), 1);
}

/** For velocity waves: a spring that ties a string to something fixed, in impedance over seconds. */
export function spring(stiffness: Value): Port {
  return stub(signal(stiffness).mul(0.5 / sampleRate()), -1);
}

/** Ports of pressure waves that carry the same flow, one after another, seen as a single port. */
export function inSeries(ports: readonly Port[]): Port {
  const impedance = sum(ports.map((port) => port.impedance));
  const incoming = sum(ports.map((port) => port.incoming));
  return {
    incoming,
    impedance,
    send(outgoing: Value): void {
      const change = signal(outgoing).sub(incoming);
      for (const port of ports) port.send(port.incoming.add(change.mul(port.impedance.div(impedance))));
    },
  };
}
