import { body, type BodyOptions, defineInstrument, type Instrument, type Signal, table } from "windwire/model";
import { KIT_CONTROLS, type KitParam, type STICKS } from "./controls.ts";
import { type Drum, lookupIn } from "./measurements.ts";
import { drumOf } from "./model.ts";
import { hit } from "./player.ts";

export interface KitMeasurements<Name extends string> {
  readonly id: string;
  readonly name: string;
  readonly drums: readonly Drum<Name>[];
  /** Keys that have no drum of their own, each with the key of the one that it plays. Any other plays the nearest. */
  readonly standIns: Readonly<Record<number, number>>;
  /** Groups of keys that cannot sound together. */
  readonly chokes: readonly (readonly number[])[];
  /** The heads and shells that ring with whatever is struck beside them. */
  readonly shells: BodyOptions;
}

type KitChoices = { stick: (typeof STICKS)[number] };

/** An instrument with another drum on each key. */
export function kitOf<Name extends string>({
  id,
  name,
  drums,
  standIns,
  chokes,
  shells,
}: KitMeasurements<Name>): Instrument<KitParam, KitChoices, Name> {
  const keys = drums.map(({ key }) => key);
  const places = Array.from({ length: 128 }, (_, key) => {
    const distances = keys.map((each) => Math.abs(each - (standIns[key] ?? key)));
    return distances.indexOf(Math.min(...distances));
  });
  return defineInstrument<KitParam, Signal[], KitChoices>({
    id,
    deferred: true,
    name,
    family: "drums",
    range: [Math.min(...keys), Math.max(...keys)],
    excitation: "struck",
    shortestPeriod: 2,
    kit: {
      names: Object.fromEntries(drums.map((drum) => [drum.name, drum.key]).toSorted(([, a], [, b]) => +a - +b)),
      chokes,
    },
    params: KIT_CONTROLS,
    gestures: { timbre: "hardness", foot: "hiHat", pressure: "choke" },
    voice(note, params) {
      const of = lookupIn(drums, table(places, params.drum.below(0.5, note.struckKey, params.drum)));
      const sound = drumOf(of, hit(of, note, params));
      const pan = of((drum) => drum.pan).mul(params.width);
      return [pan.complement(), pan.add(1)].map((share) => sound.mul(share.sqrt()));
    },
    body: ([left, right]) => body(left.add(right).mul(0.5), { ...shells, side: right.sub(left).mul(0.5) }),
  });
}
