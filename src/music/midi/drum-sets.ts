/** Where the GS, GM2 and XG sets differ from General MIDI 2's standard one: each of their keys, with the key of the kit that plays it. */
type Keys = Readonly<Record<number, number>>;

const run = (first: number, keys: readonly number[]): Keys =>
  Object.fromEntries(keys.map((key, i) => [first + i, key]));

/** The programs at which the sets with keys of their own begin. */
export const DrumSet = { electronic: 24, brush: 40, orchestra: 48, effects: 56 } as const;

/** Each set lasts until the next multiple of eight, but for the electronic one. */
const SETS: readonly (readonly [first: number, last: number, keys: Keys])[] = [
  [DrumSet.electronic, DrumSet.electronic, { 52: 95 }],
  [DrumSet.brush, 47, run(38, [92, 93, 94])],
  [DrumSet.orchestra, 55, { ...run(27, [42, 44, 46, 51]), 39: 85, 40: 38, 59: 49 }],
  // Voices, animals and machines get the drum that is nearest in kind.
  [
    DrumSet.effects,
    63,
    {
      ...run(39, [27, 28, 29, 30, 31, 32, 33, 34, 73, 29, 30, 28, 32, 79, 72, 36, 35, 77, 76, 88, 74, 86, 29, 84]),
      ...run(63, [58, 78, 97, 52, 72, 91, 96, 91, 97, 40, 91, 27, 87, 79, 77, 71, 94, 87, 97, 96, 94, 27]),
    },
  ],
];

const ROLAND: Keys = { 25: 91, 26: 89 };
const YAMAHA: Keys = run(13, [86, 87, 27, 28, 29, 30, 89, 32, 33, 34, 32, 75, 92, 94, 93, 94, 91, 85, 38, 31, 35, 90]);
/** XG's brush set has its strokes on the snares' keys. */
const YAMAHA_BRUSH: Keys = { 31: 93, 38: 93, 40: 92 };

/** The key of the kit that a key of a set plays. */
export function kitKeyOf(key: number, program: number, standard: string): number {
  if (standard === "yamaha") return (program >> 3 === DrumSet.brush >> 3 && YAMAHA_BRUSH[key]) || (YAMAHA[key] ?? key);
  for (let i = 0; i < SETS.length; i++) {
    if (program >= SETS[i][0] && program <= SETS[i][1] && SETS[i][2][key]) return SETS[i][2][key];
  }
  return (standard === "roland" && ROLAND[key]) || key;
}
