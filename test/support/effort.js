/** `ENDURANCE=20 npm run test:sweeps` runs the endurance tests on twenty times as many cases. */
export const EFFORT = Number(process.env.ENDURANCE ?? 1);
export const PATIENCE = 300_000 * EFFORT;

/** The newest Tone is tried by `npm test`, and the oldest that we support by the sweeps. */
export const TONES = [import.meta.env.MODE === "sweeps" ? "tone-oldest" : "tone"];
