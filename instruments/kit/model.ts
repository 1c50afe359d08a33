/**
 *   stick ──┬──> six modes ───────────────────┐
 *           │        └──> snares, beads ──┬───┼──> out
 *           └──> plate <── sizzle ────────┘   │
 *                  └──────────────────────────┘
 */
import {
  collisions,
  type Contact,
  decayGain,
  dot,
  follow,
  fromDecibels,
  hammer,
  lumpedModes,
  passing,
  plate,
  recur,
  resonance,
  saturate,
  signal,
  type Signal,
  type Stroke,
  sum,
  turbulence,
} from "windwire/model";
import { type Lookup, MODES } from "./measurements.ts";

export interface DrumGestures {
  /** As in `hammer`. The speed is at audio rate, and at most about 1. */
  readonly stroke: Stroke;
  readonly speed: Signal;
  readonly contact: Signal;
  /** Above 0 while a stick, a brush or the breath is at work. */
  readonly playing: Signal;
  /** How far each mode moves where the blow lands. */
  readonly shapes: readonly Signal[];
  /** How hard the wires of a brush land. */
  readonly wires: Signal;
  /** At audio rate: the amplitude at which breath or friction holds the first mode. */
  readonly drive: Signal;
  /** Factors: on all frequencies, on the lowest modes' besides, on decay times, on the rattle, and on its highest frequency. */
  readonly tuning: Signal;
  readonly stretch: Signal;
  readonly ringing: Signal;
  readonly rattling: Signal;
  readonly sharpness: Signal;
}

/** In seconds, as in `hammer`: of each mode, and of the stick. A stick that bounces off hands on twice its momentum. */
const MASS = 0.04;
const STICK = 0.02 * MASS;
/** The roughness of the hardest blow as a part of its force, and the frequency in Hz above which that falls away. */
const GRAIN = { amount: 1.45, eddies: 11000 };
/** Seconds for the wires of a brush to come to rest, and how hard they shake a plate. */
const WIRES = { decay: 0.25, force: 0.2 };
/** A drive gives a faint swing this many times what it loses. It is lopsided, and rough. */
const DRIVE = { gain: 3.5, offset: 0.4, noise: 0.5 };
/** Snares lie on the head for half of each swing, and fly for the other. Their collisions differ by this part. */
const SLAPPING = 0.45;
/** This much gets out at 6 dB an octave below the lowest frequency that a plate radiates well. */
const SKIRT = 0.5;
const NEPERS = Math.log(1000);

/** Amplitudes add as powers, and then die away. */
function agitation(kick: Signal, decay: Signal | number, floor: Signal | number = 0): Signal {
  const kept = decayGain(2, decay).held();
  return recur((power) => power.mul(kept).add(kick.square()).max(floor)).sqrt();
}

/** A jet at a whistle's edge, or a wet cloth on a cuica's stick: a force that follows the motion, as far as it can. */
function driven(velocity: Signal, drive: Signal, decay: Signal): Signal {
  const swing = velocity.mul(DRIVE.gain).div(drive.max(1e-4)).add(turbulence(DRIVE.noise).add(DRIVE.offset));
  return saturate(swing)
    .mul(drive)
    .mul(
      signal(2 * MASS * NEPERS)
        .div(decay)
        .held(),
    );
}

