import evennessDb from "./evenness/sax-tenor.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import { ALTO } from "./saxophone.ts";
import { resized } from "./size.ts";
import pull from "./tuning/sax-tenor.json" with { type: "json" };

/** A tenor saxophone in B flat, at sounding pitch: the alto, a fourth larger. */
export const saxTenor = reedInstrument({
  ...resized(ALTO, -5),
  id: "sax-tenor",
  name: "Tenor saxophone",
  // A larger reed needs a looser lip than the alto's to speak softly.
  softLip: [0.424, 0.68],
  curl: [0.44, 0.229],
  growthDb: 5,
  levelsDb: [-2.8, -1.2, -1.7, -0.9, -1.9],
  evennessDb,
  pull,
});
