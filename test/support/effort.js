/** `ENDURANCE=20 npm run test:sweeps` runs the endurance tests on twenty times as many cases. */
export const EFFORT = Number(process.env.ENDURANCE ?? 1);
export const PATIENCE = 300_000 * EFFORT;

const SWEEPING = import.meta.env.MODE === "sweeps";

/** All of the cases for the sweeps, and for `npm test` every `nth`. */
export const sampled = (cases, nth) => cases.filter((_, i) => SWEEPING || i % nth === 0);

/** The newest Tone is tried by `npm test`, and the oldest that we support by the sweeps. */
export const TONES = [SWEEPING ? "tone-oldest" : "tone"];
