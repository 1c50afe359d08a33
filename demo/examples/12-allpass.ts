// Allpasses: each smears a sound in time, and leaves its spectrum alone.
import { defineEffect, schroederAllpass } from "windwire/model";

export default defineEffect({
  id: "Diffuser",
  params: { gain: { min: 0, max: 0.9, default: 0.7, help: "How long each rings" } },
  process: (input, { gain }) =>
    input.map((side) => [1051, 337, 113].reduce((sound, delay) => schroederAllpass(sound, { delay, gain }), side)),
});
