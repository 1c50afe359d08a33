import {
  defineEffect,
  diffuseReflection,
  distanceToDelay,
  floorBounce,
  samples,
  specularReflection,
} from "windwire/model";

/** In metres. */
const HIGHEST = 200;
/** Seconds by which the scattered sound trails the mirrored one, so that their energies add. */
const SCATTER_LAG = 0.001;

/** The direct sound, and its bounce off the floor. */
export const echo = defineEffect({
  id: "echo",
  deferred: true,
  name: "Floor echo",
  params: {
    distance: { min: 0.1, max: 1000, default: 30, unit: "m", help: "From the source to the listener" },
    height: {
      min: 0,
      max: HIGHEST,
      default: 20,
      unit: "m",
      help: "Height of the source and the listener above the floor",
    },
    reflectance: { min: 0, max: 1, default: 1, help: "The part of the amplitude that the floor returns" },
    roughness: { min: 0, max: 1, default: 0, help: "The part of the returned energy that the floor scatters" },
  },
  process(input, { distance, height, reflectance, roughness }) {
    const { delay, gain } = floorBounce(distance, height);
    const maxDelay = distanceToDelay(2 * HIGHEST).constant;
    return input.map((direct) => {
      const bounce = specularReflection(direct, { delay, gain: gain.mul(reflectance), maxDelay });
      const scattered = diffuseReflection(bounce, { delay: samples(SCATTER_LAG).floor(), gain: roughness.sqrt() });
      return direct.add(bounce.mul(roughness.complement().sqrt())).add(scattered);
    });
  },
});
