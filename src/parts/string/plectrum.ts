import { checkOptions } from "../../base/checks.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { recur, state } from "../../signal/state.ts";
import { lagPace } from "../envelope.ts";
import { turbulence } from "../noise.ts";
import { showMotion } from "../waveguide/drawing.ts";
import type { Contact } from "../waveguide/point.ts";
import { probedContact, trace } from "../waveguide/probe.ts";

/** In Hz: a scrape falls away above it. */
const SCRAPE_FREQUENCY = 3500;

/** When an exciter strikes. A note is one. */
export interface Stroke {
  /** 1 on the first sample of each stroke. */
  readonly trigger: Signal;
  /** Seconds since then. */
  readonly age: Signal;
}

/** A pick or a fingertip, and how it plucks. */
export interface PlectrumOptions {
  /** When it plucks. A `Note` will do. */
  readonly stroke: Stroke;
  /** The force at which it would slip off a string that did not yield. */
  readonly force: Value;
  /** The time constant with which the string slides off the tip, in seconds: about 20e-6 for a pick, 300e-6 for a fingertip. */
  readonly slip: Value;
  /** Seconds for which it draws the string aside. The default is 0.005. */
  readonly draw?: Value;
  /** Its spring, over twice the string's impedance, in 1/s. The default is 200. */
  readonly stiffness?: Value;
  /** Its resistance, over twice the string's impedance: how much it stills a string that rings. The default is 0.3. */
  readonly damping?: Value;
  /** The roughness of the tip as the string slides over it, as a part of the force. The default is 0. */
  readonly scrape?: Value;
}

/**
 * A pick, quill or finger: a damped spring that draws the string aside, feels it push back, and slips off.
 * The string carries velocity waves. Returns the force on it.
 */
export function plectrum(point: Contact, options: PlectrumOptions): Signal {
  const {
    stroke,
    force,
    slip,
    draw = 0.005,
    stiffness = 200,
    damping = 0.3,
    scrape = 0,
  } = checkOptions("plectrum", options, ["stroke", "force", "slip"], ["draw", "stiffness", "damping", "scrape"]);
  const interval = 1 / sampleRate();
  const drawn = stroke.age.add(interval).mul(signal(draw).reciprocal()).min(1);
  // The grip is whole while drawing, and then follows the edge of the tip through two lags.
  const pace = lagPace(slip);
  const edge = recur((before) => drawn.below(1, 1, before.mul(pace.complement())));
  const grip = recur((before) => drawn.below(1, 1, before.add(edge.sub(before).mul(pace))));
  const displacement = state();
  const deflected = stroke.trigger.below(0.5, displacement.value, 0);
  // The resistance acts on the velocity that the force itself causes too, which the last factor solves for.
  const push = signal(force)
    .div(point.impedance.mul(2))
    .held()
    .mul(signal(scrape).constant === 0 ? 1 : turbulence(signal(scrape).held(), SCRAPE_FREQUENCY).add(1))
    .sub(deflected.mul(signal(stiffness).mul(interval)))
    .sub(point.incoming.mul(damping))
    .mul(showMotion(grip.mul(drawn)).mul(signal(damping).add(1).reciprocal()));
  displacement.set(deflected.add(probedContact("plectrum", point).disturb(push).mul(grip)));
  trace(() => ({ path: [deflected.mul(interval), push.mul(point.impedance.mul(2))] }));
  return push.mul(point.impedance.mul(2));
}
