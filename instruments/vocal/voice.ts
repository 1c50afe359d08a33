import { SOLO_WIDTH } from "../sustained.ts";
import { vocal } from "./family.ts";

/** A trained singing voice. Each vowel's radii were solved for the mean formants of Peterson and Barney (1952). */
export const voice = vocal({
  id: "voice",
  name: "Voice",
  range: [43, 81],
  tractLength: 0.172,
  vowels: {
    heed: [3.9, 10.8, 18.3, 12.2, 6.8, 4.7, 4.5, 10.8],
    head: [6.2, 9.4, 11.8, 11.1, 9.2, 8.3, 10, 16.2],
    hod: [6.6, 4.5, 4.5, 7.6, 13.2, 17, 16.2, 15],
    hawed: [7.4, 5, 3.2, 6.9, 11.2, 16.6, 18.2, 9.3],
    "who'd": [10.4, 9.8, 11.7, 7.7, 5.9, 12.2, 14.8, 4.1],
  },
  eddiesHz: 1400,
  body: {
    highest: 4200,
    // The singer's formant (Sundberg), from a larynx that is narrower than eight sections can show.
    formants: [[2850, 2, 7]],
    width: SOLO_WIDTH,
    dense: { from: 900, share: 0.2, spacing: 30, decay: 0.08, pattern: 31 },
  },
  vibratoCents: 22,
  habits: { attack: 0.025, wander: 1.1, swell: 0.06, pulse: 0.003 },
  ownGrowthDb: [22, 21, 8],
  levelsDb: [38.6, 23.4, 10.6],
  tiltDb: 20,
});
