import {
  accent,
  drift,
  exp2,
  noiseFor,
  type Note,
  type ParamSignals,
  type Played,
  type Signal,
  tongued,
} from "windwire/model";
import { sagOf } from "../ranks.ts";
import type { OrganParam } from "./controls.ts";
import type { Wind } from "./model.ts";

/** The pallet lets in a gust that is stronger and rougher than the wind behind it, for this many seconds and periods. */
const CHIFF = { seconds: 0.012, periods: 5, gain: 2, noise: 4 };
/** The part of it that a slur brings. */
const SLUR = 0.5;
const NOISE = 0.11;
/** Each pipe has its own draught, which moves it by this many cents at about these rates. */
const DRAUGHT = { cents: 0.7, rates: [1.1, 2.3] };

/** At a `windSag` of 1, each note that draws on the wind lowers it by this part, and the flue pipes by so many cents. */
const SAG = { pressure: 0.06, cents: 4 };

/** The wind that a key lets in to its pipes. Each call of `length` is for another pipe. */
export function openPallet(note: Note, params: ParamSignals<OrganParam>, played: Played): Wind {
  const gust = accent(note, played, note.frequency.reciprocal().mul(CHIFF.periods).add(CHIFF.seconds), SLUR);
  const draught = (): Signal => drift(note, DRAUGHT.rates).mul(params.human.mul(DRAUGHT.cents));
  const sag = sagOf(note).mul(params.windSag);
  return {
    strength: tongued(note, played).mul(played.effort.mul(played.sustaining).mul(sag.mul(SAG.pressure).complement())),
    eagerness: gust.mul(CHIFF.gain).add(1),
    noise: gust.mul(CHIFF.noise).add(1).mul(noiseFor(params.windNoise, NOISE)),
    length: () =>
      exp2(
        played.cents
          .add(draught())
          .sub(sag.mul(SAG.cents))
          .mul(-1 / 1200),
      ),
  };
}
