import { quote } from "../../base/checks.ts";

/** Says that something of this kind is passed over, in the place that is being read or played. `example` is what it found there. */
export type PassOver = (kind: string, example?: string) => void;

/** What a score has that is not played: one notice for each kind, with the place where it first comes. */
export class Notices {
  private readonly firsts = new Map<string, { readonly index: number; readonly text: string }>();

  /** For a part's bar, whose place among the written ones is `index`. */
  at(part: string, bar: number, index: number): PassOver {
    return (kind, example) => {
      if ((this.firsts.get(kind)?.index ?? Infinity) <= index) return;
      const text = `passed over ${kind}${example ? `, such as ${quote(example)}` : ""}: first in ${part}, bar ${bar}`;
      this.firsts.set(kind, { index, text });
    };
  }

  get lines(): string[] {
    return [...this.firsts.values()].toSorted((a, b) => a.index - b.index).map(({ text }) => text);
  }
}
