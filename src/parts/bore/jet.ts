import { checkOptions } from "../../base/checks.ts";
import { saturate } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { delay } from "../delay/line.ts";
import { shelf } from "../filter/first-order.ts";
import { resonance } from "../filter/second-order.ts";
import { turbulence } from "../noise.ts";
import { showMotion } from "../waveguide/drawing.ts";
import type { Port } from "../waveguide/port.ts";
import { probedPort, trace } from "../waveguide/probe.ts";

/** A sheet of air that is blown across a mouth. */
export interface JetOptions {
  /** In Hz: that for which the jet takes half a period to cross the mouth. It rises with the jet's speed. */
  readonly frequency: Value;
  /** The pressure that the whole jet makes by swinging across the edge at that frequency. */
  readonly strength: Value;
  /** How many half widths a unit of pressure wave moves it by the time it reaches the edge. */
  readonly sensitivity: Value;
  /** Its aim off the edge, in half widths, which brings out even harmonics. The default is 0.3. */
  readonly offset?: Value;
  /** The multiple of `frequency` above which faster swings drive no harder. The default is 4. */
  readonly edge?: number;
  /** Turbulence, in half widths. The default is 0. */
  readonly noise?: Value;
  /** The frequency above which that falls away. The default is 2500 Hz. */
  readonly eddies?: Value;
}

/** A jet amplifies a broad band of frequencies round its favourite. */
const SELECTIVITY = 1;
/** In half widths: how far either way its law is shown. */
const SWING = 4;

/**
 * A sheet of air that crosses the open mouth of a bore and meets an edge. The bore's wave bends it, the bend grows
 * as it travels, and the changing share of air that enters drives the bore. After the jet-drive model of Verge and
 * Hirschberg. The bore carries pressure waves. Returns the driving pressure.
 */
export function jet(port: Port, options: JetOptions): Signal {
  const {
    frequency,
    strength,
    sensitivity,
    offset = 0.3,
    edge = 4,
    noise = 0,
    eddies,
  } = checkOptions("jet", options, ["frequency", "strength", "sensitivity"], ["offset", "edge", "noise", "eddies"]);
  const change = shelf({ frequency: signal(frequency).mul(edge), low: 0, high: edge });
  // The bend lags the wave by a quarter of a period, and `change` leads by nearly as much.
  const travel = signal(sampleRate() / 4)
    .div(frequency)
    .sub(change.phaseDelay(frequency));
  const bend = resonance(port.incoming, frequency, SELECTIVITY).low;
  const atEdge = delay(bend, travel, { interpolation: "linear" })
    .mul(sensitivity)
    .add(turbulence(noise, eddies).add(offset));
  const drive = change.apply(showMotion(saturate(atEdge)).mul(strength));
  probedPort("jet", port).send(drive.sub(port.incoming));
  const across = (sweep: Signal): Signal => sweep.sub(0.5).mul(2 * SWING);
  trace(() => ({ path: [atEdge, saturate(atEdge)], law: (sweep) => [across(sweep), saturate(across(sweep))] }));
  return drive;
}
