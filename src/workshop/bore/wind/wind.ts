import { type BlownMeasurements, breathe } from "../../../model/musician/breath.ts";
import { gesturesOf } from "../../../../instruments/sustained/controls.ts";
import { seated } from "../../../../instruments/louder.ts";
import { perform, tonguing } from "../../../model/musician/performance.ts";
import { BRASS, WOODWIND } from "../../../model/musician/styles.ts";
import { checkKeys } from "../../../base/checks.ts";
import { WindwireError } from "../../../base/error.ts";
import { body, defineInstrument, highpass, type Instrument, modalBore, pow, state } from "windwire/model";
import type { BoreGeometry } from "../geometry.ts";
import { checkTemperature } from "../impedance.ts";
import { type BoreOptions, checkExciter, type Exciter, playableNotes } from "../notes.ts";
import { writeBore } from "../write.ts";
import { SHORTEST_NOTE } from "../../../../instruments/shortest.ts";
import { USUAL_ATTACK, windControls, type WindParam } from "./controls.ts";
import { BLOWERS } from "./exciters.ts";
import { fingersFor } from "./fingers.ts";

/** How `windFrom` makes an instrument of a bore. */
export interface WindOptions extends BoreOptions {
  /** For people to read. */
  readonly name?: string;
}

/** What `windFrom` was given, as a preset holds it. */
export interface BoreRecipe {
  readonly kind: "bore";
  readonly name: string;
  readonly exciter: Exciter;
  readonly temperature: number;
  /** The lines of its file. */
  readonly geometry: readonly string[];
}

/** For each exciter: its family, its level in dB, and the dB by which its oscillation grows with the dynamic. */
const KINDS = {
  reed: { family: "reed", level: -11, growth: 5 },
  lips: { family: "brass", level: -17, growth: 12 },
  jet: { family: "flute", level: -18, growth: 4 },
};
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
  checkKeys("option", options, ["exciter", "temperature", "name"]);
  const [exciter, temperature, name] = [
    checkExciter(options.exciter),
    checkTemperature(options.temperature),
    String(options.name ?? "Bore"),
  ];
  const notes = playableNotes(bore, { exciter, temperature });
  if (!notes.length)
    throw new WindwireError(
      "bad-value",
      `the bore has no resonance from 16 to 3000 Hz that is strong enough for ${exciter === "lips" ? "lips" : `a ${exciter}`}`,
    );
  const keys = notes.map(({ key }) => key).toSorted((a, b) => a - b);
  const range = [keys[0], Math.max(keys[0] + 1, keys[keys.length - 1])] as const;
  const { family, level, growth } = KINDS[exciter];
  const habits = { attack: USUAL_ATTACK, wander: 1, swell: 0.05, pulse: 0.006 };
  const measured: BlownMeasurements = {
    id: "bore",
    name,
    range,
    vibratoCents: 0,
    habits,
    levelsDb: [level, level, level],
    growthDb: growth,
    body: RADIATION,
  };
  const fingers = fingersFor(notes, exciter);
  const instrument = defineInstrument({
    id: measured.id,
    deferred: true,
    name,
    family,
    range,
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: 12,
    params: windControls(),
    gestures: gesturesOf("breath", "embouchure"),
    voice(note, params) {
      const played = perform(
        measured,
        note,
        params,
        params.breath,
        tonguing(note, params, exciter === "lips" ? BRASS : WOODWIND),
      );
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
      const air = breathe(measured, note, played, params.phrasing);
      const leaving = highpass(fingered.cutoff).apply(
        BLOWERS[exciter]({ port, outgoing, note, params, played, air, fingered }),
      );
      return seated(measured, played, leaving.mul(pow(fingered.cutoff.div(fingered.frequency), EVENING)));
    },
    body: ([sound, side]) => body(sound, { ...RADIATION, side }),
  });
  const recipe: BoreRecipe = {
    kind: "bore",
    name,
    exciter,
    temperature,
    geometry: writeBore(bore).trimEnd().split("\n"),
  };
  return { ...instrument, recipe };
}
