/** General MIDI leaves the level of the whole mix to the synthesizer, and a band is some 20 dB louder than a solo. */
import type { ScoreNote } from "../../music/score/steps.ts";

/** In dB: what a rack leaves for a band when it cannot know what will come. */
export const LIVE_HEADROOM = 6;

/** The peak of each at full velocity and volume, and the time constant in seconds with which its share of the peaks fades. */
const KINDS = { note: { peak: 0.55, fading: 0.35 }, drum: { peak: 1.25, fading: 0.1 } };
/** A peak goes as the velocity to this power. */
const DYNAMICS = 1.7;
/** This part of the notes may start over the peak that is wanted. The limiter has those. */
const OVER = 0.01;
const WANTED = 0.75;
/** In dB. */
const MOST = 24;

/** The whole dB by which to lower a piece, so that the limiter has next to nothing to do. It is judged from the notes alone. */
export function headroomFor(notes: readonly ScoreNote[]): number {
  const sounding = { note: 0, drum: 0 };
  let last = 0;
  const powers = Float64Array.from(notes, ({ time, velocity, volume, drums }) => {
    sounding.note *= Math.exp((last - time) / KINDS.note.fading);
    sounding.drum *= Math.exp((last - time) / KINDS.drum.fading);
    last = time;
    const kind = drums ? "drum" : "note";
    sounding[kind] += (KINDS[kind].peak * velocity ** DYNAMICS * volume) ** 2;
    return sounding.note + sounding.drum;
  }).toSorted();
  const loud = powers[Math.floor((1 - OVER) * powers.length)] ?? 0;
  return Math.min(MOST, Math.max(0, Math.round(10 * Math.log10(loud / WANTED ** 2))));
}
