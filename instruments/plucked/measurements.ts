import type { BodyOptions, Drain } from "windwire/model";
import type { Scaled } from "../scaling.ts";

export interface PluckedMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The keys of the open strings, rising, if it has frets. */
  readonly openStrings?: readonly number[];
  /** The velocity above which a string slaps the frets, if it can. */
  readonly slapsFrom?: number;
  /** From the bridge, as a part of the open string. */
  readonly pluckPosition: Scaled;
  /** The time constant of the string's slide off the plectrum, in µs, at a middle velocity and hardness. */
  readonly slipMicroseconds: Scaled;
  /** In dB from the softest key press to the hardest. The default is 34. */
  readonly dynamicRangeDb?: number;
  /** Seconds to fall by 60 dB on a rigid bridge: the first partial, and partials far above `crossover` Hz. */
  readonly decaySeconds: Scaled;
  readonly trebleDecaySeconds: Scaled;
  readonly crossoverHz: Scaled;
  /** The same once the note is let go. */
  readonly releaseSeconds: number;
  /** The inharmonicity B. */
  readonly stiffness: Scaled;
  /** The allpasses that make it. Long, stiff strings need more than the default of 2. */
  readonly dispersionSections?: number;
  /** The partial that they put exactly in its place. The default is 10. */
  readonly dispersionPartial?: number;
  /** Over the string's impedance. */
  readonly bridgeImpedance: Scaled;
  /** The seconds after which the body echoes the bridge's motion, as in `Ripple`. */
  readonly echoSeconds: readonly number[];
  /** Degrees between the pluck and the way the bridge gives most. */
  readonly pluckDegrees: number;
  /** How well the upper partials of the plane in which the bridge hardly gives are heard, by way of the body's resonances. */
  readonly sideways: number;
  /** Cents between the two planes, which end at slightly different places on the bridge. */
  readonly planeCents: number;
  /** The cents by which the hardest pluck starts sharp. */
  readonly twangCents: Scaled;
  /** How much of the pluck's force knocks the body directly. */
  readonly knock: Scaled;
  /** As parts of the pluck's force: the tip's scrape, and the blow of the finger or jack that ends the note. */
  readonly scrape: number;
  readonly thud: number;
  /** The part of that force with which a jack's quill brushes the string as it falls back. */
  readonly brush?: number;
  /** The strings that ring in sympathy, as in `sympatheticStrings`. Where there are frets, a resting hand stills them. */
  readonly sympathetic?: { readonly keys: readonly number[]; readonly decay: number; readonly coupling: number };
  /** Where each key has its own free string: how loud those a tone either side ring, beside the one that is plucked. */
  readonly neighbours?: number;
  /** Where the soundboard narrows towards the short strings: the part of a string's frequency below which it hardly moves there. */
  readonly taper?: number;
  /** How far the ends of the range lie to the left and right, from 0 to 1. */
  readonly width?: number;
  /** Cents between the two strings of a course, if they are paired. */
  readonly courseCents?: number;
  /** The part of its length by which a middle string rolls along a flat bridge, if it has one. */
  readonly roll?: Scaled;
  /** A magnetic pickup's distance from the bridge, as a part of the open string, if that is what is heard. */
  readonly pickup?: number;
  /** The pickup's width, as a part of the string. A wide one has no sharp nodes. */
  readonly pickupWidth?: number;
  /** Resonances of the body that are known one by one, as in `drainFilter`. */
  readonly drains?: readonly Drain[];
  /** The same for a thin head, which gives only where the string pushes into it. */
  readonly head?: Drain;
  readonly body: BodyOptions;
  /** In dB at the lowest, middle and highest keys. */
  readonly levelsDb: readonly [number, number, number];
  /** In dB for each key, from `npm run tune`. By default all keys are played alike. */
  readonly evennessDb?: readonly number[];
}
