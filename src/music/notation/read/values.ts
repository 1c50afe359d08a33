/** The lengths of notes as they look, in quarter notes. */
const TYPES = [
  "maxima",
  "long",
  "breve",
  "whole",
  "half",
  "quarter",
  "eighth",
  "16th",
  "32nd",
  "64th",
  "128th",
  "256th",
  "512th",
  "1024th",
];

export function valueOf(type: string | undefined, dots: number): number | undefined {
  const place = TYPES.indexOf(type ?? "");
  return place < 0 ? undefined : 2 ** (5 - place) * (2 - 2 ** -dots);
}
