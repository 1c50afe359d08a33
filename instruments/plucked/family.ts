import {
  body,
  defineInstrument,
  follow,
  type Instrument,
  type Keyboard,
  keyFrequency,
  type Note,
  resonance,
  SHORTEST_NOTE,
  signal,
  type Signal,
  sympatheticStrings,
} from "windwire/model";
import { member } from "../members.ts";
import { placeAt } from "../scaling.ts";
import {
  controlsOf,
  type ExtraParam,
  type PluckedChoices,
  type PluckedParam,
  type PluckedSignals,
} from "./controls.ts";
import type { PluckedMeasurements } from "./measurements.ts";
import { pluckedString } from "./model.ts";
import { neighboursOf } from "./neighbours.ts";
import { pluck } from "./player.ts";
import { stringOf } from "./string.ts";
import { fadingOf } from "../fading.ts";
import fading from "./fading.json" with { type: "json" };

/** The parameters that an instrument with these measurements has. */
type ParamOf<Measured> =
  | PluckedParam
  | (Measured extends { pickup: number } ? Extract<ExtraParam, "pickupPosition"> : never)
  | (Measured extends { sympathetic: object } ? Extract<ExtraParam, "sympathy"> : never)
  | (Measured extends { roll: object } ? Extract<ExtraParam, "buzz"> : never)
  | (Measured extends { openStrings: object } ? Extract<ExtraParam, "articulation" | "glide" | "frets"> : never)
  | (Measured extends { slapsFrom: number } ? Extract<ExtraParam, "slap"> : never);

/** Seconds in which a hand comes to rest on the open strings, or leaves them. */
const RESTING = 0.03;

/** The string's two forces, and where on the instrument it lies, if that is heard. */
function voiceOf(measured: PluckedMeasurements, note: Note, params: PluckedSignals): Signal[] {
  const { neighbours, width, taper } = measured;
  const [pulling, knock] = pluckedString(
    measured,
    note,
    stringOf(measured, note, params),
    pluck(measured, note, params),
  );
  const own = taper ? resonance(pulling, keyFrequency(note.struckKey).mul(taper), 1).high : pulling;
  const force = neighbours ? own.add(neighboursOf(own, note, signal(params.sympathy ?? 1).mul(neighbours))) : own;
  return width ? [force, knock, force.mul(placeAt(note.struckKey, measured, width).held())] : [force, knock];
}

function bodyOf(
  measured: PluckedMeasurements,
  [force, knock, side]: readonly Signal[],
  params: PluckedSignals,
  { held }: Keyboard,
): Signal[] {
  const { sympathetic, width } = measured;
  const options = { ...measured.body, knock, side, resonance: params.bodyResonance };
  if (!sympathetic) return body(force, options);
  const [left, right] = sympatheticStrings(force, {
    frequencies: sympathetic.keys.map(keyFrequency),
    decay: sympathetic.decay,
    trebleDecay: sympathetic.decay / 5,
    coupling: signal(params.sympathy ?? 1).mul(params.palmMute.complement().mul(sympathetic.coupling)),
    free: width ? 1 : follow(held.held(), RESTING),
  });
  // They come back inverted, and are turned over again so that they do not cancel the note that drives them.
  return body(force.sub(left.add(right).mul(0.5)), { ...options, side: right.sub(left).add(options.side ?? 0) });
}

/** A plucked string in two planes, on a bridge that drives a body or over a pickup. */
export function plucked<Measured extends PluckedMeasurements>(
  measured: Measured,
): Instrument<ParamOf<Measured>, PluckedChoices> {
  const { id, name, range, openStrings } = measured;
  const instrument = defineInstrument<PluckedParam, Signal[]>({
    id,
    deferred: true,
    name,
    range,
    family: "plucked",
    excitation: "struck",
    fadingDb: fadingOf(fading, id),
    shortestNote: SHORTEST_NOTE,
    legato: !!openStrings,
    fingerboard: openStrings && { open: openStrings, frets: range[1] - Math.max(...openStrings) },
    shortestPeriod: 6,
    params: controlsOf(measured),
    gestures: {
      timbre: "hardness",
      modulation: "palmMute",
      decay: "decay",
      release: "release",
      resonance: "bodyResonance",
      ...(openStrings && { portamento: "glide" as PluckedParam }),
    },
    voice: (note, params) => voiceOf(measured, note, params),
    body: (channels, params, keyboard) => bodyOf(measured, channels, params, keyboard),
  }) as Instrument<ParamOf<Measured>, PluckedChoices>;
  return member(measured, instrument);
}
