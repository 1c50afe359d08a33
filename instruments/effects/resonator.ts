import { defineEffect, keyFrequency, mix, pow, sympatheticStrings, table } from "windwire/model";

/** Each string's semitones above the lowest. */
const TUNINGS = {
  chromatic: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
  major: [0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19],
  minor: [0, 2, 3, 5, 7, 8, 10, 12, 14, 15, 17, 19],
  pentatonic: [0, 2, 4, 7, 9, 12, 14, 16, 19, 21, 24, 26],
};

/** Twelve free strings that ring in sympathy with any sound. */
export const resonator = defineEffect({
  id: "resonator",
  deferred: true,
  name: "Sympathetic strings",
  widens: true,
  params: {
    key: { min: 24, max: 72, default: 48, help: "The MIDI key of the lowest string" },
    scale: {
      min: 0,
      max: 3,
      default: 0,
      choices: Object.keys(TUNINGS),
      help: "The scale that the strings are tuned to",
    },
    decay: { min: 0.2, max: 20, default: 3, unit: "s", help: "Time for a string to fall 60 dB" },
    brightness: { min: 0, max: 1, default: 0.5, help: "How long the treble lasts, against the decay" },
    coupling: { min: 0, max: 10, default: 2, unit: "1/s", help: "How fast a string takes up a sound in tune with it" },
    direct: { min: 0, max: 1, default: 1, help: "Gain of the direct sound" },
  },
  process(input, { key, scale, decay, brightness, coupling, direct }) {
    const scales = Object.values(TUNINGS);
    const frequencies = scales[0].map((_, string) =>
      keyFrequency(
        table(
          scales.map((steps) => steps[string]),
          scale,
        ).add(key),
      ),
    );
    const trebleDecay = decay.mul(pow(30, brightness.sub(1)));
    const ringing = sympatheticStrings(mix(input[0], input[1], 0.5), { frequencies, decay, trebleDecay, coupling });
    return input.map((side, s) => side.mul(direct).add(ringing[s]));
  },
});
