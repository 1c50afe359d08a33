import {
  body,
  curve,
  defineInstrument,
  exp2,
  mix,
  passing,
  perform,
  SHORTEST_NOTE,
  type Signal,
  sin,
  sum,
  USUAL_DYNAMIC,
} from "windwire/model";
import { member } from "../members.ts";
import { withDynamicMadeUp } from "../made-up.ts";
import { cutTo, type RankMeasurements, rankPitch } from "../ranks.ts";
import { controlsOf, type OrganParam, type Stop, STOPS } from "./controls.ts";
import { openPipe, reedPipe, stoppedPipe } from "./model.ts";
import { openPallet } from "./player.ts";
import pull from "./tuning/organ.json" with { type: "json" };

const MEASURED: RankMeasurements = {
  id: "organ",
  name: "Pipe organ",
  range: [36, 96],
  effort: "swell",
  vibratoCents: 0,
  habits: { attack: 0.008, wander: 0.3, swell: 0.01, pulse: 0.012 },
  levelsDb: [-26.2, -27.5, -27.2],
  ownGrowthDb: 0,
  tiltDb: 12,
  // The sound finds its way out through the case and among hundreds of other pipes, which ring with it.
  body: { lowest: 28, highest: 5000, dense: { from: 250, share: 0.42, spacing: 5, decay: 1, pattern: 23 } },
  pull,
};
const SMALLEST = { shortest: 11, highest: 103 };
/** The harmonics that the widest pipes radiate, and the octaves more that the narrowest do. */
const REACH = { widest: 1.2, octaves: 3.3 };
/** The ranks are tuned to the principal, and each pipe has strayed from it by up to so many cents, at a `human` of 1. */
const STRAYED = 5;
/** Neighbouring semitones stand on opposite sides of the chest, this far out, and the smallest in the middle. */
const SIDES = [
  [36, 0.45],
  [96, 0.15],
] as const;

/** Six ranks of flue pipes and one of reeds, on one wind, in a swell box. */
export const organ = member(
  MEASURED,
  defineInstrument<OrganParam, Signal[]>({
    id: MEASURED.id,
    deferred: true,
    name: MEASURED.name,
    range: MEASURED.range,
    family: "organ",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: SMALLEST.shortest,
    params: controlsOf(MEASURED.habits.attack),
    gestures: {
      breath: "swell",
      pressure: "swell",
      modulation: "vibrato",
      timbre: "voicing",
      attack: "attack",
      release: "release",
      vibratoRate: "vibratoRate",
      vibratoDepth: "vibrato",
    },
    voice(note, params) {
      const played = perform(MEASURED, { ...note, velocity: mix(USUAL_DYNAMIC, note.velocity, params.touch) }, params);
      const wind = openPallet(note, params, played);
      const reach = exp2(params.voicing.mul(REACH.octaves)).mul(REACH.widest);
      const pipes = Object.entries(STOPS).map(([stop, interval]) => {
        const strayed = sin(note.struckKey.mul(2.4 + interval).add(interval)).mul(params.human.mul(STRAYED / 100));
        const pitch = rankPitch(note, interval, SMALLEST);
        // A rank that has broken back to the principal's pitch is pulled into step by it.
        const apart = interval ? pitch.sub(note.pitch).abs().min(1) : 0;
        const frequency = cutTo(MEASURED, pitch.add(strayed.mul(apart)), USUAL_DYNAMIC);
        const pipe = interval < 0 ? stoppedPipe(frequency, wind, reach) : openPipe(frequency, wind, reach, !interval);
        return pipe.mul(params[stop as Stop]);
      });
      const reed = passing(reedPipe(note.frequency, wind).mul(params.trumpet), params.trumpet);
      const [sound] = withDynamicMadeUp(MEASURED, played, sum([...pipes, reed]));
      const half = note.struckKey.add(0.5).floor().div(2);
      return [sound, sound.mul(half.sub(half.floor()).mul(4).sub(1).mul(curve(note.struckKey, SIDES)).held())];
    },
    body: ([sound, side], { ambience }) => body(sound, { ...MEASURED.body, side, ambience }),
  }),
);
