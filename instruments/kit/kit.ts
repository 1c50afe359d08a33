import { CYMBALS } from "./cymbals.ts";
import { DRUMS } from "./drums.ts";
import { EXTRAS } from "./extras.ts";
import { kitOf } from "./family.ts";
import { PERCUSSION } from "./percussion.ts";

/** General MIDI 2's drums on keys 27 to 87, and above them those that only other sets have. */
export const kit = kitOf({
  id: "kit",
  name: "Drum kit",
  drums: [...DRUMS, ...CYMBALS, ...PERCUSSION, ...EXTRAS],
  // Electronic kits send these for the edge of the hi-hat.
  standIns: { 22: 42, 26: 46 },
  shells: { dense: { from: 80, share: 0.07, spacing: 6, decay: 0.3, pattern: 1 } },
  chokes: [
    [22, 26, 42, 44, 46],
    [71, 72],
    [73, 74],
    [78, 79],
    [80, 81],
    [29, 30],
    [86, 87],
  ],
});
