import { resonance, type Signal } from "windwire/model";

/** In Hz, and in harmonics. */
const LOWEST = 320;
const HARMONIC = 2.2;

/**
 * Splits a force that reaches a soundboard at a place of its own. Long waves move the board as one, so the lowest
 * partials are heard `together` with the main force. The rest find their way `apart`, each with a phase of its own.
 */
export function pathsOf(force: Signal, pitch: Signal): { together: Signal; apart: Signal } {
  const { low, high } = resonance(force, pitch.mul(HARMONIC).max(LOWEST), Math.SQRT1_2);
  return { together: low, apart: high };
}
