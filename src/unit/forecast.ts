import type { Ensemble } from "../engine/mix/slots.ts";
import { overhear } from "../midi/overhear.ts";

/** Hears MIDI as it is scheduled, so that the strips that it will need are made before it is rendered. */
export function forecast(ensemble: Ensemble): (bytes: ArrayLike<number>, port: number) => void {
  return overhear({
    noteOn: (number, channel, key, velocity) => ensemble.expectNote(number, channel, key, velocity),
    follow(number, { pan, reverb, chorus, perNote }): void {
      // The members of an MPE zone are one instrument, and have their manager's place.
      if (!perNote && (pan !== 0 || reverb !== 1 || chorus !== 0)) ensemble.expectPlace(number);
    },
  });
}
