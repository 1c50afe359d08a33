/** Cuts a score into bars, from which any page can be put together and engraved by itself. So a long score costs no more than a short one. */
import { SaxesParser } from "saxes";

export interface SheetBar {
  readonly attributes: string;
  /** The clefs, signatures and divisions that hold at its first note. */
  readonly state: string;
  readonly music: string;
}

export interface Sheet {
  readonly parts: { readonly name: string; readonly bars: SheetBar[]; staves: number }[];
}

/** In the order that MusicXML asks for. */
const LASTING = ["divisions", "key", "time", "staves", "clef", "staff-details", "transpose"];
/** The parts that are engraved. A page of more would hold up the sound. */
export const MOST_SHOWN = 32;

const escaped = (text: string): string => text.replaceAll(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** `given` has been read as a score already, so it is well formed. `names` are those of its parts, in order. */
export function sheetOf(given: string, names: readonly string[]): Sheet {
  const xml = given.replaceAll(/[^\P{Cc}\t\n\r]/gu, " ");
  const parser = new SaxesParser();
  const listed: (string | undefined)[] = [];
  const found = new Map<string | undefined, { bars: SheetBar[]; staves: number; lasting: Map<string, string> }>();
  const open: { name: string; attributes: Record<string, string>; from: number }[] = [];
  let state: string | undefined;
  const around = (name: string): Record<string, string | undefined> =>
    open.slice(1, 3).find((each) => each.name === name)?.attributes ?? {};
  const partNow = (): NonNullable<ReturnType<typeof found.get>> => {
    const id = around("part").id ?? listed[0];
    return found.get(id) ?? (found.set(id, { bars: [], staves: 1, lasting: new Map() }), partNow());
  };
  const stateNow = (): string =>
    [...partNow().lasting]
      .toSorted()
      .map(([, text]) => text)
      .join("");
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ name, attributes, from: parser.position });
    if (name === "score-part") listed.push(attributes.id);
    if (name === "note") state ??= stateNow();
  });
  parser.on("closetag", ({ name, attributes, isSelfClosing }) => {
    const { from } = open[open.length - 1];
    const inside = (): string => (isSelfClosing ? "" : xml.slice(from, xml.lastIndexOf("<", parser.position - 1)));
    if (open.at(-2)?.name === "attributes" && LASTING.includes(name)) {
      partNow().lasting.set(
        `${LASTING.indexOf(name)} ${attributes.number ?? 1}`,
        xml.slice(xml.lastIndexOf("<", from - 1), parser.position),
      );
      if (name === "staves") partNow().staves = Number(inside()) || 1;
    }
    if (open.length === 3 && (name === "measure" || name === "part")) {
      const { number = "", implicit = "no" } = around("measure");
      partNow().bars.push({
        attributes: `number="${escaped(number)}" implicit="${escaped(implicit)}"`,
        state: state ?? stateNow(),
        music: inside(),
      });
      state = undefined;
    }
    open.pop();
  });
  parser.write(xml).close();
  const parts = [...new Set([...listed, ...found.keys()])].flatMap((id) => found.get(id) ?? []);
  return { parts: parts.slice(0, MOST_SHOWN).map(({ bars, staves }, i) => ({ name: names[i] ?? "", bars, staves })) };
}

/** Roughly, in staff spaces. */
function widthOf({ parts }: Sheet, index: number): number {
  const columns = parts.map(({ bars }) => {
    const count = (pattern: RegExp): number => bars[index]?.music.match(pattern)?.length ?? 0;
    return (
      (count(/<note[\s>]/g) - count(/<chord\b/g) + 0.4 * count(/<accidental[\s>]/g) + count(/<lyric\b/g) / 2) /
      (count(/<backup\b/g) + 1)
    );
  });
  return 6 + 2.6 * Math.max(2, ...columns);
}

/** The index of each page's first bar, and last the count of bars. `room` is the length of a page's lines together, in staff spaces. */
export function pagesOf(sheet: Sheet, room: number): number[] {
  const count = Math.max(...sheet.parts.map(({ bars }) => bars.length));
  const starts: number[] = [];
  for (let [index, used] = [0, Infinity]; index < count; index++) {
    const width = widthOf(sheet, index);
    if (used + width > room) [starts[starts.length], used] = [index, 0];
    used += width;
  }
  return [...starts, count];
}

/** A score of only the bars from `from` up to `to`. */
export function pageXml({ parts }: Sheet, from: number, to: number): string {
  const list = parts.map(
    ({ name }, i) => `<score-part id="P${i}"><part-name>${escaped(name)}</part-name></score-part>`,
  );
  const music = parts.map(({ bars }, i) => {
    const measures = bars.slice(from, to).map(({ attributes, state, music: own }, n) => {
      const firstNote = own.search(/<note[\s>]|$/);
      const rest = own.replaceAll(/<attributes[\s>].*?<\/attributes>/gs, (text, at: number) =>
        n || at > firstNote ? text : "",
      );
      return `<measure ${attributes}>${n ? "" : `<attributes>${state}</attributes>`}${rest}</measure>`;
    });
    return `<part id="P${i}">${measures.join("")}</part>`;
  });
  return `<score-partwise xmlns:xlink="http://www.w3.org/1999/xlink"><part-list>${list.join("")}</part-list>${music.join("")}</score-partwise>`;
}
