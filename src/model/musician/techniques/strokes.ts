import { dot } from "../../../signal/math.ts";
import { Signal } from "../../../signal/signal.ts";
import { articulated } from "../controls.ts";

export const BOWED_ARTICULATIONS = ["normal", "pizzicato", "spiccato", "tremolo", "ponticello", "harmonic"] as const;

/** What makes one way of playing, each as a factor on the usual unless it says otherwise. */
const USUAL = {
  /** The contact's distance from the bridge. Its speed follows, as a player's does. */
  position: 1,
  speed: 1,
  force: 1,
  smoothness: 1,
  noise: 1,
  rounding: 1,
  /** The free string's decay time. */
  ring: 1,
  /** The part of a wave that passes the left hand's finger. */
  lightness: 0,
  /** The part of the bow's usual pull on the pitch. */
  pull: 1,
};
type Stroke = typeof USUAL;

const STROKES: Readonly<Record<(typeof BOWED_ARTICULATIONS)[number], Partial<Stroke>>> = {
  normal: {},
  // Without rosin and hair on it, the string keeps its treble far longer.
  pizzicato: { position: 2, speed: 2.2, force: 8, noise: 0.03, rounding: 3.2, ring: 1.15, pull: 0 },
  spiccato: { speed: 1.5, force: 1.6, noise: 0.5, rounding: 2, ring: 0.7, pull: 0.2 },
  tremolo: { speed: 1.3, force: 1.6 },
  // So near the bridge this force is below Schelleng's minimum, and the string slips several times in each period.
  ponticello: { position: 0.45, speed: 1.7, force: 0.46, smoothness: 0.8, rounding: 2.5, pull: 0 },
  harmonic: { position: 1.3, force: 1.05, smoothness: 1.6, noise: 0.8, rounding: 0.45, ring: 1.5, lightness: 0.5 },
};

/** The values of the stroke that `articulation` chooses, and a 1 or a 0 for each stroke. */
export function strokeOf(articulation: Signal): Record<keyof Stroke | keyof typeof STROKES, Signal> {
  const chosen = articulated(articulation, BOWED_ARTICULATIONS);
  const values = (Object.keys(USUAL) as (keyof Stroke)[]).map((name) => [
    name,
    dot(
      BOWED_ARTICULATIONS.map((way) => chosen[way]),
      BOWED_ARTICULATIONS.map((way) => STROKES[way][name] ?? USUAL[name]),
    ),
  ]);
  return { ...chosen, ...(Object.fromEntries(values) as Record<keyof Stroke, Signal>) };
}
