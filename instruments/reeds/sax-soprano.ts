import evennessDb from "./evenness/sax-soprano.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import { ALTO } from "./saxophone.ts";
import { resized } from "./size.ts";
import pull from "./tuning/sax-soprano.json" with { type: "json" };

/** A soprano saxophone in B flat, at sounding pitch: the alto, a fifth smaller. */
export const saxSoprano = reedInstrument({
  ...resized(ALTO, 7),
  id: "sax-soprano",
  name: "Soprano saxophone",
  growthDb: 5,
  levelsDb: [-3.1, -0.2, -1.9, -0.3, -3.3],
  evennessDb,
  pull,
});