/** The stick on the lowest modes. Returns their sound, the first one's displacement, and the force of the blow. */
function struck(of: Lookup, gestures: DrumGestures): { sound: Signal; swing: Signal; force: Signal } {
  const { stroke, speed, shapes } = gestures;
  const pitch = gestures.tuning.mul(gestures.stretch);
  const bands = shapes.map((shape, i) => ({
    frequency: of(({ modes }) => modes && modes.pitch * modes.series.ratios[i], 1000).mul(pitch),
    decay: of(({ modes }) => modes && modes.decay / modes.series.ratios[i] ** modes.series.damping, 0.01).mul(
      gestures.ringing,
    ),
    shape,
  }));
  const { contact, velocities, displacements } = lumpedModes({ bands, mass: MASS });
  const steady = driven(velocities[0], gestures.drive, bands[0].decay);
  const touched: Contact = {
    ...contact,
    disturb: (push) => contact.disturb(passing(steady.add(push), gestures.playing)),
  };
  const blow = hammer(touched, {
    stroke,
    speed: speed.mul(MASS / (2 * STICK)),
    mass: STICK,
    softness: gestures.contact.mul((MASS / (2 * STICK)) ** 0.2),
    exponent: 1.5,
    massive: true,
  });
  const levels = Array.from({ length: MODES }, (_, i) =>
    of(({ modes }) => modes && 10 ** ((modes.level + modes.tilt * Math.log2(modes.series.ratios[i])) / 20)),
  );
  return { sound: dot(velocities, levels), swing: displacements[0], force: blow.add(steady) };
}

/** Any piece of a kit: a stick strikes a few modes and a plate, and loose things rattle against them. */
export function drumOf(of: Lookup, gestures: DrumGestures): Signal {
  const { stroke, speed, playing, tuning, ringing } = gestures;
  const { sound, swing, force } = struck(of, gestures);

  const hits = collisions(of(({ rattle }) => rattle?.rate, 5000));
  const snares = of((drum) => drum.snares).held();
  const thrown = swing.max(0).square().mul(snares);
  const loose = agitation(
    passing(stroke.trigger.mul(speed).mul(snares.complement()), playing),
    of(({ rattle }) => rattle?.decay, 0.01).mul(ringing.sqrt()),
    thrown,
  );
  const slapping = swing.below(0, SLAPPING, -SLAPPING).mul(snares).add(1);
  const rattle = hits
    .mul(
      follow(
        loose,
        of(({ rattle: parts }) => parts?.rise, 0.001),
      ),
    )
    .mul(slapping.mul(gestures.rattling));
  const shell = resonance(rattle, of(({ rattle: parts }) => parts?.lowest, 1000).mul(tuning), 1).high;
  const rattled = resonance(
    shell,
    of(({ rattle: parts }) => parts?.highest, 1000)
      .mul(tuning)
      .mul(gestures.sharpness),
    1,
  ).low;

  // The usual blow, at full speed, has the energy that gives the plate an amplitude of 1.
  const spacing = of((drum) => drum.plate?.spacing, 100);
  const evened = of(({ contact }) => contact * 1e-3)
    .div(spacing)
    .sqrt()
    .div(MASS)
    .held();
  const wires = hits.mul(agitation(stroke.trigger.mul(gestures.wires.held()), WIRES.decay)).mul(WIRES.force);
  const grain = gestures.sharpness.square().held();
  const shaking = sum([
    passing(
      force
        .mul(evened)
        .mul(turbulence(grain.mul(GRAIN.amount), grain.mul(GRAIN.eddies)).add(1))
        .add(wires),
      playing,
    ),
    rattle.mul(of(({ sizzle }) => sizzle)),
  ]);
  const [lowest, highest] = (["lowest", "highest"] as const).map((edge) =>
    of((drum) => drum.plate?.[edge], 1000).mul(tuning),
  );
  const [decay, trebleDecay] = (["decay", "trebleDecay"] as const).map((time) =>
    of((drum) => drum.plate?.[time], 0.01).mul(ringing),
  );
  const { band, high } = resonance(
    plate(shaking, { spacing, decay, trebleDecay, crossover: highest, bloom: of((drum) => drum.plate?.bloom) }),
    lowest,
    Math.SQRT1_2,
  );
  const rung = resonance(high.add(band.mul(SKIRT)), highest, Math.SQRT1_2).low;

  const heard = (part: "plate" | "rattle"): Signal => fromDecibels(of((drum) => drum[part]?.level, -200));
  return sum([sound, rung.mul(heard("plate")), rattled.mul(heard("rattle"))]);
}
