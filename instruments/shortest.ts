/** In seconds. Files have notes of no length, but no player can stop a string or a breath sooner than this. */
export const SHORTEST_NOTE = 0.04;
