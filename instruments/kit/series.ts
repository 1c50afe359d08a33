/** The modes of the kinds of thing in a kit. */
import type { Series } from "./measurements.ts";

/** An ideal round membrane, whose modes go as the zeros of Bessel functions. */
export const HEAD: Series = { ratios: [1, 1.594, 2.136, 2.296, 2.653, 2.918], damping: 0.6 };
/** Two heads on a shell: the air between them splits the first mode, and lowers it against the rest. */
export const TWO_HEADS: Series = { ratios: [1, 1.85, 2.25, 2.62, 3.02, 3.55], damping: 0.7 };
/** A thick skin on a narrow shell. */
export const SKIN: Series = { ratios: [1, 1.5, 1.83, 2.26, 2.72, 3.3], damping: 1 };
/** A uniform free bar. */
export const BAR: Series = { ratios: [1, 2.756, 5.404, 8.933, 13.34, 18.64], damping: 0.8 };
/** The rest are as measured on the sampled set that the README credits. */
export const BLOCK: Series = { ratios: [1, 0.875, 2.19, 3.94, 4.83, 5.57], damping: 0.5 };
export const COWBELL: Series = { ratios: [1, 1.13, 2.1, 3.3, 4.21, 5.3], damping: 0.3 };
export const AGOGO: Series = { ratios: [1, 2.03, 2.55, 3.73, 5.13, 6.46], damping: 0.2 };
export const TRIANGLE: Series = { ratios: [1, 2.19, 2.75, 3.63, 5.18, 7.17], damping: 0.3 };
export const CUP: Series = { ratios: [1, 1.44, 1.77, 2.15, 2.39, 3], damping: 0.6 };
/** The few of a cymbal's modes that stand out of its wash. */
export const CYMBAL: Series = { ratios: [1, 1.94, 2.9, 4.22, 6.35, 7.48], damping: 0.25 };
/** What a steady drive adds to the mode that it feeds. */
export const HARMONICS: Series = { ratios: [1, 2, 3, 4, 5, 6], damping: 1 };
