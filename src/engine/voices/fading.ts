import { type CompiledInstrument, FADING_SECONDS } from "../../model/compiled.ts";

/** In seconds: the age at which middle C has half its first amplitude, and the keys up in which that time halves. */
const HALF = { seconds: 0.22, keys: 24 };

/** The part of its amplitude that a note has left at some age, where nothing more is known: it fades fast at first, and ever slower. */
export function usuallyLeftAfter(age: number, key: number): number {
  return 1 / (1 + age / (HALF.seconds * 2 ** ((60 - key) / HALF.keys)));
}

/** Past its last age, a row goes on as it ended. */
function levelIn(row: readonly number[], age: number): number {
  let column = 0;
  while (column < FADING_SECONDS.length - 1 && FADING_SECONDS[column] < age) column++;
  const from = column ? FADING_SECONDS[column - 1] : 0;
  const before = column ? row[column - 1] : 0;
  return before + ((row[column] - before) * (age - from)) / (FADING_SECONDS[column] - from);
}

/** The same for a struck or plucked instrument. No model is run that far ahead on the audio thread, so it is read from a table. */
export function leftAfter({ fadingDb: rows, range }: CompiledInstrument, age: number, key: number): number {
  if (!rows || !age) return usuallyLeftAfter(age, key);
  const place = (rows.length - 1) * Math.min(1, Math.max(0, (key - range[0]) / Math.max(1, range[1] - range[0])));
  const lower = levelIn(rows[Math.floor(place)], age);
  return Math.min(1, 10 ** ((lower + (place % 1) * (levelIn(rows[Math.ceil(place)], age) - lower)) / 20));
}
