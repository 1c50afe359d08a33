import { checkKeys, checkWhole, quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import type { Fingerboard } from "./compiled.ts";

const MOST_STRINGS = 16;

export function checkFingerboard(id: string, fingerboard: Fingerboard): void {
  checkKeys("fingerboard setting", fingerboard, ["open", "frets"]);
  const { open, frets } = fingerboard;
  if (!Array.isArray(open))
    throw new WindwireError("bad-model", `${id}'s open strings must be a list of keys, not ${quote(open)}`);
  checkWhole(`the number of ${id}'s open strings`, open.length, 1, MOST_STRINGS);
  open.forEach((key, i) => checkWhole(`${id}'s open string ${i + 1}`, key, open[i - 1] ?? 0, 127));
  checkWhole(`${id}'s frets`, frets, 0, 127);
}
