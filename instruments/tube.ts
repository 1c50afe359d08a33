import {
  blowJet,
  blowLips,
  blowReed,
  boreProfile,
  type BoreSection,
  defineInstrument,
  draw,
  jet,
  keyFrequency,
  lips,
  type ParamDeclaration,
  perform,
  phrasingControl,
  type Played,
  type Player,
  type Port,
  radiation,
  reed,
  SHORTEST_NOTE,
  signal,
  type Signal,
  soundingAt,
  SPEED_OF_SOUND,
  type Value,
  vibrato,
} from "windwire/model";

const SECTIONS = [1, 2, 3, 4, 5, 6, 7, 8] as const;
/** The sections at whose far ends there is a hole. */
const HOLES = [4, 5, 6, 7] as const;
/** The key at which the bore has its stated size. */
const MIDDLE_C = 60;
/** In metres. */
const LONGEST = 12;
const MILLIMETRE = 1e-3;

/** Its player is a machine, so that only the bore and the settings move the sound. */
const PLAYER: Player = { range: [36, 72], habits: { attack: 0.01, wander: 0, swell: 0 }, growthDb: 0, span: 0.7 };
/** What its parameters leave to be chosen. */
const ROUGHNESS = { noise: 0.02, eddiesHz: 2500, attackNoise: 0 };
const REED = { ...ROUGHNESS, hertz: 2200, reedQ: 0.7, curl: [0.1, 0.1] } as const;
const JET = { ...ROUGHNESS, strengthPerPressure: 0.06, jetGain: 12, softGain: 1 };
const LIPS = { ...ROUGHNESS, lipRatio: 1, lipQ: 7, rest: 0, softness: 0.2, louderOctaves: { opening: 0, softness: 0 } };
/** The factor on the sound at middle C. */
const GAIN = 1.26;

type Geometry =
  "length" | "holeRadius" | "wall" | `radius${(typeof SECTIONS)[number]}` | `hole${(typeof HOLES)[number]}`;

function numbered<Name extends string, N extends number>(
  name: Name,
  numbers: readonly N[],
  declare: (n: N) => ParamDeclaration,
): Record<`${Name}${N}`, ParamDeclaration> {
  return Object.fromEntries(numbers.map((n) => [`${name}${n}`, declare(n)])) as Record<`${Name}${N}`, ParamDeclaration>;
}

/** `size` scales the length, and the radii by its square root, which keeps the wall's loss on each trip the same. */
function sectionsOf(params: Readonly<Record<Geometry, Value>>, size: Signal): BoreSection[] {
  const metres = (millimetres: Value): Signal => size.sqrt().mul(millimetres).mul(MILLIMETRE);
  return SECTIONS.map((n) => {
    const hole = HOLES.find((at) => at === n);
    return {
      length: size.mul(params.length).div(SECTIONS.length),
      maxLength: LONGEST / SECTIONS.length,
      radius: metres(params[`radius${n}`]),
      wall: params.wall,
      hole: hole && { radius: metres(params.holeRadius), opening: params[`hole${hole}`] },
    };
  });
}

/** Lets each exciter feel the port, and sends the wave of the chosen one. */
function blowWith(choice: Signal, port: Port, exciters: readonly ((port: Port) => unknown)[]): void {
  let chosen = signal(0);
  exciters.forEach((exciter, i) =>
    exciter({ ...port, send: (wave) => (chosen = choice.below(i - 0.5, chosen, wave)) }),
  );
  port.send(chosen);
}

