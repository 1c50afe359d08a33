/** A string as its maker knows it, turned into what a waveguide needs. */
import { checkKeys, checkNumber, findName } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { hertzToKey, keyToHertz } from "../base/pitch.ts";

/**
 * What strings are made of: the density in kg/m³, Young's modulus in GPa, and the stress in MPa at which a thin one breaks. These are
 * usual values for drawn wire and line. Nylon's density is for the diameter on its packet, which it loses a twentieth of when tuned.
 */
export const stringMaterials = {
  steel: { density: 7810, modulus: 200, strength: 2700 },
  iron: { density: 7770, modulus: 195, strength: 1000 },
  /** Steel that is plated with it, as most windings are. */
  nickel: { density: 7900, modulus: 200, strength: 1000 },
  bronze: { density: 8800, modulus: 110, strength: 900 },
  brass: { density: 8530, modulus: 105, strength: 850 },
  copper: { density: 8940, modulus: 120, strength: 380 },
  silver: { density: 10490, modulus: 80, strength: 300 },
  aluminium: { density: 2700, modulus: 69, strength: 300 },
  nylon: { density: 1020, modulus: 5, strength: 400 },
  fluorocarbon: { density: 1790, modulus: 3, strength: 550 },
  gut: { density: 1300, modulus: 5.5, strength: 350 },
} as const;
/** The name of one of `stringMaterials`. */
export type StringMaterial = keyof typeof stringMaterials;

/** A string as it is sold and fitted. Lengths are in metres. */
export interface StringOptions {
  /** The part that sounds. */
  readonly length: number;
  /** Over any winding. */
  readonly diameter: number;
  /** Of the whole string, or of a wound one's core. */
  readonly material: StringMaterial;
  /** The MIDI key that it is tuned to. Give this or `tension`. */
  readonly key?: number;
  /** In N. */
  readonly tension?: number;
  /** For a wound string: the diameter of its core. */
  readonly core?: number;
  /** For a wound string: what its round wire is made of. */
  readonly winding?: StringMaterial;
}

/** What follows from a string's making and tuning. */
export interface MadeString {
  /** In N. */
  readonly tension: number;
  /** In kg/m. */
  readonly massPerLength: number;
  /** √(tension × mass per length), in kg/s. */
  readonly impedance: number;
  /** The inharmonicity B, which stretches partial k by √(1 + B k²), as in `dispersion` and in a patch's guide. */
  readonly stiffness: number;
  /** In Hz, and as a key that need not be whole. Stiffness is left out, as makers leave it. */
  readonly frequency: number;
  /** The same pitch. */
  readonly key: number;
  /** In N: about the tension at which it breaks. */
  readonly breakingTension: number;
}

/** Round wire fills this part of the layer that it is wound in. */
const PACKING = Math.PI / 4;

const areaOf = (diameter: number): number => (Math.PI * diameter ** 2) / 4;

function materialOf(what: string, name: unknown): (typeof stringMaterials)[StringMaterial] {
  return stringMaterials[findName(what, name, Object.keys(stringMaterials) as StringMaterial[])];
}

/**
 * Works out a string's tension, impedance and stiffness. A winding adds mass, and only the core bears the tension and resists bending.
 *
 * @example
 * stringFrom({ length: 0.648, diameter: 0.000254, material: "steel", key: 64 }).tension; // 72 N
 * stringFrom({ length: 0.648, diameter: 0.00117, core: 0.00041, material: "steel", winding: "nickel", key: 40 });
 */
export function stringFrom(options: StringOptions): MadeString {
  checkKeys("option", options, ["length", "diameter", "material", "key", "tension", "core", "winding"]);
  const { key, core, winding } = options;
  const length = checkNumber("length", options.length, 0.01, 10, "m");
  const diameter = checkNumber("diameter", options.diameter, 0.00002, 0.02, "m");
  const { density, modulus, strength } = materialOf("material", options.material);
  if ((key === undefined) === (options.tension === undefined))
    throw new WindwireError("bad-value", "give a string a key or a tension in N, and not both");
  if ((core === undefined) !== (winding === undefined))
    throw new WindwireError("bad-value", "a wound string needs both a core, in m, and the material of its winding");
  const bearing = core === undefined ? diameter : checkNumber("core", core, 0.00002, diameter, "m");
  const wound =
    winding === undefined ? 0 : materialOf("winding", winding).density * PACKING * (areaOf(diameter) - areaOf(bearing));
  const massPerLength = density * areaOf(bearing) + wound;
  const tension =
    key === undefined
      ? checkNumber("tension", options.tension, 0.1, 10000, "N")
      : massPerLength * (2 * length * keyToHertz(checkNumber("key", key, 0, 127))) ** 2;
  const frequency = Math.sqrt(tension / massPerLength) / (2 * length);
  return {
    tension,
    massPerLength,
    impedance: Math.sqrt(tension * massPerLength),
    stiffness: (Math.PI ** 3 * 1e9 * modulus * bearing ** 4) / (64 * tension * length ** 2),
    frequency,
    key: key ?? hertzToKey(frequency),
    breakingTension: 1e6 * strength * areaOf(bearing),
  };
}
