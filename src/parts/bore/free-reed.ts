import { checkOptions } from "../../base/checks.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import { resonance } from "../filter/second-order.ts";
import { turbulence } from "../noise.ts";
import { showMotion } from "../waveguide/drawing.ts";

/** A tongue that swings through a slot, and its wind. */
export interface FreeReedOptions {
  /** In the bellows, from 0 to about 1.5. It speaks from about 0.2. */
  readonly pressure: Value;
  /** The tongue's own, in Hz. It sounds a little lower. */
  readonly frequency: Value;
  /** The gap round the tongue as it passes through its slot, over its height at rest. Less is brighter. The default is 0.15. */
  readonly clearance?: Value;
  /** Turbulence, as a part of the pressure. The default is 0. */
  readonly noise?: Value;
}

/** The tongue's quality, and the part of its height by which a pressure of 1 bends it. */
const Q = 22;
const YIELDING = 0.3;
/** The inertia of the air in its cell, as the radians of a cycle that it takes to get moving. */
const INERTIA = 1;
/** Beyond the slot the tongue opens this part of the gap that it does above it. */
const BEYOND = 0.45;

/**
 * A tongue that swings through a close slot and chops the flow, with no pipe to tell it when. The air's inertia makes the
 * pressure rise while it closes, and that feeds it. After St. Hilaire, Wilson and Beavers (1971) and Millot and Baumann
 * (2007). Returns the rate of change of the flow, which is what radiates.
 */
export function freeReed(options: FreeReedOptions): Signal {
  const {
    pressure,
    frequency,
    clearance = 0.15,
    noise = 0,
  } = checkOptions("freeReed", options, ["pressure", "frequency"], ["clearance", "noise"]);
  const [flow, drop] = [state(), state()];
  const height = resonance(drop.value.mul(YIELDING), frequency, Q).low.complement();
  const leak = signal(clearance).square();
  const gap = showMotion(height)
    .square()
    .add(leak)
    .sqrt()
    .mul((1 + BEYOND) / 2)
    .add(height.mul((1 - BEYOND) / 2));
  const inertia = signal((INERTIA * sampleRate()) / (2 * Math.PI)).div(frequency);
  const blowing = signal(pressure).mul(turbulence(noise).add(1)).max(0);
  // Inertia times the flow's change is the pressure less the square of the jet's speed. This solves for that speed.
  const pushing = flow.value.mul(inertia).add(blowing);
  const slowing = gap.mul(inertia);
  const speed = pushing.mul(2).div(slowing.square().add(pushing.mul(4)).sqrt().add(slowing));
  flow.set(speed.mul(gap));
  return blowing.sub(drop.set(speed.square()));
}
