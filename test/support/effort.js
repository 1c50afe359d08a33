/** `ENDURANCE=20 npm test` runs the endurance tests on twenty times as many cases. */
export const EFFORT = Number(process.env.ENDURANCE ?? 1);
export const PATIENCE = 120_000 * EFFORT;
