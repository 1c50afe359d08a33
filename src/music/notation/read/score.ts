/** Reads a MusicXML document, partwise or timewise, into a written score. */
import { WindwireError } from "../../../base/error.ts";
import { MOST_BARS } from "../../midi/bars.ts";
import { checkCount, MOST_PARTS } from "../limits.ts";
import type { Notices } from "../notices.ts";
import type { WrittenScore } from "../written.ts";
import { instrumentsOf } from "./instruments.ts";
import { PartReader } from "./part.ts";
import { childOf, childrenOf, type Element, readXml, textIn } from "./xml.ts";

const LONGEST_NAME = 200;
/** Of bars in all parts together. */
const MOST_MEASURES = 1_000_000;
/** What lies within what, from the root down to a bar's music. */
const NESTINGS = new Map([
  ["score-partwise", ["part", "measure"]],
  ["score-timewise", ["measure", "part"]],
]);

function tidy(text: string | undefined): string | undefined {
  return (
    text
      ?.slice(0, LONGEST_NAME)
      .replaceAll(/[\s\p{Cc}]+/gu, " ")
      .trim() || undefined
  );
}

function titleOf(root: Element): string | undefined {
  const credit = childrenOf(root, "credit").find((each) => textIn(each, "credit-type") === "title");
  return tidy(
    textIn(childOf(root, "work"), "work-title") ?? textIn(root, "movement-title") ?? textIn(credit, "credit-words"),
  );
}

/** The parts as they are met. One that the part list lacks is played too. */
class Parts {
  private readonly readers = new Map<string | undefined, PartReader>();
  private listed: Element[] | undefined;

  constructor(private readonly notices: Notices) {}

  readerOf(root: Element, given: string | undefined): PartReader {
    this.listed ??= childrenOf(childOf(root, "part-list"), "score-part");
    checkCount(this.listed.length, MOST_PARTS, "parts");
    const id = given ?? this.listed[0]?.attributes.id;
    const reader = this.readers.get(id) ?? this.open(this.listed.find(({ attributes }) => attributes.id === id));
    checkCount(this.readers.set(id, reader).size, MOST_PARTS, "parts");
    return reader;
  }

  /** In the list's order. */
  get all(): WrittenScore["parts"] {
    const ids = new Set([...(this.listed ?? []).map(({ attributes }) => attributes.id), ...this.readers.keys()]);
    return [...ids].flatMap((id) => this.readers.get(id)?.part ?? []);
  }

  private open(listed: Element | undefined): PartReader {
    const instruments = instrumentsOf(listed);
    const wanted = tidy(textIn(listed, "part-name") ?? instruments[0]?.name) ?? `Part ${this.readers.size + 1}`;
    const taken = new Set([...this.readers.values()].map(({ part }) => part.name));
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} ${count}`;
    return new PartReader({ name, instruments, measures: [], hasLyrics: false }, this.notices);
  }
}

function nestingOf({ name }: Element): readonly string[] {
  const nesting = NESTINGS.get(name);
  if (nesting) return nesting;
  throw new WindwireError(
    "bad-file",
    `expected a MusicXML score, which is a <score-partwise> or a <score-timewise>, not <${name.slice(0, 40)}>`,
  );
}

export function readWritten(xml: string, notices: Notices): WrittenScore {
  const parts = new Parts(notices);
  let measures = 0;
  const root = readXml(xml, (element, parents) => {
    if (parents.length > 2) return false;
    const [top = element, parent] = parents;
    const [outer, inner] = nestingOf(top);
    if (parent?.name !== outer || element.name !== inner) return !parent && element.name === outer;
    const [part, measure] = inner === "part" ? [element, parent] : [parent, element];
    const reader = parts.readerOf(top, part.attributes.id);
    reader.read(element, measure.attributes);
    checkCount(reader.part.measures.length, MOST_BARS, "bars");
    checkCount(++measures, MOST_MEASURES, "bars in all its parts");
    return true;
  });
  if (!measures) throw new WindwireError("bad-file", "the score has no part with a bar in it");
  return { title: titleOf(root), parts: parts.all };
}
