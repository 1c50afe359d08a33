/** The patch as a drawing whose parts are buttons, so that a pointer, a finger or the keyboard can move and join them. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Instrument, type NodeKind, nodeKinds, type Patch } from "windwire";
import type { Examined } from "../../background/worker.ts";
import { scatterText, titleOf } from "../../names.ts";
import { complain } from "../../state/message.ts";
import { edit } from "../../state/patch.ts";
import { LARGEST_DRAFT } from "../../store/shapes.ts";
import { drag, onArrows } from "../../widgets/gestures.ts";
import {
  type Part,
  partOf,
  type Place,
  unusedName,
  withCut,
  withFields,
  withGuide,
  withNode,
  without,
} from "./editing.ts";
import { coursesOf, type Frame, frameFor, fromScreen, guideNear, toScreen } from "./geometry.ts";
import { Guides, TravellingWaves } from "./guides.tsx";
import { Icon } from "./icons.tsx";

/** In pixels: how far a press may stray and still be a click, and how near a drop has to be to a guide or a node. */
const STRAY = 5;
const REACH = 26;
/** In the patch's plane: an arrow key's step, and the distance of a new node from the one that it is joined to. */
const STEP = 20;
const BESIDE = 130;

export interface BoardProps {
  readonly draft: Patch;
  readonly model?: Instrument;
  readonly examined?: Examined;
  readonly chosen?: Part;
  readonly onChoose: (part: Part | undefined) => void;
}

const styleAt = ([left, top]: Place): { left: string; top: string } => ({ left: `${left}px`, top: `${top}px` });

