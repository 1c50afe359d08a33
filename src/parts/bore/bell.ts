import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { type Filter, gain } from "../filter/filter.ts";
import { shelf, warpedShelf } from "../filter/first-order.ts";
import { distanceToDelay } from "../units.ts";
import type { Port } from "../waveguide/port.ts";

/** The end of a bore from which sound leaves it. */
export interface Radiator {
  /** The samples that reflection adds to the bore's round trip. */
  phaseDelay(frequency: Value): Signal;
  /** Ends a bore that carries pressure waves. Returns the pressure that escapes. */
  radiate(port: Port): Signal;
}

/** An end that reflects low waves and lets high ones out. */
export interface BellOptions {
  /** In Hz. Waves below it turn back, and those above it escape. */
  readonly cutoff: Value;
  /** The part of a wave that turns back far below the cutoff. The default is 1. */
  readonly below?: Value;
  /** The part that turns back far above it. The default is 0. */
  readonly above?: Value;
  /** What else the wave loses on a trip, such as to the wall. By default nothing. */
  readonly loss?: Filter;
}

/** What the end does not reflect, it lets out. */
function radiator(reflection: Filter, loss: Filter): Radiator {
  return {
    phaseDelay: (frequency) => reflection.phaseDelay(frequency).add(loss.phaseDelay(frequency)),
    radiate(port: Port): Signal {
      const arriving = loss.apply(port.incoming);
      const reflected = reflection.apply(arriving);
      port.send(reflected.neg());
      return arriving.sub(reflected);
    },
  };
}

/** A bell, or a row of open tone holes, which acts as one. */
export function bell(options: BellOptions): Radiator {
  const {
    cutoff,
    below = 1,
    above = 0,
    loss = gain(1),
  } = checkOptions("bell", options, ["cutoff"], ["below", "above", "loss"]);
  return radiator(shelf({ frequency: cutoff, low: below, high: above }), loss);
}

/** The radii that an unflanged end adds to a tube's length (Levine and Schwinger). */
export const END_CORRECTION = 0.6133;

/** The plain open end of a pipe. */
export interface OpenEndOptions {
  /** In metres. */
  readonly radius: Value;
  /** For the end of a cone, its distance from the apex in metres. By default the pipe is a cylinder. */
  readonly fromApex?: Value;
  /** What else the wave loses on a trip. By default nothing. */
  readonly loss?: Filter;
}

/** An unflanged open end: the air's mass, beside the resistance that makes it radiate as (ka)² / 4. */
export function openEnd(options: OpenEndOptions): Radiator {
  const { radius, fromApex, loss = gain(1) } = checkOptions("openEnd", options, ["radius"], ["fromApex", "loss"]);
  const leak = 1 / (2 * END_CORRECTION) ** 2;
  const perMetre = signal(1 / END_CORRECTION)
    .div(radius)
    .sub(fromApex === undefined ? 0 : signal(fromApex).reciprocal());
  const pole = perMetre.max(1e-3).div(distanceToDelay(2 * (1 + leak)));
  return radiator(warpedShelf(pole, 1, (leak - 1) / (leak + 1)), loss);
}
