/** The song as notation: the page that is being played, with a cursor. The next is engraved before it is needed. */
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Sequence } from "windwire/core";
import { useJob } from "../../background/jobs.ts";
import { barAt, endOfBar, placeText } from "../../music/bars.ts";
import { MOST_SHOWN, pagesOf, type Sheet } from "../../music/sheet.ts";
import { position, seek } from "../../sound/song.ts";
import { band, song } from "../../state/songs.ts";
import { fromBase64 } from "../../store/formats/base64.ts";
import { isNarrow } from "../../widgets/appearance.ts";
import { useFrames, useWidth } from "../../widgets/gestures.ts";
import { engrave, type Engraved, type EngravedBar } from "./engrave.ts";
import { loopNow } from "./loop.tsx";

/** In pixels: a staff space. In staff spaces: what names and clefs take of a line, and the height that a staff needs. */
const SPACES = { desk: 6.5, phone: 5.5 };
const [HEAD, STAFF_HEIGHT] = [22, 13.5];
/** A page has as many lines as it takes to show this many staves. */
const STAVES = 3;
const PAGES_KEPT = 6;
/** A page that is too tall shrinks, to no less than this. Beyond that it scrolls. */
const SMALLEST = 0.65;

function styleOf(box: Readonly<Record<string, number>>): Record<string, string> {
  return Object.fromEntries(Object.entries(box).map(([side, pixels]) => [side, `${pixels}px`]));
}

function cursorIn({ columns }: EngravedBar, part: number): number {
  const next = Math.max(
    1,
    columns.findIndex(([at]) => at >= part),
  );
  const [[from, left], [to, right]] = [columns[next - 1], columns[next]];
  return left + ((right - left) * (part - from)) / (to - from);
}

/** Of the times at which a written bar is played, the one that is nearest to now. */
function goTo({ bars = [] }: Sequence, index: number): void {
  const [now, times] = [position(), bars.filter((bar) => bar.index === index).map(({ time }) => time)];
  if (times.length) seek(times.reduce((best, time) => (Math.abs(time - now) < Math.abs(best - now) ? time : best)));
}

/** Returns the function that engraves a page, or takes it from those that were shown last. */
function engraverOf(
  sheet: Sheet,
  starts: readonly number[],
  width: number,
  space: number,
): (page: number) => Promise<Engraved> {
  const kept = new Map<number, Promise<Engraved>>();
  return (page) => {
    const engraved = kept.get(page) ?? engrave(sheet, starts[page], starts[page + 1], width, space);
    kept.delete(page);
    for (const old of [...kept.set(page, engraved).keys()].slice(0, -PAGES_KEPT)) kept.delete(old);
    return engraved;
  };
}

interface PageProps {
  readonly engraved: Engraved;
  /** The index of its first bar. */
  readonly first: number;
  readonly time: number;
  /** The height that it may take. */
  readonly room: number;
}

function Page({ engraved: { picture, height, bars }, first, time, room }: PageProps): VNode {
  const [{ sequence }, [from, to]] = [song.value, loopNow()];
  const played = sequence.bars ?? [];
  const place = barAt(sequence, time);
  const own = bars[played[place].index - first];
  const part = (time - played[place].time) / (endOfBar(sequence, place) - played[place].time);
  const buttons = useMemo(
    () =>
      bars.map(({ box }, i) => {
        const visits = played.filter(({ index }) => index === first + i);
        const isLooped = band.value.looping && visits.some((bar) => bar.time >= from && bar.time < to);
        return (
          visits[0] && (
            <button
              key={i}
              class={isLooped ? "looped" : ""}
              style={styleOf(box)}
              aria-label={`Bar ${visits[0].number}`}
              onClick={() => goTo(sequence, first + i)}
            />
          )
        );
      }),
    [bars, band.value],
  );
  return (
    <div style={{ zoom: Math.max(SMALLEST, Math.min(1, (room - 1) / height)) }}>
      <div
        role="img"
        aria-label="Notation"
        ref={(host) => void (host?.firstChild === picture || host?.replaceChildren(picture))}
      />
      {buttons}
      {own && (
        <i
          style={styleOf({
            top: own.box.top,
            height: own.box.height,
            left: cursorIn(own, Math.min(1, Math.max(0, part))),
          })}
        />
      )}
    </div>
  );
}

export function Notation(): VNode {
  const { file, sequence } = song.value;
  const { bars = [], parts = [] } = sequence;
  const frame = useRef<HTMLDivElement>(null);
  const [width, space] = [useWidth(frame), SPACES[isNarrow.value ? "phone" : "desk"]];
  const sheet = useJob(
    (jobs) =>
      jobs.sheet(
        fromBase64(file),
        parts.map(({ name }) => name),
      ),
    [file],
  );
  const staves = sheet?.parts.reduce((sum, part) => sum + part.staves, 0) ?? parts.length;
  const lines = Math.ceil(STAVES / staves);
  const starts = useMemo(
    () => (sheet && width ? pagesOf(sheet, lines * (width / space - HEAD)) : []),
    [sheet, width, space],
  );
  const engraver = useMemo(() => sheet && width && engraverOf(sheet, starts, width, space), [starts]);
  const [time, setTime] = useState(position);
  useFrames(() => setTime(position()), 0.04);
  const pageOf = (place: number): number => starts.findLastIndex((start) => start <= bars[place]?.index);
  const place = barAt(sequence, time);
  const page = pageOf(place);
  const [shown, show] = useState<{ engraved?: Engraved; first: number }>();
  useEffect(() => {
    if (!engraver) return undefined;
    let isWanted = true;
    const next = bars.findIndex((_, later) => later > place && pageOf(later) !== page);
    void engraver(page)
      .catch(() => undefined)
      .then((engraved) => isWanted && show({ engraved, first: starts[page] }))
      .then(() => new Promise((resolve) => setTimeout(resolve, 200)))
      .then(() => (isWanted && next >= 0 ? engraver(pageOf(next)) : undefined))
      .catch(() => undefined);
    return () => void (isWanted = false);
  }, [engraver, page]);
  const turn = (to: number, label: string, sign: string): VNode => {
    const bar = to >= 0 && bars.find(({ index }) => index >= starts[to] && index < starts[to + 1]);
    return (
      <button aria-label={label} disabled={!bar} onClick={() => bar && goTo(sequence, bar.index)}>
        {sign}
      </button>
    );
  };
  return (
    <>
      <div class="notation" ref={frame} style={{ "--height": `${(lines * staves * STAFF_HEIGHT + 4) * space}px` }}>
        {!shown && <progress aria-label="Engraving" />}
        {shown?.engraved && (
          <Page
            engraved={shown.engraved}
            first={shown.first}
            time={time}
            room={frame.current?.clientHeight ?? Infinity}
          />
        )}
        {shown && !shown.engraved && (
          <p class="help">This page cannot be engraved. It is played all the same, and the roll shows it.</p>
        )}
      </div>
      <footer>
        <span>
          {placeText(sequence, time)}
          {parts.length > MOST_SHOWN && `. The first ${MOST_SHOWN} parts are shown`}
        </span>
        <span class="row">
          {turn(page - 1, "Previous page", "‹")}
          {page >= 0 && `Page ${page + 1} of ${starts.length - 1}`}
          {turn(page + 1, "Next page", "›")}
        </span>
      </footer>
    </>
  );
}
