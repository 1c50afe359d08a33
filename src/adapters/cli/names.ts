const NOTES = ["C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"];

export function noteName(key: number): string {
  return `${NOTES[((key % 12) + 12) % 12]}${Math.floor(key / 12) - 1}`;
}

/** Rounded, and with its sign. */
export function signed(value: number): string {
  return `${Math.round(value) > 0 ? "+" : ""}${Math.round(value) + 0}`;
}
