/** One line on what a note's exciter is doing, and what the axes of its curve are. */
import type { ExciterCurve } from "windwire/core";
import type { Encounter } from "../../background/note.ts";

const VALVE = ["pressure across it", "air flow"] as const;
export const AXES: Readonly<Record<ExciterCurve["kind"], readonly [x: string, y: string]>> = {
  reed: VALVE,
  lips: VALVE,
  glottis: VALVE,
  "free reed": VALVE,
  jet: ["swing of the jet", "air blown in"],
  bow: ["sliding speed", "friction"],
  hammer: ["squeeze of the felt", "force"],
  plectrum: ["string drawn aside", "force"],
};
const ORDINALS = ["lowest", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
/** A valve is shut, or a string sticks, below this part of the greatest flow or speed. */
const STILL = 0.08;
/** A swing of less than this part of its size is no vibration. */
const STEADY = 0.05;

/** The percentage of the time for which something is next to nothing. */
function stillness(values: Float32Array): number {
  const most = Math.max(...values.map(Math.abs));
  return 5 * Math.round((20 * values.filter((value) => Math.abs(value) < STILL * most).length) / values.length);
}

/** How often the string breaks away in each of the path's two periods. */
function slipsOf(speeds: Float32Array): number {
  const most = Math.max(...speeds.map(Math.abs));
  const isSlipping = (i: number): boolean => Math.abs(speeds[i]) > 0.3 * most;
  return Math.round(speeds.filter((_, i) => i > 0 && isSlipping(i) && !isSlipping(i - 1)).length / 2);
}

function resonanceOf({ peaks, partials: [first] }: Encounter): string {
  const distances = peaks.map((peak) => Math.abs(Math.log(peak / first)));
  // Brass has a peak far below its series, which no one plays.
  const place = distances.indexOf(Math.min(...distances)) - Number(peaks[0] < peaks[1] / 4);
  return ORDINALS[place] ? `the bore's ${ORDINALS[place]} resonance` : "a high resonance of the bore";
}

export function storyOf(encounter: Encounter): string {
  const {
    kind,
    path: { x, y },
  } = encounter.exciter;
  if (kind === "plectrum")
    return "The string is drawn aside and let go. It then rings at each peak, and a low peak is a partial with a node near the pick.";
  if (kind === "hammer")
    return "The felt stiffens as it is squeezed, so a harder blow is brighter. The string then rings at each peak, but hardly where it has a node under the hammer.";
  if (kind === "glottis")
    return "The folds set the pitch by themselves. The peaks are the vowel's formants, and lift the harmonics that fall on them.";
  if (kind === "free reed")
    return "The tongue sets the pitch by itself, and the peaks lift the harmonics that fall on them.";
  if (Math.max(...x) - Math.min(...x) < STEADY * Math.max(...x.map(Math.abs)) || !encounter.partials.length)
    return `Nothing vibrates: the ${kind} ${kind === "lips" ? "give" : "gives"} less than is lost on each trip, so there is no tone.`;
  if (kind === "bow")
    return slipsOf(x) > 1
      ? "The string slips more than once in each cycle, so the tone is thin or rough. The bow is too light for its place."
      : `The string sticks to the bow for ${stillness(x)} % of each cycle, and slips back once. That is a clean bowed tone.`;
  if (kind === "jet")
    return `The jet swings in and out of the mouth in time with ${resonanceOf(encounter)}, where air moves through it most easily.`;
  const valve = kind === "reed" ? "The reed" : "The gap between the lips";
  const motion = stillness(y)
    ? `is shut for ${stillness(y)} % of each cycle`
    : "never quite shuts, which makes a round tone";
  return `${valve} ${motion}. It keeps time with ${resonanceOf(encounter)}, where the air pushes back hardest.`;
}
