import {
  damper,
  defineInstrument,
  dot,
  exp2,
  hammer,
  lossFilter,
  mesh,
  radiation,
  sampleRate,
  series,
  SHORTEST_NOTE,
  strike,
} from "windwire/model";
import { fadingOf } from "./fading.ts";
import fading from "./fading.json" with { type: "json" };

/** Junctions along each side. The first mode's half wavelength spans one more spacing than this. */
const SIDE = 4;
/** The lowest note, in Hz, sets the room that the mesh needs. */
const LOWEST = 16;
/** The key for which the parameters are stated. */
const MIDDLE = 48;
const MALLET = { exponent: 1.2, hardnessOctaves: 3, velocityOctaves: 0 };

/** A square head, tuned by its first mode and struck off centre with a felt mallet. */
export const drum = defineInstrument({
  id: "drum",
  deferred: true,
  name: "Drum",
  family: "struck",
  range: [31, 67],
  excitation: "struck",
  fadingDb: fadingOf(fading, "drum"),
  shortestNote: SHORTEST_NOTE,
  shortestPeriod: 16,
  params: {
    hardness: { group: "exciter", min: 0, max: 1, default: 0.5, help: "From a soft felt mallet to a wooden stick" },
    decay: {
      min: 0.05,
      max: 8,
      default: 0.9,
      unit: "s",
      help: "Time for the first mode to fall 60 dB, in the middle of the range",
    },
    trebleDecay: { min: 0.02, max: 2, default: 0.12, unit: "s", help: "Time for its highest modes to fall 60 dB" },
    release: {
      min: 0.03,
      max: 20,
      default: 20,
      unit: "s",
      help: "Time to fall 60 dB under the hand once the note is let go; long leaves it ringing",
    },
    openness: {
      group: "body",
      min: 0,
      max: 1,
      default: 0.5,
      help: "How much is heard of the modes that move no air as a whole",
    },
  },
  gestures: { timbre: "hardness", decay: "decay", release: "release" },
  voice(note, params) {
    const { period, frequency } = note;
    const spacing = period.div(2 * (SIDE + 1));
    const size = exp2(note.key.sub(MIDDLE).div(-12));
    const [trip, decay] = [spacing.mul(2), params.decay.mul(size.sqrt())];
    const loss = series(
      lossFilter({
        trip,
        decay,
        at: frequency,
        trebleDecay: params.trebleDecay.min(decay),
        crossover: frequency.mul(8),
      }),
      damper({ lifted: note.gate, trip, decay: params.release }),
    );
    const maxSpacing = sampleRate() / LOWEST / (2 * (SIDE + 1));
    const head = mesh(
      { columns: SIDE, rows: SIDE, spacing, maxSpacing, loss, tunedTo: frequency, struckAt: [1, 0] },
      (contact) => {
        const blow = strike(note, MALLET, params);
        hammer(contact, {
          stroke: note,
          speed: blow.strength.mul(1.7),
          mass: size.mul(0.0005),
          softness: size.mul(0.0018).mul(blow.contact),
        });
      },
    );
    // Junctions on one diagonal of a lumped mesh keep the same time, and the struck one is on the first of these.
    const near = dot([head[0][1], head[1][0]], [0.5, 0.2]);
    const centre = dot([head[1][2], head[2][1]], [0.5, 0.5]);
    return centre.add(near.sub(centre).mul(params.openness));
  },
  body: (sound) => radiation(sound, { lowest: 35, formants: [[2500, 0.6, 6]] }),
});
