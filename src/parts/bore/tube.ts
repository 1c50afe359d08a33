/** Bores by their geometry, in metres. They carry pressure waves, at impedances in Pa·s/m³. */
import { checkNumber, checkOptions } from "../../base/checks.ts";
import { log2 } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { inParallel } from "../waveguide/junction.ts";
import { inertance } from "../waveguide/lumped.ts";
import type { Port } from "../waveguide/port.ts";
import { type Waveguide, waveguide } from "../waveguide/waveguide.ts";
import { distanceToDelay, SPEED_OF_SOUND } from "../units.ts";
import { openEnd } from "./bell.ts";
import { wallLoss } from "./wall.ts";

/** In kg/m³, at 22 °C. */
const AIR_DENSITY = 1.196;

/** ρc / area. */
export function tubeImpedance(radius: Value): Signal {
  checkNumber("a radius", signal(radius).constant ?? 1, 1e-4, 2, "m");
  return signal((AIR_DENSITY * SPEED_OF_SOUND) / Math.PI).div(signal(radius).square());
}

/** The air in a stretch of tube, moving as one. */
export function airPlug(length: Value, radius: Value): Port {
  return inertance(tubeImpedance(radius).mul(length).div(SPEED_OF_SOUND));
}

/** A cylinder, by its geometry. */
export interface CylinderOptions {
  /** In metres. */
  readonly length: Value;
  /** In metres. On a cone, it is that of the narrow end. */
  readonly radius: Value;
  /** A factor on the wall's loss. The default is 1. */
  readonly wall?: Value;
  /** The longest that a varying length may get. The default is 11 m. */
  readonly maxLength?: number;
}

function lossyTube({ length, radius, wall = 1, maxLength }: CylinderOptions, impedance: Signal): Waveguide {
  const there = signal(length).mul(2);
  const tube = waveguide({
    roundTrip: distanceToDelay(there),
    impedance,
    maxDelay: maxLength && distanceToDelay(2 * maxLength).constant,
  });
  return { ...tube, left: { ...tube.left, incoming: wallLoss(there.mul(wall), radius).apply(tube.left.incoming) } };
}

/** A cylinder, with its delay and its wall's loss lumped into the way back from `right` to `left`. */
export function cylinder(options: CylinderOptions): Waveguide {
  checkOptions("cylinder", options, ["length", "radius"], ["wall", "maxLength"]);
  return lossyTube(options, tubeImpedance(options.radius));
}

/** A bore that is open at its far end. */
export interface Bore {
  /** Its waveguides, from the near end on. */
  readonly tubes: readonly Waveguide[];
  /** The near end, where it is blown. */
  readonly port: Port;
  /** The pressure in its open end, with that of any holes weighted by how much air they move beside it. */
  readonly sound: Signal;
}

/** A cone, by its geometry. */
export interface ConeOptions extends CylinderOptions {
  /** At the open end, in metres. It must be larger than `radius`. */
  readonly endRadius: Value;
}

/**
 * A cone with its apex cut off. Its spherical waves travel as in a cylinder, except that the near end also feels the
 * mass of a plug of air as long as the missing apex (Benade, 1988).
 */
export function cone(options: ConeOptions): Bore {
  const { length, radius, endRadius } = checkOptions(
    "cone",
    options,
    ["endRadius", "length", "radius"],
    ["wall", "maxLength"],
  );
  const widening = signal(endRadius).div(radius);
  checkNumber("a cone's endRadius over its radius", widening.constant ?? 2, 1.001, Infinity);
  const growth = widening.sub(1).max(1e-3);
  const apex = signal(length).div(growth);
  // The wall's loss goes as the mean of 1 / radius.
  const meanRadius = growth.mul(radius).div(log2(growth.add(1)).mul(Math.LN2));
  const tube = lossyTube({ ...options, radius: meanRadius }, tubeImpedance(radius));
  const sound = openEnd({ radius: endRadius, fromApex: apex.add(length) }).radiate(tube.right);
  return { tubes: [tube], port: inParallel([tube.left, airPlug(apex, radius)]), sound: sound.div(widening) };
}
