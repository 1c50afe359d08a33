import {
  bow,
  bridge,
  type Contact,
  damper,
  defineInstrument,
  dispersion,
  draw,
  drawBow,
  type Filter,
  hammer,
  junction,
  lossFilter,
  mass,
  perform,
  type Player,
  plectrum,
  pointBetween,
  radiation,
  rigidEnd,
  sampleRate,
  series,
  SHORTEST_NOTE,
  signal,
  type Signal,
  soundingAt,
  strike,
  waveguide,
} from "windwire/model";
import { fadingOf } from "./fading.ts";
import fading from "./fading.json" with { type: "json" };

/** A plain steel string of 0.4 mm: in N, g/m and N·mm². */
const TENSION = 70;
const MASS_PER_LENGTH = 1;
const BENDING = 250;
const GRAM = 1e-3;
const WAVE_SPEED = Math.sqrt(TENSION / (MASS_PER_LENGTH * GRAM));
/** Beyond this inharmonicity it would be a bar, not a string. */
const STIFFEST = 0.02;
/** At full velocity and a middle hardness. */
const SLIP_SECONDS = 2.5e-5;
const HAMMER_PERIODS = { mass: 0.05, softness: 0.075 };
/** The bow keeps the speed that suits its usual place, wherever it is put: 0.12 m/s at full velocity. */
const BOW = { bowPosition: 0.12, noise: 0.05, attackNoise: 0, hair: { gentlest: 1, nearerOctaves: 0 } };
const PLAYER: Player = { style: "bowed", range: [36, 84] };

/** Lets each exciter feel the contact, and applies the disturbance of the chosen one. */
function playWith(choice: Signal, contact: Contact, exciters: readonly ((contact: Contact) => unknown)[]): void {
  let chosen = signal(0);
  exciters.forEach((exciter, i) =>
    exciter({
      ...contact,
      disturb(disturbance) {
        chosen = choice.below(i - 0.5, chosen, disturbance);
        return contact.incoming.add(disturbance);
      },
    }),
  );
  contact.disturb(chosen);
}

/**
 * One bare string to explore, heard by the force on its bridge. Each key stops it at the length that is in tune at
 * the default settings, so tension, mass, a step or a bead move the pitch as they would.
 */
