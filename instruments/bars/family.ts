import { body, cycle, defineInstrument, type Instrument, type Note, SHORTEST_NOTE, type Signal } from "windwire/model";
import { member } from "../members.ts";
import { levelAt, placeAt } from "../scaling.ts";
import { type BarParam, type BarSignals, controlsOf, type ExtraParam } from "./controls.ts";
import type { BarMeasurements } from "./measurements.ts";
import { struckBar } from "./model.ts";
import { strikeBar } from "./player.ts";
import { fadingOf } from "../fading.ts";
import fading from "./fading.json" with { type: "json" };

/** The parameters that an instrument with these measurements has. */
type ParamOf<Measured> =
  | BarParam
  | (Measured extends { surroundings: true } ? Extract<ExtraParam, "ambience"> : never)
  | (Measured extends { tube: number } ? Extract<ExtraParam, "resonators"> : never)
  | (Measured extends { motorHz: number } ? Extract<ExtraParam, "motor" | "motorRate"> : never)
  | (Measured extends { friction: object } ? Extract<ExtraParam, "articulation"> : never)
  | (Measured extends { swing: object } ? Extract<ExtraParam, "pickupOffset" | "pickupDistance"> : never);

type ChoicesOf<Measured> = {
  articulation: "normal" | (Measured extends { friction: { name: infer Way extends string } } ? Way : never);
};

/** The knock, and then the middle and the side of the bars, and of any tubes. */
function voiceOf(measured: BarMeasurements, note: Note, params: BarSignals): Signal[] {
  const { bar, tube, knock } = struckBar(measured, note, strikeBar(measured, note, params));
  const level = levelAt(note.struckKey, measured).held();
  const place = placeAt(note.struckKey, measured, measured.width).held();
  const placed = (tube ? [bar, tube] : [bar])
    .map((sound) => sound.mul(level))
    .flatMap((sound) => [sound, sound.mul(place)]);
  return [knock.mul(level), ...placed];
}

/** One shaft turns the discs of all tubes, so they open and shut together. */
function bodyOf(
  measured: BarMeasurements,
  [knock, ...sounds]: readonly Signal[],
  { resonators, motor, motorRate, ambience }: BarSignals,
): Signal[] {
  const open = motor && motorRate ? cycle(motorRate, 0.25).sub(1).mul(motor.mul(0.5)).add(1) : 1;
  const [middle, side] = [0, 1].map((i) =>
    resonators ? sounds[i].add(sounds[i + 2].mul(resonators.mul(open))) : sounds[i],
  );
  return body(middle, { ...measured.body, side, knock, ambience });
}

/** Something that rings in a few modes, under a mallet, a thumb or a bow. */
export function bars<Measured extends BarMeasurements>(
  measured: Measured,
): Instrument<ParamOf<Measured>, ChoicesOf<Measured>> {
  const { id, name, family, range } = measured;
  const instrument = defineInstrument<BarParam, Signal[]>({
    id,
    deferred: true,
    name,
    family,
    range,
    excitation: "struck",
    fadingDb: fadingOf(fading, id),
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: 5,
    params: controlsOf(measured),
    gestures: {
      timbre: "hardness",
      decay: "decay",
      release: "release",
      ...(measured.motorHz && { modulation: "motor" as BarParam, vibratoRate: "motorRate" as BarParam }),
    },
    voice: (note, params) => voiceOf(measured, note, params),
    body: (channels, params) => bodyOf(measured, channels, params),
  }) as Instrument<ParamOf<Measured>, ChoicesOf<Measured>>;
  return member(measured, instrument);
}
