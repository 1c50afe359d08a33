import {
  body,
  defineInstrument,
  exp2,
  highpass,
  type Instrument,
  modalBore,
  playedBy,
  pow,
  seated,
  state,
  steepen,
  USUAL_DYNAMIC,
} from "windwire/model";
import { checkKeys } from "../../../base/checks.ts";
import { WindwireError } from "../../../base/error.ts";
import { perform } from "../../../model/musician/performance.ts";
import type { BoreGeometry } from "../geometry.ts";
import { checkSurroundings, type Surroundings, SURROUNDINGS } from "../air.ts";
import { type BoreOptions, checkExciter, type Exciter, playableNotes } from "../notes.ts";
import { writeBore } from "../write.ts";
import { WIND_CONTROLS, type WindParam } from "./controls.ts";
import { blow, edgeOf } from "./exciters.ts";
import { fingersFor } from "./fingers.ts";

/** How `windFrom` makes an instrument of a bore. */
export interface WindOptions extends BoreOptions {
  /** For people to read. */
  readonly name?: string;
}

/** What `windFrom` was given, as a preset holds it. */
export interface BoreRecipe extends Surroundings {
  readonly kind: "bore";
  readonly name: string;
  readonly exciter: Exciter;
  /** The lines of its file. */
  readonly geometry: readonly string[];
}

/** `growthDb` is as in `Player`. */
const KINDS = {
  reed: { family: "reed", style: "woodwind", levelsDb: [-11], growthDb: 5 },
  lips: { family: "brass", style: "brass", levelsDb: [-17], growthDb: 12 },
  jet: { family: "flute", style: "woodwind", levelsDb: [-30], growthDb: 4 },
} as const;
const HABITS = { attack: 0.01, wander: 1, swell: 0.05, pulse: 0.006 };
/** A brass wave steepens by so much for a unit of pressure, and by some octaves more over the whole dynamic range. */
const STEEPENING = { seconds: 5e-5, louderOctaves: 3 };
/** A note far below the cutoff is softer. The player makes up for all but this power of that. */
const EVENING = 0.75;
const RADIATION = { highest: 7000, dense: { from: 1800, share: 0.35, spacing: 26, decay: 0.2, pattern: 157 } };

/**
 * An instrument that plays a bore. Each key gets the fingering and the resonance that are nearest to it, and sounds at that
 * resonance, unless its `correction` is raised.
 *
 * @example
 * const synth = new WaveguideSynth(windFrom(readBore(text), { exciter: "reed" }), { correction: 1 });
 */
export function windFrom(bore: BoreGeometry, options: WindOptions = {}): Instrument<WindParam> {
  checkKeys("option", options, ["exciter", ...SURROUNDINGS, "name"]);
  const [exciter, { temperature, humidity, end }, name] = [
    checkExciter(options.exciter),
    checkSurroundings(options),
    String(options.name ?? "Bore"),
  ];
  const notes = playableNotes(bore, { exciter, temperature, humidity, end });
  if (!notes.length)
    throw new WindwireError(
      "bad-value",
      `the bore has no resonance from 16 to 3000 Hz that is strong enough for ${exciter === "lips" ? "lips" : `a ${exciter}`}`,
    );
  const keys = notes.map(({ key }) => key).toSorted((a, b) => a - b);
  const range = [keys[0], Math.max(keys[0] + 1, keys[keys.length - 1])] as const;
  const player = { ...KINDS[exciter], range, habits: HABITS };
  const fingers = fingersFor(notes, exciter);
  const instrument = defineInstrument({
    id: "bore",
    name,
    family: player.family,
    deferred: true,
    shortestPeriod: 12,
    ...playedBy(player, WIND_CONTROLS, { timbre: "embouchure" }),
    voice(note, params) {
      const played = perform(player, note, params);
      const fingered = fingers(note, params.correction, played.fingering.length);
      // The player hears how the exciter pulls the pitch, and lips it back to the resonance.
      const lipping = state();
      const { port, outgoing, pull } = modalBore({
        modes: fingered.modes,
        tail: fingered.tail,
        open: exciter === "jet",
        lipping: lipping.value,
      });
      lipping.set(pull.neg());
      const wanted = { ...fingered, brightness: params.embouchure, breathNoise: params.breathNoise };
      blow(exciter, port, played, wanted);
      const lead = edgeOf(wanted)
        .square()
        .mul(exp2(played.moving.sub(USUAL_DYNAMIC).mul(STEEPENING.louderOctaves)))
        .mul(STEEPENING.seconds);
      const leaving = highpass(fingered.cutoff).apply(exciter === "lips" ? steepen(outgoing, lead) : outgoing);
      return seated(played, leaving.mul(pow(fingered.cutoff.div(fingered.frequency), EVENING)));
    },
    body: ([sound, side], { ambience }) => body(sound, { ...RADIATION, side, ambience }),
  });
  const recipe: BoreRecipe = {
    kind: "bore",
    name,
    exciter,
    temperature,
    ...(humidity && { humidity }),
    ...(end === "flanged" && { end }),
    geometry: writeBore(bore).trimEnd().split("\n"),
  };
  return { ...instrument, recipe };
}
