import { defineEffect, pointSource } from "windwire/model";

/** In metres. */
const FARTHEST = 500;

/** A source in the open air: delay, spreading, absorption, and the Doppler shift while it moves. */
export const distance = defineEffect({
  id: "distance",
  deferred: true,
  name: "Distance",
  params: {
    distance: { min: 0.5, max: FARTHEST, default: 10, unit: "m", help: "From the source to the listener" },
    reference: {
      min: 0.5,
      max: FARTHEST,
      default: 1,
      unit: "m",
      help: "The distance at which spreading leaves the level unchanged",
    },
    temperature: { min: -20, max: 50, default: 20, unit: "°C", help: "Temperature of the air" },
    humidity: { min: 10, max: 100, default: 50, unit: "%", help: "Relative humidity of the air" },
  },
  process: (input, params) => input.map((side) => pointSource(side, { ...params, maxDistance: FARTHEST })),
});
