/** XML as small trees. No document type is fetched, and no entity that a file declares is expanded. */
import { SaxesParser } from "saxes";
import { quote } from "../../../base/checks.ts";
import { WindwireError } from "../../../base/error.ts";
import { checkCount, DEEPEST, MOST_ELEMENTS } from "../limits.ts";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly line: number;
  text: string;
}

/** XML forbids these, but some programs leave them in lyrics and titles. */
// oxlint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/g;

export function broken(line: number, why: string): WindwireError {
  return new WindwireError("bad-file", `line ${line}: ${why}`);
}

/**
 * Returns the root. `take` is offered each element as it closes, with those that it lies in. One that it takes is left out of the
 * tree, so that a long score is never held whole.
 */
export function readXml(text: string, take?: (element: Element, parents: readonly Element[]) => boolean): Element {
  const parser = new SaxesParser();
  const start = Math.max(0, text.search(/[^\s\uFEFF]/));
  const skipped = text.slice(0, start).split("\n").length - 1;
  const open: Element[] = [];
  /** How many elements are held, and how many were when each open one began. */
  const before: number[] = [];
  let held = 0;
  let root: Element | undefined;
  const addText = (more: string): void => {
    const element = open.at(-1);
    if (element && !element.children.length) element.text += more;
  };
  parser.on("error", ({ message }) => {
    const why = message.replace(/^\d+:\d+: /, "").replace(/\.$/, "");
    const inside = open.length ? ` in <${open.at(-1)?.name.slice(0, 40)}>` : "";
    throw broken(parser.line + skipped, `the XML is broken${inside}: ${why.slice(0, 100)}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    before.push(held++);
    open.push({
      name: name.slice(name.indexOf(":") + 1),
      attributes,
      children: [],
      line: parser.line + skipped,
      text: "",
    });
    checkCount(open.length, DEEPEST, "levels of nesting");
    checkCount(held, MOST_ELEMENTS, "elements in one bar, or outside the bars");
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    const [element, count] = [open.pop() as Element, before.pop() as number];
    element.text = element.text.trim();
    if (take?.(element, open)) held = count;
    else open.at(-1)?.children.push(element);
    root = element;
  });
  parser.write(text.slice(start).replace(CONTROL_CHARACTERS, " ")).close();
  return root as Element;
}

export function childOf(element: Element | undefined, name: string): Element | undefined {
  return element?.children.find((child) => child.name === name);
}

export function childrenOf(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** A child's text, or nothing if it is missing or empty. */
export function textIn(element: Element | undefined, name: string): string | undefined {
  return childOf(element, name)?.text || undefined;
}

/** For a value that the music can do without. */
export function looseNumber(text: string | undefined): number | undefined {
  const number = text?.trim() ? Number(text.replace(",", ".")) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** A child's number, or nothing if there is no such child. The file is broken unless it is from `min` to `max`. */
export function numberIn(element: Element, name: string, min: number, max = Infinity): number | undefined {
  const child = childOf(element, name);
  const number = looseNumber(child?.text);
  if (!child || (number !== undefined && number >= min && number <= max)) return number;
  const allowed = max < Infinity ? `from ${min} to ${max}` : `of at least ${min}`;
  throw broken(child.line, `<${name}> must be a number ${allowed}, not ${quote(child.text)}`);
}

/** The whole numbers in a text such as "1, 2" or "1.-3.". */
export function numbersIn(text: string | undefined): number[] | undefined {
  const numbers = [...(text ?? "").slice(0, 200).matchAll(/(\d{1,3})(?:\.?\s*[-–]\s*(\d{1,3}))?/g)].flatMap(
    ([, from, to = from]) => Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i),
  );
  return numbers.length ? numbers : undefined;
}