export function Board({ draft, model, examined, chosen, onChoose }: BoardProps): VNode {
  const board = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Place>([800, 280]);
  const shown = useRef<{ readonly frame: Frame; readonly draft: Patch }>(undefined);
  const [carried, carry] = useState<{ to: Place; kind?: NodeKind; from?: string }>();
  const hasDragged = useRef(false);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]));
    observer.observe(board.current as Element);
    return () => observer.disconnect();
  }, []);
  const frame = frameFor(draft, size, shown.current);
  shown.current = { frame, draft };
  const placeOf = (id: string): Place => toScreen(frame, size, draft.nodes[id].at ?? [0, 0]);
  const courses = coursesOf(draft, placeOf);
  const known = examined?.guides.length === draft.guides.length ? examined : undefined;

  const follow = (event: PointerEvent, onMove: (to: Place) => void, onDrop?: (at: Place) => void): void => {
    let [first, last]: (Place | undefined)[] = [];
    hasDragged.current = false;
    const target = event.currentTarget as Element;
    const ended = new AbortController();
    target.addEventListener("pointerup", () => hasDragged.current && last && onDrop?.(last), ended);
    target.addEventListener("lostpointercapture", () => (carry(undefined), ended.abort()), ended);
    drag(event, board.current as Element, (x, y) => {
      last = [x * size[0], y * size[1]];
      first ??= last;
      hasDragged.current ||= Math.hypot(last[0] - first[0], last[1] - first[1]) > STRAY;
      if (hasDragged.current) onMove(last);
    });
  };
  const unlessDragged =
    (act: () => void) =>
    ({ detail }: MouseEvent): void =>
      void ((detail && hasDragged.current) || act());

  /** On a guide it cuts that in two. With no point, it goes on the chosen guide, or is joined to the chosen node. */
  const add = (kind: NodeKind, point?: Place): void => {
    if (Math.max(Object.keys(draft.nodes).length, draft.guides.length) >= LARGEST_DRAFT)
      return complain("The board is full.");
    const id = unusedName(kind, Object.keys(draft.nodes));
    const own = point || !partOf(draft, chosen) ? undefined : chosen;
    const cut = point
      ? guideNear(courses, point, REACH)
      : typeof own === "number"
        ? { index: own, share: 0.5 }
        : undefined;
    const taken = Object.values(draft.nodes).map(({ at }) => `${at}`);
    let at: Place =
      cut || point
        ? fromScreen(frame, size, cut ? courses[cut.index](cut.share).point : (point as Place))
        : [frame.left + frame.width / 2, frame.top];
    if (typeof own === "string")
      at = [(draft.nodes[own].at?.[0] ?? 0) + BESIDE, (draft.nodes[own].at?.[1] ?? 0) + BESIDE];
    while (taken.includes(`${at}`)) at = [at[0] - BESIDE, at[1]];
    const added = withNode(draft, id, kind, at);
    edit(cut ? withCut(added, cut.index, id, cut.share) : typeof own === "string" ? withGuide(added, own, id) : added);
    onChoose(id);
  };
  const isOver = ([x, y]: Place): boolean => x > 0 && y > 0 && x < size[0] && y < size[1];
  const join = (from: string, [x, y]: Place): void => {
    const to = Object.keys(draft.nodes).find(
      (id) => id !== from && Math.hypot(placeOf(id)[0] - x, placeOf(id)[1] - y) < REACH,
    );
    if (to === undefined || draft.guides.length >= LARGEST_DRAFT) return;
    edit(withGuide(draft, from, to));
    onChoose(draft.guides.length);
  };
  const remove = ({ key }: KeyboardEvent, part: Part): void => {
    if (key !== "Delete" && key !== "Backspace") return;
    edit(without(draft, part));
    onChoose(undefined);
  };

  // A node shows what it does with the first guide that meets it, and an exciter what it pleases. The inspector has the rest.
  const scattering = draft.guides.flatMap((guide, i) =>
    (["from", "to"] as const).flatMap((side) => {
      const isFirst = draft.guides.findIndex(({ from, to }) => [from, to].includes(guide[side])) === i;
      const found = isFirst ? known?.scattering[i][side] : undefined;
      if (!found || "played" in nodeKinds[draft.nodes[guide[side]].kind] || Math.abs(found.reflects) < 0.005) return [];
      const length = Math.hypot(...[0, 1].map((axis) => courses[i](0).point[axis] - courses[i](1).point[axis]));
      const inset = Math.min(0.3, 62 / Math.max(1, length));
      const { point, across } = courses[i](side === "from" ? inset : 1 - inset);
      const lift = across[1] > 0 ? -36 : 36;
      return (
        <small
          key={`${i} ${side}`}
          class="scatter"
          style={styleAt([point[0] + lift * across[0], point[1] + lift * across[1]])}
        >
          {scatterText(found)}
        </small>
      );
    }),
  );

  return (
    <>
      <div class="palette" role="group" aria-label="Parts">
        {(Object.keys(nodeKinds) as NodeKind[]).map((kind) => (
          <button
            key={kind}
            aria-label={`Add ${titleOf(kind).toLowerCase()}`}
            title={nodeKinds[kind].help}
            onPointerDown={(event) =>
              follow(
                event,
                (to) => carry({ to, kind }),
                (at) => isOver(at) && add(kind, at),
              )
            }
            onClick={unlessDragged(() => add(kind))}
          >
            <Icon kind={kind} />
            {titleOf(kind)}
          </button>
        ))}
      </div>
      <div
        class="board"
        ref={board}
        role="group"
        aria-label="The patch"
        onClick={({ target }) => target === board.current && onChoose(undefined)}
      >
        <Guides courses={courses} guides={known?.guides} chosen={typeof chosen === "number" ? chosen : undefined} />
        {model && known && <TravellingWaves model={model} courses={courses} guides={known.guides} />}
        {scattering}
        {draft.guides.map(({ from, to, fixedAt }, i) => (
          <button
            key={i}
            class="length"
            style={styleAt(courses[i](0.5).point)}
            aria-label={`Guide from ${from} to ${to}`}
            aria-pressed={chosen === i}
            onClick={() => onChoose(i)}
            onKeyDown={(event) => remove(event, i)}
          >
            {fixedAt ? `${fixedAt} Hz` : known ? Number(known.guides[i].length.toPrecision(3)) : "…"}
          </button>
        ))}
        {Object.entries(draft.nodes).map(([id, { kind, listen, at: [x, y] = [0, 0] }]) => (
          <div key={id} class={"played" in nodeKinds[kind] ? "node exciter" : "node"} style={styleAt(placeOf(id))}>
            <button
              aria-label={`Node ${id}`}
              aria-description={`${titleOf(kind)}${listen ? ", heard" : ""}. The arrow keys move it.`}
              aria-pressed={chosen === id}
              onPointerDown={(event) =>
                follow(event, (to) => edit(withFields(draft, id, { at: fromScreen(frame, size, to) })))
              }
              onClick={() => onChoose(id)}
              onKeyDown={(event) => {
                remove(event, id);
                onArrows((right, up) => edit(withFields(draft, id, { at: [x + STEP * right, y - STEP * up] })))(event);
              }}
            >
              <Icon kind={kind} />
            </button>
            <span aria-hidden="true">{`${id}${listen ? " ♪" : ""}`}</span>
            <i
              title="Drag to another node to join them"
              onPointerDown={(event) =>
                follow(
                  event,
                  (to) => carry({ to, from: id }),
                  (at) => join(id, at),
                )
              }
            />
          </div>
        ))}
        {carried?.from !== undefined && (
          <svg aria-hidden="true">
            <polyline class="guide chosen" stroke-width={3} points={`${placeOf(carried.from)} ${carried.to}`} />
          </svg>
        )}
        {carried?.kind && (
          <div class="node carried" style={styleAt(carried.to)}>
            <Icon kind={carried.kind} />
          </div>
        )}
      </div>
    </>
  );
}
