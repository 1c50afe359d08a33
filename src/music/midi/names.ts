const LETTERS = "c d ef g a b";

/** The MIDI key of a note's name, such as C4, F#3 or Bb2, or nothing if it is none. */
export function keyNamed(name: string): number | undefined {
  const [, letter, sign, octave] = /^\s*([a-g])([#♯b♭]?)(-?\d)\s*$/i.exec(name) ?? [];
  if (!letter) return undefined;
  const shift = /[#♯]/.test(sign) ? 1 : sign ? -1 : 0;
  return LETTERS.indexOf(letter.toLowerCase()) + shift + 12 * (Number(octave) + 1);
}
