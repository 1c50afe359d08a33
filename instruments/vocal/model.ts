/**
 *   lungs ──> glottis ══╪══╪══╪══ ... ══╪══ lips ──> out
 *                       equal sections, whose radii make the vowel
 */
import {
  distanceToDelay,
  draw,
  type Fingering,
  glottis,
  openEnd,
  type Signal,
  twoPort,
  type Value,
  waveguide,
} from "windwire/model";
import { LONGEST_TRACT } from "./controls.ts";
import type { VocalMeasurements } from "./measurements.ts";

export interface VocalGestures {
  /** The first four are as in `glottis`. */
  readonly pressure: Signal;
  readonly openQuotient: Signal;
  readonly softness: Signal;
  readonly noise: Signal;
  /** A factor on the folds' period. */
  readonly slowing: Signal;
  /** Of equal sections from the glottis to the lips, in mm. */
  readonly radii: readonly Signal[];
  /** In metres. */
  readonly tractLength: Signal;
}

/** What soft walls leave of a wave after one trip along the whole tract: it makes formants about 60 Hz wide. */
const WALL = 0.83;
/** The glottis's widest gap as ζ, and the sound's level, are stated for tubes of this radius in mm. */
const USUAL_RADIUS = 8;
const OPENING = 0.06;

/** Vocal folds, and a tract of tubes that scatter where they meet. Returns the pressure that leaves the lips. */
export function vocalTract(
  measured: VocalMeasurements,
  { period, length }: Fingering,
  gestures: VocalGestures,
): Signal {
  const { radii, tractLength, slowing, ...folds } = gestures;
  const { length: count } = radii;
  const tripOf = (metres: Value): Signal => distanceToDelay(metres).mul(2 / count);
  const sections = radii.map((radius) => {
    const impedance = radius.div(USUAL_RADIUS).square().reciprocal();
    const tube = waveguide({ roundTrip: tripOf(tractLength), maxDelay: tripOf(LONGEST_TRACT).constant, impedance });
    return { ...tube, left: { ...tube.left, incoming: tube.left.incoming.mul(WALL ** (1 / count)) } };
  });
  sections.slice(1).forEach(({ left }, i) => twoPort(sections[i].right, left));
  draw({ right: sections, waves: "pressure" });

  glottis(sections[0].left, {
    ...folds,
    period: period.mul(length).mul(slowing),
    opening: sections[0].left.impedance.mul(OPENING),
    eddies: measured.eddiesHz,
  });
  const mouth = radii[count - 1];
  return openEnd({ radius: mouth.div(1000) })
    .radiate(sections[count - 1].right)
    .mul(mouth.div(USUAL_RADIUS));
}