/** A bare bore to explore. Nothing tunes it: middle C sounds it at the size given, and other keys scale it. */
export const tube = defineInstrument({
  id: "tube",
  deferred: true,
  name: "Tube",
  family: "bench",
  range: PLAYER.range,
  excitation: "sustained",
  shortestNote: SHORTEST_NOTE,
  shortestPeriod: 28,
  params: {
    exciter: { group: "exciter", min: 0, max: 2, default: 0, choices: ["reed", "jet", "lips"], help: "What blows it" },
    pressure: {
      group: "exciter",
      min: 0,
      max: 2,
      default: 0.55,
      help: "In the mouth, as a part of the pressure that shuts the reed",
    },
    embouchure: {
      group: "exciter",
      min: 0.05,
      max: 1,
      default: 0.35,
      help: "The gap of the reed or the lips, or the jet's aim off the edge",
    },
    jetSpeed: {
      group: "exciter",
      min: 0.5,
      max: 4,
      default: 1,
      help: "1 suits the first resonance of a plain pipe of this length",
    },
    lipFrequency: { group: "exciter", min: 30, max: 2000, default: 215, unit: "Hz", help: "The lips' own resonance" },
    breathNoise: { group: "exciter", min: 0, max: 1, default: 0.5, help: "Turbulence in the flow" },
    vibrato: {
      group: "exciter",
      min: 0,
      max: 60,
      default: 0,
      unit: "cents",
      help: "Depth of a wobble in its length; 0 is none",
    },
    length: { min: 0.1, max: 3, default: 0.32, unit: "m", help: "Length of the whole bore" },
    ...numbered("radius", SECTIONS, (n) => ({
      min: 2,
      max: 40,
      default: 7.5,
      unit: "mm",
      help: `Radius of section ${n} of 8, from the mouth`,
    })),
    ...numbered("hole", HOLES, (n) => ({
      min: 0,
      max: 1,
      default: 0,
      help: `How far open the hole after section ${n} is`,
    })),
    holeRadius: { min: 1, max: 12, default: 4, unit: "mm", help: "Radius of the holes" },
    wall: { min: 0.5, max: 4, default: 1, help: "Factor on the wall's loss: 1 is a smooth wall" },
    phrasing: phrasingControl(),
  },
  gestures: { breath: "pressure", modulation: "vibrato", timbre: "embouchure" },
  voice(note, params) {
    const size = keyFrequency(MIDDLE_C).div(note.frequency).min(signal(LONGEST).div(params.length));
    const { port, sound, tubes } = boreProfile(
      sectionsOf({ ...params, length: params.length.mul(vibrato(params.vibrato, 5.4)) }, size),
    );
    draw({ right: tubes, waves: "pressure", exciter: params.exciter });
    const { pressure, embouchure, breathNoise, phrasing } = params;
    const played = perform(PLAYER, note, { phrasing });
    const at = (hertz: Value): Played => soundingAt(played, signal(hertz).div(size));
    const steady = [pressure, pressure] as const;
    const cane = {
      ...REED,
      pressure: [1, 1] as const,
      breath: pressure,
      opening: embouchure,
      reedHz: signal(REED.hertz).div(size.min(1)),
    };
    const air = { ...JET, strength: pressure.mul(JET.strengthPerPressure), offset: 0 };
    const buzz = { ...LIPS, pressure: steady, opening: embouchure.mul(0.5) };
    const pipeHz = signal(SPEED_OF_SOUND / 2).div(params.length);
    blowWith(params.exciter, port, [
      (end) => reed(end, blowReed(at(pipeHz.div(2)), cane, { breathNoise })),
      (end) => jet(end, { ...blowJet(at(pipeHz.mul(params.jetSpeed)), air, { breathNoise }), offset: embouchure }),
      (end) => lips(end, blowLips(at(params.lipFrequency), buzz, { breathNoise }).lips),
    ]);
    return sound.mul(size.sqrt().min(3).mul(GAIN));
  },
  body: (sound) => radiation(sound, { lowest: 20, highest: 6000 }),
});

/** The bore of `tube` with these parameters, as a key scales it, for `inputImpedance`. */
export function tubeSections(
  params: Readonly<Partial<Record<keyof typeof tube.params, number>>> = {},
  key = MIDDLE_C,
): BoreSection[] {
  const defaults = Object.entries(tube.params).map(([name, spec]) => [name, spec.default]);
  const all = { ...(Object.fromEntries(defaults) as Record<Geometry, number>), ...params };
  return sectionsOf(all, signal(Math.min(2 ** ((MIDDLE_C - key) / 12), LONGEST / all.length)));
}
