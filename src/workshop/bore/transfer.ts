/** Carries pressure and flow from a bore's far end to its mouth, by transfer matrices for plane waves. */
import { END_CORRECTION } from "../../parts/bore/bell.ts";
import { Complex, ONE, ZERO } from "../../base/complex.ts";
import type { Air } from "./air.ts";
import type { Cone, Hole, Path } from "./path.ts";

/** Only their ratio has a meaning. Each is smooth in the frequency, even at a resonance. */
export type PressureAndFlow = readonly [pressure: Complex, flow: Complex];

const SPECIFIC_HEATS = 1.402;
/** For each kind of opening: the radii of length that it adds, and its resistance over (ka)². After Levine and Schwinger, and Rayleigh. */
const OPENINGS = { unflanged: [END_CORRECTION, 0.25], flanged: [0.8216, 0.5] } as const;
type End = keyof typeof OPENINGS;

export function waveImpedance({ density, speed }: Air, radius: number): number {
  return (density * speed) / (Math.PI * radius ** 2);
}

/**
 * The factor by which a boundary layer makes the air heavier, where `depth` is the square of the radius over its thickness.
 * It joins the two limits of Zwikker and Kosten's Bessel functions: Poiseuille's flow, and three terms of the wide tube's series.
 */
function layer(depth: number): Complex {
  const root = new Complex(25, 4 * depth).sqrt();
  return new Complex(1 + root.im / depth, -(3 + root.re) / depth);
}

/** Waves in a cone are those of a cylinder, spread by its widening. */
function throughCone(
  [pressure, flow]: PressureAndFlow,
  { length, fromRadius, toRadius }: Cone,
  omega: number,
  air: Air,
): PressureAndFlow {
  const depth = fromRadius * toRadius * omega;
  const heavier = layer(depth / air.viscosity);
  const softer = ONE.add(ONE.sub(ONE.div(layer(depth / air.diffusivity))).scale(SPECIFIC_HEATS - 1));
  const slowing = heavier.mul(softer).sqrt();
  const impedance = slowing.div(softer).scale(waveImpedance(air, fromRadius));
  const phase = slowing.mul(new Complex(0, (omega * length) / air.speed));
  const growth = Math.exp(phase.re);
  const cos = Math.cos(phase.im);
  const sin = Math.sin(phase.im);
  const even = (growth + 1 / growth) / 2;
  const odd = (growth - 1 / growth) / 2;
  const cosh = new Complex(even * cos, odd * sin);
  const sinh = new Complex(odd * cos, even * sin);
  const widening = toRadius / fromRadius;
  const taper = new Complex(widening - 1, 0).div(phase);
  const leaning = taper.mul(sinh);
  const across = sinh.scale(widening).add(taper.mul(cosh.scale(widening - 1).sub(leaning)));
  return [
    pressure.mul(cosh.scale(widening).sub(leaning)).add(flow.mul(impedance.mul(sinh)).scale(1 / widening)),
    pressure.mul(across.div(impedance)).add(flow.mul(cosh.add(leaning)).scale(1 / widening)),
  ];
}

function radiating(radius: number, omega: number, air: Air, end: End): Complex {
  const [correction, resistance] = OPENINGS[end];
  const size = new Complex(0, (omega * radius * correction) / air.speed);
  return size.div(ONE.add(size.scale(resistance / correction ** 2))).scale(waveImpedance(air, radius));
}

/** A plug of air of this length and radius, in the way of the flow. */
function pastMass(
  [pressure, flow]: PressureAndFlow,
  length: number,
  radius: number,
  omega: number,
  air: Air,
): PressureAndFlow {
  return [pressure.add(flow.mul(new Complex(0, (omega * air.density * length) / (Math.PI * radius ** 2)))), flow];
}

/** Flow that has to spread at a step has more inertia (Kergomard and Garcia, 1987). */
function pastStep(state: PressureAndFlow, from: number, to: number, omega: number, air: Air): PressureAndFlow {
  if (from === to) return state;
  const [narrow, wide] = [Math.min(from, to), Math.max(from, to)];
  return pastMass(state, 0.82 * narrow * (1 - narrow / wide) ** 1.5, narrow, omega, air);
}

/** At an end of which the part `open` is. A finger that half covers it leaves a smaller hole, with a step down to it. */
function atEnd(radius: number, open: number, omega: number, air: Air, end: End = "unflanged"): PressureAndFlow {
  const gap = radius * Math.sqrt(open);
  return open ? pastStep([radiating(gap, omega, air, end), ONE], gap, radius, omega, air) : [ONE, ZERO];
}

/** The inner and the series corrections are Dalmont's and Dubos's, as fitted by Lefebvre and Scavone (2012). */
function pastHole(
  state: PressureAndFlow,
  { radius, outerRadius, chimney, boreRadius, open }: Hole,
  omega: number,
  air: Air,
): PressureAndFlow {
  const ratio = Math.min(1, radius / boreRadius);
  const inner = radius * (0.82 - 0.193 * ratio - 1.09 * ratio ** 2 + 1.27 * ratio ** 3 - 0.71 * ratio ** 4);
  const series = radius * ratio ** 2 * (0.087 * ratio - 0.37);
  const top = atEnd(outerRadius, open, omega, air);
  const foot = chimney
    ? throughCone(top, { length: chimney, fromRadius: radius, toRadius: outerRadius }, omega, air)
    : top;
  const [sidePressure, sideFlow] = pastMass(foot, inner, radius, omega, air);
  const [pressure, flow] = pastMass(state, series / 2, boreRadius, omega, air);
  // Any common factor will do. This one is about what an open hole's impedance is at low frequencies, which keeps both smooth.
  const area = Math.PI * radius ** 2;
  const common = open
    ? ONE.div(
        new Complex(
          (8 * air.viscosity * chimney) / (area * radius ** 2),
          omega * (chimney / area + 0.5 / (radius * Math.sqrt(open))),
        ).scale(air.density),
      )
    : ONE;
  const joined = [
    pressure.mul(sidePressure).mul(common),
    flow.mul(sidePressure).add(pressure.mul(sideFlow)).mul(common),
  ] as const;
  return pastMass(joined, series / 2, boreRadius, omega, air);
}

/** At the mouth of a path whose far end has `endRadius`, and the part `open` of its area. */
export function atMouth(
  path: Path,
  endRadius: number,
  open: number,
  frequency: number,
  air: Air,
  end: End,
): PressureAndFlow {
  const omega = 2 * Math.PI * frequency;
  let state = atEnd(endRadius, open, omega, air, end);
  let radius = endRadius;
  for (let i = path.length - 1; i >= 0; i--) {
    const stretch = path[i];
    if ("open" in stretch) {
      state = pastHole(state, stretch, omega, air);
    } else {
      state = throughCone(pastStep(state, radius, stretch.toRadius, omega, air), stretch, omega, air);
      radius = stretch.fromRadius;
    }
  }
  return state;
}