export const string = defineInstrument({
  id: "string",
  deferred: true,
  name: "String",
  family: "bench",
  range: PLAYER.range,
  excitation: "struck",
  fadingDb: fadingOf(fading, "string"),
  shortestNote: SHORTEST_NOTE,
  shortestPeriod: 20,
  params: {
    exciter: {
      group: "exciter",
      min: 0,
      max: 2,
      default: 0,
      choices: ["pluck", "hammer", "bow"],
      help: "What plays it",
    },
    position: {
      group: "exciter",
      min: 0.02,
      max: 0.5,
      default: 0.12,
      help: "Distance of the exciter from the bridge, as a part of the string",
    },
    hardness: { group: "exciter", min: 0, max: 1, default: 0.5, help: "From a soft plectrum or hammer to a hard one" },
    bowForce: {
      group: "exciter",
      min: 0,
      max: 2,
      default: 0.25,
      unit: "N",
      help: "The most that the rosin holds, at a bow speed of 0.12 m/s",
    },
    tension: { min: 10, max: 400, default: TENSION, unit: "N", help: "Four times the tension is an octave higher" },
    massPerLength: {
      min: 0.2,
      max: 16,
      default: MASS_PER_LENGTH,
      unit: "g/m",
      help: "A string four times as heavy is an octave lower, and has twice the impedance",
    },
    stiffness: {
      min: 0,
      max: 10000,
      default: BENDING,
      unit: "N·mm²",
      help: "Resistance to bending, which stretches the partials",
    },
    decay: {
      min: 0.1,
      max: 30,
      default: 5,
      unit: "s",
      help: "Time for the first partial to fall 60 dB, on a rigid bridge",
    },
    trebleDecay: { min: 0.005, max: 30, default: 0.15, unit: "s", help: "Time for the highest partials to fall 60 dB" },
    impedanceStep: {
      min: 0.25,
      max: 4,
      default: 1,
      help: "Factor on the impedance beyond the step, where the string is thicker or thinner",
    },
    stepPosition: {
      min: 0.55,
      max: 0.9,
      default: 0.6,
      help: "Distance of the step and the bead from the bridge, as a part of the string",
    },
    beadMass: { min: 0, max: 5, default: 0, unit: "g", help: "Mass of a bead at the step" },
    bridgeImpedance: {
      group: "body",
      min: 0.05,
      max: 2000,
      default: 200,
      unit: "kg/s",
      help: "The string's own is √(tension × mass per length): 0.26 at the defaults",
    },
  },
  gestures: { timbre: "hardness", breath: "bowForce" },
  voice(note, params) {
    const { position, stepPosition, impedanceStep, tension } = params;
    const density = params.massPerLength.mul(GRAM);
    const impedance = tension.mul(density).sqrt();
    const length = signal(WAVE_SPEED / 2).div(note.frequency);
    const uniformTrip = length.mul(2 * sampleRate()).div(tension.div(density).sqrt());
    // At one tension, waves are slower in proportion to the impedance.
    const farTrip = uniformTrip.mul(stepPosition.complement()).mul(impedanceStep);
    const trip = uniformTrip.mul(stepPosition).add(farTrip);
    const frequency = signal(sampleRate()).div(trip);
    const stiffness = params.stiffness
      .mul(1e-6 * Math.PI ** 2)
      .div(tension.mul(length.square()))
      .min(STIFFEST);
    // Each side of the step has its own losses, since a heavy bead can trap a wave on either.
    const lossesOver = (part: Signal): Filter =>
      series(
        lossFilter({
          trip: part,
          decay: params.decay,
          at: frequency,
          trebleDecay: params.trebleDecay.min(params.decay),
          crossover: frequency.mul(2).max(6000),
        }),
        damper({ lifted: note.gate, trip: part, decay: 0.25 }),
      );
    const nearLosses = lossesOver(uniformTrip.mul(stepPosition));
    const losses = series(
      lossesOver(farTrip),
      dispersion({ frequency, stiffness, sections: 4, room: farTrip.sub(2).mul(0.8) }),
    );
    const nearTrip = uniformTrip.mul(position).max(1.5);
    const near = waveguide({ roundTrip: nearTrip, impedance, tunedTo: frequency });
    const middle = waveguide({
      roundTrip: uniformTrip.mul(stepPosition).sub(nearTrip).sub(nearLosses.phaseDelay(frequency)),
      impedance,
      tunedTo: frequency,
    });
    const far = waveguide({
      roundTrip: farTrip.sub(losses.phaseDelay(frequency)),
      impedance: impedance.mul(impedanceStep),
      tunedTo: frequency,
    });
    junction(
      [
        { ...middle.right, incoming: nearLosses.apply(middle.right.incoming) },
        far.left,
        mass(params.beadMass.mul(GRAM)),
      ],
      { waves: "velocity" },
    );
    rigidEnd(far.right, losses);
    draw({ left: [near], right: [middle, far], waves: "velocity", exciter: params.exciter });

    const { strength, contact } = strike(note, {}, params);
    // Here the breath moves the bow's force alone.
    const played = soundingAt(perform(PLAYER, { ...note, blown: signal(0) }, {}), frequency);
    const weight = params.bowForce.mul(0.5);
    playWith(params.exciter, pointBetween(middle.left, near.left), [
      (point) => plectrum(point, { stroke: note, force: strength.mul(0.5), slip: contact.mul(SLIP_SECONDS) }),
      (point) =>
        hammer(point, {
          stroke: note,
          speed: strength.mul(1.5),
          mass: signal(HAMMER_PERIODS.mass).div(frequency),
          softness: contact.mul(HAMMER_PERIODS.softness).div(frequency),
        }),
      (point) =>
        bow(point, drawBow({ ...played, amplitude: strength }, { ...BOW, bowForce: [weight, weight] }).contact),
    ]);
    return bridge([near.right], { impedance: params.bridgeImpedance });
  },
  body: (force) => radiation(force, { lowest: 25 }),
});
