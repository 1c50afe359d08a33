import evennessDb from "./evenness/sax-baritone.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import { ALTO } from "./saxophone.ts";
import { resized } from "./size.ts";
import pull from "./tuning/sax-baritone.json" with { type: "json" };

/** A baritone saxophone with a low A, at sounding pitch: the alto, an octave larger. */
export const saxBaritone = reedInstrument({
  ...resized(ALTO, -12),
  id: "sax-baritone",
  name: "Baritone saxophone",
  range: [36, 69],
  // A larger reed needs a looser lip than the alto's to speak softly.
  softLip: [0.424, 0.74],
  curl: [0.4, 0.229],
  growthDb: 5,
  levelsDb: [-2.6, -2.3, -2, -2.1, -0.7],
  evennessDb,
  pull,
});
