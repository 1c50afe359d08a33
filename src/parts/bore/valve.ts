import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import { sin } from "../../signal/math.ts";
import { flutter } from "../noise.ts";
import { radians } from "../units.ts";
import { showMotion } from "../waveguide/drawing.ts";
import type { Port } from "../waveguide/port.ts";
import type { Trace } from "../waveguide/probe.ts";

/**
 * A gap that is `rest` wide until `travel` closes it at 1. The corner is rounded over ± `width`, since a reed curls
 * onto its lay and lips meet gradually. It lies on a valve's critical path, so few operations wait for `travel`.
 */
export function closingGap(travel: Signal, rest: Value, width: Value): Signal {
  const corner = signal(width).held();
  const curled = corner.add(1).sub(travel).clamp(0, corner.mul(2));
  const clear = corner.complement().sub(travel).max(0);
  return curled.mul(corner.mul(4).reciprocal().mul(rest)).mul(curled).add(clear.mul(rest));
}

/**
 * A force of `early` less `late` times `share`, kept in its parts. Each sample of a valve waits for the one before, so what
 * can be done before `late` is known costs no time.
 */
export type Force = Readonly<Record<"early" | "late" | "share", Signal>>;

/** A mass on a spring whose position now depends only on earlier forces, so that it can sit in a loop. */
export interface Oscillator {
  /** Settles at the force, when that is steady. */
  readonly position: Signal;
  push(force: Force): void;
}

/**
 * By central differences, which add no delay of their own. Its speed is kept as the swing that it would cause, so that a
 * leap down in frequency does not fling it wide.
 */
export function oscillator(frequency: Value, q: Value): Oscillator {
  // Above a quarter of the sample rate the scheme nears instability.
  const spring = sin(
    radians(frequency)
      .min(Math.PI / 2)
      .mul(0.5),
  ).mul(2);
  const friction = spring.div(q).mul(0.5);
  const scale = friction.add(1).reciprocal();
  // A step in these bends its path and leaves no corner in it, so they need no ramps.
  const [stride, pull, kept] = [spring, spring.mul(scale), friction.complement().mul(scale)].map((each) => each.held());
  const [position, swing] = [state(), state()];
  return {
    position: position.value,
    push({ early, late, share }: Force): void {
      const swung = early.sub(position.value).mul(pull).add(swing.value.mul(kept));
      const checking = share.mul(pull);
      swing.set(swung.sub(late.mul(checking)));
      position.set(position.value.add(swung.mul(stride)).sub(late.mul(checking.mul(stride))));
    },
  };
}

/** Turbulence disturbs the flow through a valve in proportion, so it pulses with the note. */
export interface Turbulent {
  /** As a part of the flow. The default is 0. */
  readonly noise?: Value;
  /** The frequency above which it falls away. By default it is white. */
  readonly eddies?: Value;
}

/**
 * Lets air from the mouth into a bore through a gap, by Bernoulli's law: flow = gap × √(drop in pressure).
 * The drop depends on the flow, and the two are solved together in closed form. Flow is measured by the pressure
 * that it makes in the bore's own impedance. `pressure` and the drop are parts of `unit`, the pressure that moves the valve
 * by its whole travel.
 */
export function bernoulli(
  port: Port,
  pressure: Value,
  gap: Signal,
  { noise = 0, eddies }: Turbulent,
  unit: Value = 1,
): { flow: Signal; drop: Force } {
  const blocked = signal(pressure).sub(port.incoming.mul(signal(2).div(unit)));
  const twiceSpeed = showMotion(gap).square().add(blocked.abs().mul(4)).sqrt().sub(gap);
  const share = gap.mul(blocked.below(0, -0.5, 0.5));
  const flow = twiceSpeed.mul(share).mul(flutter(noise, eddies).mul(unit));
  port.send(port.incoming.add(flow));
  return { flow, drop: { early: blocked, late: twiceSpeed, share } };
}

/** A valve's flow against the drop in pressure over it, both as parts of `unit`. Under a steady drop of up to `most`, its gap is `gapAt` that. */
export function valveTrace(
  { flow, drop }: ReturnType<typeof bernoulli>,
  unit: Value,
  most: Value,
  gapAt?: (drop: Signal) => Signal,
): Trace {
  const law = (sweep: Signal): [Signal, Signal] => [
    sweep.mul(most),
    sweep
      .mul(most)
      .sqrt()
      .mul(gapAt?.(sweep.mul(most)) ?? 0),
  ];
  return { path: [drop.early.sub(drop.late.mul(drop.share)), flow.div(unit)], law: gapAt && law };
}
