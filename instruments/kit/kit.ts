import { CYMBALS } from "./cymbals.ts";
import { DRUMS } from "./drums.ts";
import { kitOf } from "./family.ts";
import { PERCUSSION } from "./percussion.ts";

/** General MIDI's drums, on keys 35 to 81. */
export const kit = kitOf({
  id: "kit",
  name: "Drum kit",
  drums: [...DRUMS, ...CYMBALS, ...PERCUSSION],
  // The keys that General MIDI 2 adds: clicks and scratches below, and shakers, bells, castanets and surdos above.
  // Electronic kits send the first two for the edge of the hi-hat.
  standIns: {
    22: 42,
    26: 46,
    27: 75,
    28: 39,
    29: 73,
    30: 73,
    31: 37,
    32: 37,
    33: 76,
    34: 67,
    82: 70,
    83: 54,
    84: 81,
    85: 75,
    86: 35,
    87: 41,
  },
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
