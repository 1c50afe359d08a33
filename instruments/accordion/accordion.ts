import {
  body,
  defineInstrument,
  exp2,
  freeReed,
  lowpass,
  mix,
  perform,
  SHORTEST_NOTE,
  signal,
  type Signal,
  sum,
} from "windwire/model";
import { member } from "../members.ts";
import { withDynamicMadeUp } from "../made-up.ts";
import { cutTo, type RankMeasurements, rankPitch } from "../ranks.ts";
import { type AccordionParam, controlsOf } from "./controls.ts";
import { squeeze } from "./player.ts";
import pull from "./tuning/accordion.json" with { type: "json" };

const MEASURED: RankMeasurements = {
  id: "accordion",
  name: "Accordion",
  range: [41, 93],
  effort: "bellows",
  vibratoCents: 12,
  habits: { attack: 0.014, wander: 0.3, swell: 0.07 },
  levelsDb: [-30.8, -29.6, -24.5],
  ownGrowthDb: 5,
  tiltDb: 10,
  body: {
    lowest: 110,
    formants: [
      [900, 0.9, 4],
      [2600, 1.2, 1],
    ],
    dense: { from: 400, share: 0.5, spacing: 20, decay: 0.22, pattern: 23 },
  },
  pull,
};
const SMALLEST = { shortest: 14, highest: 127 };
/** A small reed fits its slot less closely for its size: the clearance is this, and this much more for each Hz. */
const CLEARANCE = { least: 0.1, perHertz: 1 / 2200 };
/** The second reed is this loud once it is this many cents sharp. The tuner leaves the pair's middle on the key. */
const MUSETTE = { level: 0.5, cents: 2, below: 0.26 };
/** In Hz: the tone chamber passes up to this at its darkest, and this many octaves more when it is open. */
const CHAMBER = { darkest: 900, octaves: 4 };

/** Three free reeds for each key, on one bellows. */
export const accordion = member(
  MEASURED,
  defineInstrument<AccordionParam, Signal>({
    id: MEASURED.id,
    deferred: true,
    name: MEASURED.name,
    range: MEASURED.range,
    family: "free reed",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: SMALLEST.shortest,
    params: controlsOf(MEASURED.habits.attack, MEASURED.vibratoCents),
    gestures: {
      breath: "bellows",
      pressure: "bellows",
      modulation: "vibrato",
      timbre: "brightness",
      attack: "attack",
      release: "release",
      vibratoDepth: "vibrato",
    },
    voice(note, params) {
      const played = perform(
        MEASURED,
        { ...note, velocity: mix(note.velocity, note.companyVelocity, params.sharedBellows) },
        { ...params, vibrato: signal(0) },
      );
      const air = squeeze(note, params, played);
      const reed = (interval: number, cents: Signal): Signal => {
        const cut = cutTo(MEASURED, rankPitch(note, interval, SMALLEST), played.dynamic);
        const frequency = cut.mul(exp2(cents.div(1200))).div(played.fingering.length);
        return freeReed({ ...air, frequency, clearance: cut.mul(CLEARANCE.perHertz).add(CLEARANCE.least) });
      };
      const flat = params.vibrato.mul(-MUSETTE.below);
      const second = reed(0, flat.add(params.vibrato)).mul(params.vibrato.div(MUSETTE.cents).min(1).mul(MUSETTE.level));
      const chamber = lowpass(exp2(params.brightness.mul(CHAMBER.octaves)).mul(CHAMBER.darkest));
      return withDynamicMadeUp(
        MEASURED,
        played,
        chamber.apply(sum([reed(0, flat), second, reed(-12, signal(0)).mul(params.bassoon)])),
      )[0];
    },
    body: (sound, { ambience }) => body(sound, { ...MEASURED.body, ambience }),
  }),
);
