import { type Signal, table } from "windwire/model";

/** How many modes each drum has besides its plate. */
export const MODES = 6;

/** The frequencies of some kind of thing's lowest modes over its first, and the power of that ratio by which they die sooner. */
export interface Series {
  readonly ratios: readonly number[];
  readonly damping: number;
}

/** Times are in seconds, decays to fall by 60 dB, frequencies in Hz and levels in dB. */
export interface Drum<Name extends string = string> {
  readonly key: number;
  readonly name: Name;
  /** From -1 on the listener's left to 1. */
  readonly pan: number;
  /** In ms: how long the stick, hand or beater touches it in the hardest blow. */
  readonly contact: number;
  /** True if it is always played with a brush. */
  readonly brushed?: boolean;
  /** True if it is played with whatever `stick` says. */
  readonly sticks?: boolean;
  /** Its lowest modes. Each octave up is `tilt` dB louder. The hardest blow starts them `glide` cents sharp. */
  readonly modes?: {
    readonly series: Series;
    readonly pitch: number;
    readonly decay: number;
    readonly level: number;
    readonly tilt: number;
    readonly glide?: number;
  };
  /** The many above, as in `plate`. They radiate from `lowest` to `highest`. */
  readonly plate?: {
    readonly spacing: number;
    readonly decay: number;
    readonly trebleDecay: number;
    readonly lowest: number;
    readonly highest: number;
    readonly level: number;
    readonly bloom?: number;
  };
  /** Loose things, which take `rise` to get going and then collide `rate` times a second. They are heard through a shell that passes `lowest` to `highest`. */
  readonly rattle?: {
    readonly rate: number;
    readonly rise: number;
    readonly decay: number;
    readonly lowest: number;
    readonly highest: number;
    readonly level: number;
  };
  /** How hard they shake the plate, beside the blow, as a factor. */
  readonly sizzle?: number;
  /** True for the pair of cymbals that the foot closes. */
  readonly pedalled?: boolean;
  /** True if they are snares, which the head throws. Otherwise the stroke shakes them. */
  readonly snares?: boolean;
  /**
   * Further blows, of several hands or over ridges: so many a second, for so long, and each this factor on the last.
   * The `first` may be only a part of the stroke, and those that are `held` go on while the key is down.
   */
  readonly ratchet?: {
    readonly rate: number;
    readonly length: number;
    readonly each: number;
    readonly first?: number;
    readonly held?: boolean;
  };
  /** Breath or friction feeds the first mode for so long, in place of a blow. A pea shakes its pitch by `warble` cents. */
  readonly driven?: { readonly length: number; readonly warble: number };
}

/** Reads any measurement of the drum at `place` in a list. Where it has none, the value is `otherwise`. */
export type Lookup = (read: (drum: Drum) => number | boolean | undefined, otherwise?: number) => Signal;

export function lookupIn(drums: readonly Drum[], place: Signal): Lookup {
  return (read, otherwise = 0) =>
    table(
      drums.map((drum) => Number(read(drum) ?? otherwise)),
      place,
    );
}

/** Keeps the drums' names in their type, so that an editor can offer them. */
export function named<Name extends string>(drums: readonly Drum<Name>[]): readonly Drum<Name>[] {
  return drums;
}
