/**
 *   breath ──> one hole's reed ──┐
 *          └─> the last note's ──┴──> covers ──> hands ──> out
 */
import {
  body,
  defineInstrument,
  exp2,
  freeReed,
  perform,
  playedBy,
  seated,
  type Signal,
  sum,
  type SustainedParam,
} from "windwire/model";
import { SOLO_WIDTH, type SustainedMeasurements, type WindChoices } from "../sustained.ts";
import { controlsOf, type HarmonicaParam } from "./controls.ts";
import { blowHoles, expressionMadeGood } from "./player.ts";
import pull from "./tuning/harmonica.json" with { type: "json" };
import { member } from "../members.ts";

/** Estimates. The covers have two broad resonances, and the comb and the hands many narrow ones. */
const MEASURED: SustainedMeasurements = {
  id: "harmonica",
  name: "Harmonica",
  range: [60, 96],
  body: {
    lowest: 200,
    formants: [
      [2000, 2, 4],
      [5000, 1.2, 7],
    ],
    width: SOLO_WIDTH,
    dense: { from: 500, share: 0.72, spacing: 35, decay: 0.18, pattern: 28 },
  },
  vibratoCents: 3,
  habits: { attack: 0.008, wander: 1, swell: 0.07, pulse: 0.05 },
  levelsDb: [-26, -24.8, -23],
  pull,
};
/** A small reed fits its slot less closely for its size: the clearance is this, and this much more for each Hz. */
const CLEARANCE = { least: 0.02, perHertz: 1 / 1700 };
/** In Hz: shut hands pass up to this, and open ones this many octaves more. */
const HANDS = { shut: 1800, octaves: 4 };

/** A chromatic harmonica of three octaves: a free reed for each note, blown by mouth. */
export const harmonica = member(
  MEASURED,
  defineInstrument<HarmonicaParam | SustainedParam, [Signal, Signal], WindChoices>({
    id: MEASURED.id,
    deferred: true,
    name: MEASURED.name,
    family: "free reed",
    shortestPeriod: 14,
    ...playedBy(MEASURED, controlsOf(MEASURED), { timbre: "hands" }),
    voice(note, params) {
      const played = perform(MEASURED, note, params);
      const reeds = blowHoles(played, params).map((hole) =>
        freeReed({ ...hole, clearance: hole.frequency.mul(CLEARANCE.perHertz).add(CLEARANCE.least) }),
      );
      return seated(played, sum(reeds), expressionMadeGood(played));
    },
    body: ([sound, side], { hands, ambience }) =>
      body(sound, {
        ...MEASURED.body,
        highest: exp2(hands.mul(HANDS.octaves)).mul(HANDS.shut),
        side,
        ambience,
      }),
  }),
);
