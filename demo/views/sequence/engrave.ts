/** One page of a score, engraved by OpenSheetMusicDisplay. Lengths are in the page's pixels. */
import { type GraphicalMeasure, OpenSheetMusicDisplay } from "opensheetmusicdisplay";
import { pageXml, type Sheet } from "../../music/sheet.ts";

export interface EngravedBar {
  readonly box: Readonly<Record<"left" | "top" | "width" | "height", number>>;
  /** For each place where notes start, and for its end: how far through the bar that is, from 0 to 1, and where it is drawn. */
  readonly columns: readonly (readonly [part: number, x: number])[];
}

export interface Engraved {
  readonly picture: Element;
  readonly height: number;
  readonly bars: readonly EngravedBar[];
}

/** In staff spaces: a staff's height, and the room round it that belongs to its bar. */
const [STAFF, MARGIN] = [4, 1.5];
/** The pixels of a staff space at the library's own size. */
const SPACE = 10;

const OPTIONS = {
  autoResize: false,
  autoBeam: true,
  disableCursor: true,
  drawCredits: false,
  drawTitle: false,
  drawMetronomeMarks: false,
  drawPartAbbreviations: false,
  drawMeasureNumbersOnlyAtSystemStart: true,
  autoGenerateMultipleRestMeasuresFromRestMeasures: false,
  stretchLastSystemLine: true,
};
const RULES = {
  PageLeftMargin: 1,
  PageRightMargin: 1,
  PageTopMargin: 1,
  PageBottomMargin: 0,
  RenderMultipleRestMeasures: false,
  RenderMeasureNumbersForImplicitMeasures: false,
};

function barOf(staves: readonly GraphicalMeasure[], space: number): EngravedBar {
  const [{ AbsolutePosition: first, Size }, { AbsolutePosition: last }] = [
    staves[0].PositionAndShape,
    staves[staves.length - 1].PositionAndShape,
  ];
  const length = staves[0].parentSourceMeasure.Duration.RealValue || 1;
  const entries = staves.flatMap(({ staffEntries }) => staffEntries).filter((entry) => !entry.hasOnlyRests());
  const columns = new Map(
    entries.map((entry) => [
      entry.relInMeasureTimestamp.RealValue / length,
      space * entry.PositionAndShape.AbsolutePosition.x,
    ]),
  );
  if (!columns.has(0)) columns.set(0, space * (first.x + staves[0].beginInstructionsWidth));
  return {
    box: {
      left: space * first.x,
      top: space * (first.y - MARGIN),
      width: space * Size.width,
      height: space * (last.y - first.y + STAFF + 2 * MARGIN),
    },
    columns: [...columns.set(1, space * (first.x + Size.width))].toSorted(([a], [b]) => a - b),
  };
}

/** The bars from `from` up to `to`. Reading and drawing are separate tasks, so that the song is scheduled between them. */
export async function engrave(sheet: Sheet, from: number, to: number, width: number, space: number): Promise<Engraved> {
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = `position: fixed; top: 0; width: ${width}px; height: 0; overflow: hidden; visibility: hidden`;
  try {
    const display = new OpenSheetMusicDisplay(stage, {
      ...OPTIONS,
      drawPartNames: sheet.parts.length > 1 && width > 80 * space,
    });
    display.setLogLevel("silent");
    Object.assign(display.EngravingRules, RULES);
    await display.load(new DOMParser().parseFromString(pageXml(sheet, from, to), "application/xml"));
    await new Promise((resolve) => setTimeout(resolve, 30));
    display.Zoom = space / SPACE;
    display.render();
    const bars = display.GraphicSheet.MeasureList.map((staves) => barOf(staves.filter(Boolean), space));
    const picture = stage.querySelector("svg") as Element;
    return { picture, height: picture.clientHeight, bars };
  } finally {
    stage.remove();
  }
}
